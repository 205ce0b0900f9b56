#ifndef PW_CLI_LAST_RESORT_H
#define PW_CLI_LAST_RESORT_H

/* From now on, an error that MPI raises on any rank ends all ranks, with one line and exit code 1. */
void pw_last_resort_install(void);

#endif
