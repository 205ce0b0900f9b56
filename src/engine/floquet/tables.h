/* For each landing and site, rows over the modes on two sides: the height that a unit amplitude has there,
 * and the amplitude at t = 0 that stands for a unit volume's impact there. Each is a polynomial in time over
 * the contact, with one row for each degree. A higher degree matters less, so its row ends before the weaker
 * modes. */
#ifndef PW_ENGINE_FLOQUET_TABLES_H
#define PW_ENGINE_FLOQUET_TABLES_H

#include "drop/contact.h"
#include "engine/floquet/kernel.h"
#include "engine/floquet/sites.h"
#include "waves/floquet_modes.h"

typedef enum { PW_TABLE_READ, PW_TABLE_WRITE } pw_table_side;

typedef struct {
    const pw_timetable *timetable;
    pw_sites sites;
    pw_contact_nodes nodes;
    int chunks[PW_MAX_NODES];        /* of each degree */
    size_t starts[PW_MAX_NODES + 1]; /* of their rows within a side, in words */
    size_t site_words, landing_words;
    pw_cached stored; /* the scales, then the words */
} pw_tables;

/* Not collective. The multiplier, per period of the forcing, below which a mode gets no row of this degree.
 */
double pw_tables_least_multiplier(const pw_model *model, int degree);

/* Collective. Release them after a failure too. */
bool pw_tables_make(const pw_context *context, const pw_model *model, const pw_marching *marching,
                    const pw_floquet_modes *modes, pw_tables *tables, pw_error *error);
void pw_tables_release(pw_tables *tables);

/* A vector. */
static inline float *pw_tables_scales(const pw_tables *tables, int landing, pw_table_side side)
{
    return (float *)tables->stored.memory.bytes +
           (size_t)(2 * landing + side) * tables->chunks[0] * PW_CHUNK_FLOATS;
}

/* Sites are numbered along x, then along y. */
static inline uint32_t *pw_tables_row(const pw_tables *tables, int landing, size_t site, int degree,
                                      pw_table_side side)
{
    uint32_t *words = (uint32_t *)pw_tables_scales(tables, tables->timetable->count, PW_TABLE_READ);
    return words + landing * tables->landing_words + site * tables->site_words +
           side * tables->site_words / 2 + tables->starts[degree];
}

#endif
