/* A figure is one function, and one row in figures/table.c. */
#ifndef PW_REPORT_FIGURE_H
#define PW_REPORT_FIGURE_H

#include "report/plot/chart.h"
#include "report/plot/heat.h"
#include "store/record.h"

typedef struct {
    const pw_record *record;
    const pw_record *fields; /* the record that has the wave fields, which may be thinned */
    int index;               /* which of a numbered family this is */
    pw_error *error;

    pw_text title, caption; /* plain text */
    pw_drawing drawing;
    pw_text film; /* JSON for the player, if the figure moves */
    struct pw_scratch *scratch;
} pw_figure;

typedef struct {
    const char *name;                /* of its files */
    bool (*draw)(pw_figure *figure); /* false: the record has nothing for it */
    int family_size;                 /* 0 for a single figure; else the most that there may be */
} pw_figure_kind;

/* In the order of the page. Null past the last. */
const pw_figure_kind *pw_figure_kind_at(int index);

/* Zeroed memory that lasts as long as the figure. Null if the error is set. */
void *pw_figure_alloc(pw_figure *figure, size_t count, size_t size);
void pw_figure_release(pw_figure *figure);

typedef struct {
    const double *values;
    size_t shape[PW_ARRAY_MAX_DIMENSIONS];
} pw_view;

/* An array as real numbers. All zero if it is absent or empty, or has another number of dimensions. */
pw_view pw_figure_view(pw_figure *figure, const pw_record *record, const char *name, int dimension_count);

/* The number at a path such as "drops.0.speed_mm_s", or NAN. */
double pw_number_at(const json_t *object, const char *path);

#endif
