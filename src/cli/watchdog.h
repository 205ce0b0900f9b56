/* Ends the process, with exit code 75, when a set-up goes on for too long after a signal or the deadline. */
#ifndef PW_CLI_WATCHDOG_H
#define PW_CLI_WATCHDOG_H

#include "pilotwave/pilotwave.h"

void pw_watchdog_attach(pw_job *job);

/* A stop was asked for. Safe in a signal handler. */
void pw_watchdog_hurry(void);

#endif
