/* What a case's commands will need, from sizes alone. Nothing here is collective. */
#ifndef PW_STUDY_ADVICE_H
#define PW_STUDY_ADVICE_H

#include "study/study.h"

/* Adds `needs`, by command, and `memory_bytes`, for this many ranks on one node. Warns if that is more than
 * this node has. Fails if the case names an engine that cannot serve it. */
bool pw_advise(const pw_study *study, int ranks, json_t *summary, pw_error *error);

void pw_advice_describe(const json_t *summary, pw_text *text);

#endif
