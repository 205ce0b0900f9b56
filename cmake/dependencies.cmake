# Collects every library in the target pilotwave_dependencies. CMAKE_PREFIX_PATH and PKG_CONFIG_PATH lead to
# a cluster's modules, BLA_VENDOR chooses the BLAS, and SCALAPACK_LIBRARIES names a ScaLAPACK outright.
find_package(PkgConfig REQUIRED)
find_package(MPI REQUIRED COMPONENTS C)
find_package(LAPACK REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)

set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 COMPONENTS C HL)
if(NOT HDF5_FOUND)
  # The compiler wrapper that CMake asks fails in a folder with a space in its name.
  pkg_search_module(HDF5_MODULE REQUIRED hdf5-openmpi hdf5-mpi hdf5)
  find_library(HDF5_MODULE_HL_LIBRARY hdf5_hl HINTS ${HDF5_MODULE_LIBRARY_DIRS} REQUIRED)
  find_file(HDF5_MODULE_SETTINGS H5pubconf.h HINTS ${HDF5_MODULE_INCLUDE_DIRS} REQUIRED)
  file(STRINGS ${HDF5_MODULE_SETTINGS} HDF5_IS_PARALLEL REGEX "^#define H5_HAVE_PARALLEL 1")
  set(HDF5_INCLUDE_DIRS ${HDF5_MODULE_INCLUDE_DIRS})
  set(HDF5_LIBRARIES ${HDF5_MODULE_LINK_LIBRARIES})
  set(HDF5_HL_LIBRARIES ${HDF5_MODULE_HL_LIBRARY})
endif()
if(NOT HDF5_IS_PARALLEL)
  message(FATAL_ERROR "The HDF5 that was found is serial. Set HDF5_ROOT to a parallel build.")
endif()

pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
find_library(FFTW_MPI_LIBRARY fftw3_mpi HINTS ${FFTW_LIBRARY_DIRS} REQUIRED)
pkg_search_module(PETSC REQUIRED PETSc>=3.17 petsc>=3.17)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)

if(NOT SCALAPACK_LIBRARIES)
  # Debian's CMake package for ScaLAPACK is broken, so ask pkg-config.
  pkg_search_module(SCALAPACK_MODULE scalapack-openmpi scalapack-mpi scalapack)
  if(SCALAPACK_MODULE_FOUND)
    set(SCALAPACK_LIBRARIES ${SCALAPACK_MODULE_LINK_LIBRARIES})
  else()
    find_library(SCALAPACK_LIBRARIES NAMES scalapack scalapack-openmpi REQUIRED)
  endif()
endif()
list(GET SCALAPACK_LIBRARIES 0 scalapack_description)
get_filename_component(scalapack_description "${scalapack_description}" NAME)
string(STRIP "${SCALAPACK_MODULE_VERSION} (${scalapack_description})" scalapack_description)

add_library(pilotwave_dependencies INTERFACE)
target_include_directories(pilotwave_dependencies SYSTEM INTERFACE ${HDF5_INCLUDE_DIRS} ${RANDOM123_INCLUDE_DIR})
target_include_directories(pilotwave_dependencies SYSTEM INTERFACE ${PETSC_INCLUDE_DIRS})
target_link_libraries(pilotwave_dependencies INTERFACE
  ${PETSC_LINK_LIBRARIES} ${FFTW_MPI_LIBRARY} PkgConfig::FFTW ${SCALAPACK_LIBRARIES} LAPACK::LAPACK ${HDF5_HL_LIBRARIES}
  ${HDF5_LIBRARIES} PkgConfig::JANSSON PNG::PNG ZLIB::ZLIB MPI::MPI_C ${CMAKE_DL_LIBS} m)
