/* Standard error: progress, warnings and the one error. For rank 0. */
#ifndef PW_CLI_CONSOLE_H
#define PW_CLI_CONSOLE_H

#include "base/error.h"

typedef struct {
    bool live;       /* a terminal: one line, written over and over */
    int live_width;  /* of what stands on that line */
    char stage[128]; /* the one under way, or "" */
    bool stage_shown, estimate_shown;
    double stage_began, last_shown; /* s */
} pw_console;

pw_console pw_console_open(void);
pw_observer pw_console_observer(pw_console *console);

/* Takes the live line away, before anything else is printed. */
void pw_console_clear(pw_console *console);

/* One line: the program's name, a label such as "error: ", and the message. */
void pw_console_say(pw_console *console, const char *label, const char *message);

#endif
