# pilotwave_core holds all of src/ but the command line. Tests link it, and so see the private headers.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/cli/[^/]*$")

add_library(pilotwave_core STATIC ${core_sources})
target_include_directories(pilotwave_core PUBLIC include src)
target_compile_definitions(pilotwave_core PRIVATE PW_VERSION="${PROJECT_VERSION}")
target_link_libraries(pilotwave_core PUBLIC pilotwave_dependencies)
