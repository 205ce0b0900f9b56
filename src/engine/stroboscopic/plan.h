/* What all trials of the stroboscopic engine share. */
#ifndef PW_ENGINE_STROBOSCOPIC_PLAN_H
#define PW_ENGINE_STROBOSCOPIC_PLAN_H

#include "engine/engine.h"
#include "engine/stroboscopic/constants.h"

typedef struct {
    const pw_model *model;
    pw_strobe_constants constants;
    double first_volume;
    int directions, steps;
    double wavevectors[][2];
} pw_strobe;

/* The backend's `serves` and `create`. The plan is for free(). */
bool pw_strobe_serves(const pw_model *model, pw_error *error);
void *pw_strobe_create(const pw_context *context, const pw_model *model, pw_engine_facts *facts,
                       pw_error *error);

/* D/m, in 1/s. */
static inline double pw_strobe_drag(const pw_body *body)
{
    return body->skid * PW_GRAVITY + body->air;
}

#endif
