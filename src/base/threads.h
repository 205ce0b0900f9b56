#ifndef PW_BASE_THREADS_H
#define PW_BASE_THREADS_H

/* Holds the BLAS to one thread, unless its own environment variable asks for more: ranks fill the cores. */
void pw_threads_limit(void);

#endif
