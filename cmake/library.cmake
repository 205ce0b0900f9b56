# pilotwave_core holds all of src/ but the command line. Tests link it, and so see the private headers.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/cli/[^/]*$")

add_library(pilotwave_core STATIC ${core_sources})
target_include_directories(pilotwave_core PUBLIC include src)
target_compile_definitions(pilotwave_core PRIVATE PW_VERSION="${PROJECT_VERSION}")
target_link_libraries(pilotwave_core PUBLIC pilotwave_dependencies)
if(PILOTWAVE_SANITIZE)
  target_sources(pilotwave_core INTERFACE ${PROJECT_SOURCE_DIR}/tests/sanitizers/settings.c)
  # As two shared libraries, GCC's sanitizers do not both obey log_path.
  target_link_options(pilotwave_core INTERFACE "$<$<C_COMPILER_ID:GNU>:-static-libasan;-static-libubsan>")
endif()

# Lets the compiler inline one function into another, although both go into a shared library.
include(CheckCCompilerFlag)
check_c_compiler_flag(-fno-semantic-interposition PILOTWAVE_HAS_NO_INTERPOSITION)
if(PILOTWAVE_HAS_NO_INTERPOSITION)
  target_compile_options(pilotwave_core PRIVATE -fno-semantic-interposition)
endif()

# libpilotwave.so is the same objects. It exports the functions that the public header declares, and no others.
set(public_header ${PROJECT_SOURCE_DIR}/include/pilotwave/pilotwave.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${public_header})
file(READ ${public_header} public_text)
string(REGEX MATCHALL "pw_[a-z0-9_]+\\(" public_functions "${public_text}")
string(REPLACE "(" "" public_functions "${public_functions}")
set(exports ${PROJECT_BINARY_DIR}/exports.map)
file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: @public_functions@; local: *; };\n" @ONLY)

add_library(pilotwave_shared SHARED $<TARGET_OBJECTS:pilotwave_core>)
add_dependencies(pilotwave_shared pilotwave_core)
target_include_directories(pilotwave_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(pilotwave_shared PUBLIC MPI::MPI_C PRIVATE pilotwave_dependencies)
target_link_options(pilotwave_shared PRIVATE LINKER:--version-script=${exports})
set_target_properties(pilotwave_shared PROPERTIES
  OUTPUT_NAME pilotwave EXPORT_NAME pilotwave VERSION ${PROJECT_VERSION} SOVERSION 0 LINK_DEPENDS ${exports})
