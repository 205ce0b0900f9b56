/* Files that are whole or absent. Nothing here is collective. */
#ifndef PW_IO_FILES_H
#define PW_IO_FILES_H

#include <stddef.h>

#include "base/error.h"

/* Creates the folder and its parents, and proves that it takes a file. `option` is what the user can change,
 * such as "--out". A failure is bad input. */
bool pw_folder_prepare(const char *path, const char *option, pw_error *error);

/* A name beside `path` that no other process uses, for free(). */
char *pw_file_aside(const char *path, pw_error *error);

/* Syncs `aside` and renames it to `path`. If the error is set, or gets set, removes it instead. */
bool pw_file_commit(const char *aside, const char *path, pw_error *error);

bool pw_file_write(const char *path, const void *bytes, size_t size, pw_error *error);

/* The whole file and a closing zero, for free(). One that is missing or over `limit` bytes is bad input. */
char *pw_file_read(const char *path, size_t limit, size_t *size, pw_error *error);

bool pw_file_exists(const char *path);

#endif
