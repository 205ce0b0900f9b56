/* An operator against the finite elements of dtn/fem, which are solved on three meshes. */
#ifndef PW_DTN_VERDICT_H
#define PW_DTN_VERDICT_H

#include "dtn/dtn.h"
#include "dtn/fem/fem.h"

enum { PW_VERDICT_MESHES = 3 };

/* Differences are in G q: relative, in L2, over the operator's modes. */
typedef struct {
    pw_fem_solution meshes[PW_VERDICT_MESHES];               /* the coarsest first */
    double spacings[PW_VERDICT_MESHES];                      /* in mm, away from corners */
    double differences[PW_VERDICT_MESHES][PW_FEM_MAX_WAVES]; /* from each mesh as it is */
    double errors[PW_FEM_MAX_WAVES];                         /* from the extrapolation */
    double uncertainties[PW_FEM_MAX_WAVES];                  /* of the extrapolation */
} pw_verdict;

/* Collective. The problem's `top` is that of the operator's basis. Release the verdict after a failure too.
 */
bool pw_verdict_reach(const pw_context *context, pw_fem *fem, const pw_fem_problem *problem,
                      const pw_dtn *dtn, pw_verdict *verdict, pw_error *error);
void pw_verdict_release(pw_verdict *verdict);

#endif
