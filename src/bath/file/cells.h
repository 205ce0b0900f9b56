/* The cells of a depth file. Nothing here is collective. */
#ifndef PW_BATH_FILE_CELLS_H
#define PW_BATH_FILE_CELLS_H

#include "case/case.h"

enum { PW_MAX_DEPTH_FILE_BYTES = 128 << 20, PW_MAX_DEPTH_CELLS = 2048 * 2048 };

typedef struct {
    size_t columns, rows;
    double *depths; /* in mm, row by row from the lowest y; for free(), also after a failure */
} pw_cells;

/* Reads bath.file, whose content tells its format. */
bool pw_cells_read(const pw_case *spec, pw_cells *cells, pw_error *error);

/* The formats. */
bool pw_cells_from_text(const char *path, char *text, pw_cells *cells, pw_error *error);
bool pw_cells_from_png(const pw_case *spec, const char *bytes, size_t size, pw_cells *cells, pw_error *error);

/* Makes room, or refuses a size that is past the limit. */
bool pw_cells_reserve(const char *path, size_t columns, size_t rows, pw_cells *cells, pw_error *error);

/* Bad input at a row and a column, which count from 1. Returns false. */
bool pw_cells_fail(const char *path, size_t row, size_t column, pw_error *error, const char *format, ...)
    PW_PRINTF(5, 6);

/* Refuses what is no depth of a liquid. */
bool pw_cells_check(const char *path, size_t row, size_t column, double depth, pw_error *error);

#endif
