# find_package(pilotwave) gives the target pilotwave::pilotwave. The project must enable the language C.
include(CMakeFindDependencyMacro)
find_dependency(MPI COMPONENTS C)
include(${CMAKE_CURRENT_LIST_DIR}/pilotwave-targets.cmake)
