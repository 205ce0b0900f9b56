#include "io/hdf5_private.h"

#include <hdf5_hl.h>
#include <stdio.h>

size_t pw_hdf5_block_size(const pw_hdf5_block *block)
{
    size_t size = 1;
    for (int d = 0; d < block->dimension_count; d++)
        size *= block->count[d];
    return size;
}

static void widen(const size_t *sizes, hsize_t *wide)
{
    for (int d = 0; d < PW_HDF5_MAX_DIMENSIONS; d++)
        wide[d] = sizes[d];
}

static hid_t space_of(const pw_hdf5_block *block)
{
    hsize_t count[PW_HDF5_MAX_DIMENSIONS];
    widen(block->count, count);
    return H5Screate_simple(block->dimension_count, count, NULL);
}

static void create(pw_hdf5 *file, const char *name, hid_t type, const pw_hdf5_block *whole,
                   H5D_alloc_time_t allocation, pw_error *error)
{
    if (!pw_ok(error))
        return;
    const hid_t space = space_of(whole), list = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_alloc_time(list, allocation);
    H5Pset_fill_time(list, allocation == H5D_ALLOC_TIME_EARLY ? H5D_FILL_TIME_NEVER : H5D_FILL_TIME_IFSET);
    H5Pset_attr_creation_order(list, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED);
    H5Pset_obj_track_times(list, false);
    pw_hdf5_release(
        pw_hdf5_check(file, H5Dcreate2(file->id, name, type, space, H5P_DEFAULT, list, H5P_DEFAULT), error));
    pw_hdf5_release(list);
    pw_hdf5_release(space);
}

void pw_hdf5_add_array(pw_hdf5 *file, const char *array, bool integer, const pw_hdf5_block *whole,
                       pw_error *error)
{
    create(file, array, integer ? H5T_STD_I64LE : H5T_IEEE_F64LE, whole, H5D_ALLOC_TIME_EARLY, error);
}

static hid_t open_array(pw_hdf5 *file, const char *name, pw_error *error)
{
    return pw_ok(error) ? pw_hdf5_check(file, H5Dopen2(file->id, name, H5P_DEFAULT), error) : H5I_INVALID_HID;
}

void pw_hdf5_add_dimension(pw_hdf5 *file, const char *name, size_t length, pw_error *error)
{
    if (!pw_ok(error) || pw_hdf5_has_attribute(file, name, "CLASS"))
        return;
    const bool has_values = H5Lexists(file->id, name, H5P_DEFAULT) > 0;
    char marker[96]; /* netCDF's own words, by which its readers know such a scale */
    snprintf(marker, sizeof marker, "This is a netCDF dimension but not a netCDF variable.%10zu", length);
    if (!has_values)
        create(file, name, H5T_STD_I8LE, &(pw_hdf5_block){1, {0}, {length}}, H5D_ALLOC_TIME_LATE, error);
    const hid_t scale = open_array(file, name, error);
    if (scale >= 0)
        pw_hdf5_check(file, H5DSset_scale(scale, has_values ? name : marker), error);
    pw_hdf5_release(scale);
}

void pw_hdf5_attach(pw_hdf5 *file, const char *array, int axis, const char *dimension, pw_error *error)
{
    const hid_t data = open_array(file, array, error), scale = open_array(file, dimension, error);
    if (pw_ok(error))
        pw_hdf5_check(file, H5DSattach_scale(data, scale, (unsigned)axis), error);
    pw_hdf5_release(scale);
    pw_hdf5_release(data);
}

static bool holds_integers(hid_t data)
{
    const hid_t type = H5Dget_type(data);
    const bool integer = H5Tget_class(type) == H5T_INTEGER;
    pw_hdf5_release(type);
    return integer;
}

pw_hdf5_block pw_hdf5_shape(pw_hdf5 *file, const char *array, bool *integer, pw_error *error)
{
    pw_hdf5_block whole = {0};
    const hid_t data = open_array(file, array, error);
    if (data < 0)
        return whole;
    const hid_t space = H5Dget_space(data);
    const int dimension_count = H5Sget_simple_extent_ndims(space);
    hsize_t count[PW_HDF5_MAX_DIMENSIONS] = {0};
    if (dimension_count < 0 || dimension_count > PW_HDF5_MAX_DIMENSIONS)
        pw_hdf5_fail(file, "an array has too many dimensions", error);
    else
        whole.dimension_count = H5Sget_simple_extent_dims(space, count, NULL);
    for (int d = 0; d < PW_HDF5_MAX_DIMENSIONS; d++)
        whole.count[d] = count[d];
    *integer = holds_integers(data);
    pw_hdf5_release(space);
    pw_hdf5_release(data);
    return whole;
}

static void transfer(pw_hdf5 *file, const char *array, const pw_hdf5_block *block, const void *from, void *to,
                     pw_error *error)
{
    const hid_t data = pw_hdf5_block_size(block) > 0 ? open_array(file, array, error) : H5I_INVALID_HID;
    if (data < 0)
        return;
    hsize_t first[PW_HDF5_MAX_DIMENSIONS], count[PW_HDF5_MAX_DIMENSIONS];
    widen(block->first, first);
    widen(block->count, count);
    const hid_t memory = space_of(block), stored = H5Dget_space(data);
    const hid_t type = holds_integers(data) ? H5T_NATIVE_INT64 : H5T_NATIVE_DOUBLE;
    if (block->dimension_count > 0)
        pw_hdf5_check(file, H5Sselect_hyperslab(stored, H5S_SELECT_SET, first, NULL, count, NULL), error);
    if (pw_ok(error))
        pw_hdf5_check(file,
                      from ? H5Dwrite(data, type, memory, stored, H5P_DEFAULT, from)
                           : H5Dread(data, type, memory, stored, H5P_DEFAULT, to),
                      error);
    pw_hdf5_release(stored);
    pw_hdf5_release(memory);
    pw_hdf5_check(file, H5Dclose(data), error);
}

void pw_hdf5_write(pw_hdf5 *file, const char *array, const pw_hdf5_block *block, const void *values,
                   pw_error *error)
{
    transfer(file, array, block, values, NULL, error);
}

void pw_hdf5_read(pw_hdf5 *file, const char *array, const pw_hdf5_block *block, void *values, pw_error *error)
{
    transfer(file, array, block, NULL, values, error);
}
