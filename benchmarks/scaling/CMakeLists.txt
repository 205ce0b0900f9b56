file(GLOB probe_sources CONFIGURE_DEPENDS probe/*.c)
add_executable(scaling_probe ${probe_sources})
target_link_libraries(scaling_probe PRIVATE pilotwave_core)
