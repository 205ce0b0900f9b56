file(GLOB benchmark_sources CONFIGURE_DEPENDS bench_*.c)
foreach(source ${benchmark_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source} driver.c)
  target_link_libraries(${name} PRIVATE pilotwave_core)
endforeach()

# Strict C11 would keep the multiplications and additions of the peak apart.
target_compile_options(bench_machine PRIVATE -ffp-contract=fast)
add_subdirectory(scaling)
