/* A library that fails on one rank may leave the others waiting inside it for good, out of pw_all_ok's reach.
 */
#ifndef PW_BASE_RENDEZVOUS_H
#define PW_BASE_RENDEZVOUS_H

#include "base/error.h"

/* Collective. pw_all_ok, for after such a call. A failed rank that is not joined within seconds passes its
 * message to the communicator's error handler, which ends all ranks unless the caller has set another. */
bool pw_rendezvous(MPI_Comm comm, pw_error *error);

#endif
