/* The sets of modes that a bottom's symmetry keeps apart. */
#ifndef PW_SPECTRAL_BLOCKS_H
#define PW_SPECTRAL_BLOCKS_H

#include "spectral/basis.h"

typedef struct {
    bool mirror[2], uniform_in_y;
} pw_symmetry;

typedef struct {
    int size;
    const int *places; /* in the basis, ascending */
    int copies;        /* 2: the same block also serves the sines in y, each at its cosine's place plus one */
    int key;           /* alike for the same block of two bases */
} pw_block;

typedef struct {
    int count, largest;
    pw_block *list; /* by key; none is empty */
    int *places;
} pw_blocks;

bool pw_blocks_create(const pw_basis *basis, pw_symmetry symmetry, bool with_mean, pw_blocks *blocks,
                      pw_error *error);
void pw_blocks_release(pw_blocks *blocks);

/* Null if there is none. */
const pw_block *pw_blocks_find(const pw_blocks *blocks, int key);

#endif
