#include "store/format.h"

#include <string.h>

#include "base/memory.h"
#include "io/checksum.h"

_Static_assert((int)PW_ARRAY_MAX_DIMENSIONS == (int)PW_HDF5_MAX_DIMENSIONS, "a form must fit a block");

enum { PIECE_VALUES = 1 << 18 };

const char *pw_format_text_name(pw_format_text text)
{
    static const char *const names[PW_TEXTS] = {"command", "title",      "case",    "identity",
                                                "summary", "provenance", "contents"};
    return names[text];
}

uint32_t pw_format_text_checksum(char *const texts[PW_TEXTS])
{
    uint32_t checksum = 0;
    for (int i = 0; i < PW_TEXTS; i++)
        checksum = pw_checksum(checksum, texts[i], strlen(texts[i]) + 1);
    return checksum;
}

/* The mixing is SplitMix64's, which is one to one: a change in any one value always shows. */
uint64_t pw_format_checksum(const void *values, size_t first, size_t count)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, (const char *)values + i * sizeof bits, sizeof bits);
        bits += (first + i + 1) * 0x9e3779b97f4a7c15U;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
        sum += bits ^ (bits >> 31);
    }
    return sum;
}

pw_hdf5_block pw_format_whole(const pw_array_form *form)
{
    pw_hdf5_block whole = {.dimension_count = pw_form_dimension_count(form)};
    for (int d = 0; d < whole.dimension_count; d++)
        whole.count[d] = form->shape[d];
    return whole;
}

uint64_t pw_format_scan(pw_hdf5 *file, const pw_array_form *form, int part, int parts,
                        const pw_format_visitor *visitor, pw_error *error)
{
    const size_t size = pw_form_size(form);
    if (size == 0)
        return 0;
    pw_hdf5_block piece = pw_format_whole(form);
    const size_t rows = piece.dimension_count > 0 ? form->shape[0] : 1, row_size = size / rows;
    const size_t step = row_size < PIECE_VALUES ? PIECE_VALUES / row_size : 1;
    double *values = pw_alloc((step < rows ? step : rows) * row_size, sizeof *values, error);
    uint64_t checksum = 0;
    for (size_t row = (size_t)part * step; values && row < rows; row += (size_t)parts * step) {
        piece.first[0] = row;
        piece.count[0] = rows - row < step ? rows - row : step;
        pw_hdf5_read(file, form->name, &piece, values, error);
        if (!pw_ok(error))
            break;
        checksum += pw_format_checksum(values, row * row_size, piece.count[0] * row_size);
        if (visitor)
            visitor->visit(visitor->user, values, row * row_size, piece.count[0] * row_size);
    }
    free(values);
    return checksum;
}

bool pw_format_read_form(pw_hdf5 *file, json_t *entry, pw_array_form *form, uint64_t *checksum,
                         pw_error *error)
{
    const char *digits = NULL;
    json_t *dimensions = NULL;
    if (json_unpack(entry, "{ss ss ss so ss}", "name", &form->name, "units", &form->units, "description",
                    &form->description, "dimensions", &dimensions, "checksum", &digits) != 0)
        return pw_hdf5_fail(file, "its list of contents is incomplete", error);
    *checksum = strtoull(digits, NULL, 16);
    bool integer = false;
    const pw_hdf5_block whole = pw_hdf5_shape(file, form->name, &integer, error);
    form->type = integer ? PW_ARRAY_INTEGER : PW_ARRAY_REAL;
    for (int d = 0; d < whole.dimension_count; d++) {
        form->dimensions[d] = json_string_value(json_array_get(dimensions, (size_t)d));
        form->shape[d] = whole.count[d];
    }
    if (pw_form_dimension_count(form) != whole.dimension_count)
        pw_hdf5_fail(file, "an array does not match the list of contents", error);
    return pw_ok(error);
}

bool pw_format_is_intact(pw_hdf5 *file, const pw_array_form *form, pw_error *error)
{
    char *text = pw_hdf5_text(file, ".", pw_format_text_name(PW_TEXT_CONTENTS), error);
    json_t *contents = text ? json_loads(text, 0, NULL) : NULL;
    bool intact = false;
    for (size_t i = 0; i < json_array_size(contents); i++) {
        pw_array_form stored = {0};
        uint64_t checksum = 0;
        if (pw_format_read_form(file, json_array_get(contents, i), &stored, &checksum, error) &&
            strcmp(stored.name, form->name) == 0)
            intact = memcmp(stored.shape + 1, form->shape + 1, sizeof form->shape - sizeof(size_t)) == 0 &&
                     pw_format_scan(file, &stored, 0, 1, NULL, error) == checksum;
    }
    json_decref(contents);
    free(text);
    return intact && pw_ok(error);
}
