/* The true G is symmetric and positive. Galerkin's system does not build that in, so it shows its errors. */
#ifndef PW_DTN_GALERKIN_AUDIT_H
#define PW_DTN_GALERKIN_AUDIT_H

#include "dtn/method.h"

/* Not collective. Records bad input at solver.dtn, with the remedy. */
void pw_galerkin_refuse(const pw_dtn_request *request, const char *symptom, pw_error *error);

/* Collective over the piece's grid. Refuses a whole block that cannot be right, and else makes it symmetric.
 */
void pw_galerkin_audit(const pw_dtn_request *request, const pw_dtn_piece *piece, pw_matrix *block,
                       pw_error *error);

/* Not collective. Refuses a bottom with this much relief past the cut-off, which spoils G but leaves it
 * symmetric. */
void pw_galerkin_audit_ripple(const pw_dtn_request *request, double ripple, pw_error *error);

#endif
