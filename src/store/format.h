/* What the writer and the reader of a record's file agree on. docs/format.md describes it. */
#ifndef PW_STORE_FORMAT_H
#define PW_STORE_FORMAT_H

#include "io/hdf5_file.h"
#include "store/share.h"

enum { PW_FORMAT_VERSION = 1 };

/* The attributes of the file that are covered by its text checksum, in the checksum's order. */
typedef enum {
    PW_TEXT_COMMAND,
    PW_TEXT_TITLE,
    PW_TEXT_CASE,
    PW_TEXT_IDENTITY,
    PW_TEXT_SUMMARY,
    PW_TEXT_PROVENANCE,
    PW_TEXT_CONTENTS,
    PW_TEXTS
} pw_format_text;

const char *pw_format_text_name(pw_format_text text);
uint32_t pw_format_text_checksum(char *const texts[PW_TEXTS]);

/* A sum over values, each mixed with its place in the whole array, so that the sums of parts add up to the
 * whole's however it is cut. `first` is the place of the first of these values. */
uint64_t pw_format_checksum(const void *values, size_t first, size_t count);

pw_hdf5_block pw_format_whole(const pw_array_form *form);

/* The form and the checksum of an entry in the list of contents. The form's strings are the entry's. */
bool pw_format_read_form(pw_hdf5 *file, json_t *entry, pw_array_form *form, uint64_t *checksum,
                         pw_error *error);

/* Adds up the checksums of piece `part`, `part + parts` and so on of a stored array, in little memory. The
 * visitor, which may be null, sees each piece. */
typedef struct {
    void (*visit)(void *user, const void *values, size_t first, size_t count);
    void *user;
} pw_format_visitor;
uint64_t pw_format_scan(pw_hdf5 *file, const pw_array_form *form, int part, int parts,
                        const pw_format_visitor *visitor, pw_error *error);

/* Whether the file has an array of this name that passes its checksum and, but for its length along the first
 * dimension, has this shape. */
bool pw_format_is_intact(pw_hdf5 *file, const pw_array_form *form, pw_error *error);

#endif
