/* The stroboscopic equation (Oza, Rosales and Bush, J. Fluid Mech. 737, 2013):
 *     m x'' + D x' = −m g ∇H,    H = (A/T_F) ∫ J0(k |x − x_p(s)|) exp(−(t − s)/τ) ds.
 * J0 is the mean of plane waves over all directions, and enough directions give it to rounding within any
 * distance. So a drop's past is a cosine's and a sine's amplitude for each direction, and all is one ODE. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "engine/backend.h"
#include "engine/stroboscopic/constants.h"

enum { MOTION = 4, MOST_DIRECTIONS = 100000, MOST_STEPS = 100000 };

/* After this many decay times a wave is below the rounding of the amplitudes. */
static const double REMEMBERED = 16;

typedef struct {
    const pw_model *model;
    pw_strobe_constants constants;
    double first_volume;
    int directions, steps;
    double wavevectors[][2];
} strobe;

/* A state has a record for each drop: its position and velocity, then its amplitudes. Between periods the
 * amplitudes are kept as a checkpoint keeps them, so that a trial goes on from one to the bit. */
typedef struct {
    const strobe *engine;
    size_t record, size;
    float *amplitudes;
    double *states; /* four: the start of a step, its end, a stage and its rates */
} trail;

static bool serves(const pw_model *model, pw_error *error)
{
    const pw_case *spec = model->spec;
    const char *lack = !model->bath->survey.flat    ? "a flat bath"
                       : spec->bath.dimensions < 2  ? "two dimensions"
                       : spec->drop_count == 0      ? "a drop"
                       : model->timetable.count > 1 ? "one impact phase and footprint for all drops"
                                                    : NULL;
    return !lack || pw_case_fail(spec, "solver.engine", error,
                                 "the stroboscopic equation needs %s; use march or auto", lack);
}

static pw_body body_at_start(const pw_model *model, int index)
{
    const pw_case_drop *given = &model->spec->drops[index];
    const pw_drop drop = {.radius = given->radius, .impact_phase = given->impact_phase};
    return pw_body_make(model->spec, &model->timetable, index, &drop);
}

static double drag_rate(const pw_body *body)
{
    return body->skid * PW_GRAVITY + body->air;
}

/* Sizes the directions and the steps for the fastest drop. No steady walker has u² above g A m / (D T_F). */
static void choose_resolution(strobe *plan, pw_error *error)
{
    const pw_model *model = plan->model;
    const double k = plan->constants.wavenumber, decay_time = plan->constants.decay_time;
    double push = 0, speed = 0, rate = 1 / decay_time, least_drag = INFINITY;
    for (int i = 0; i < model->spec->drop_count; i++) {
        const pw_case_drop *drop = &model->spec->drops[i];
        const pw_body body = body_at_start(model, i);
        push += PW_GRAVITY * fabs(plan->constants.amplitude) * body.volume / plan->first_volume /
                model->faraday_period;
        speed = fmax(speed, fmax(drop->speed, hypot(drop->velocity[0], drop->velocity[1])) + 3 * drop->noise);
        rate = fmax(rate, drag_rate(&body));
        least_drag = fmin(least_drag, drag_rate(&body));
    }
    speed = fmax(speed, sqrt(push / fmax(least_drag, 1 / decay_time)));
    rate = fmax(fmax(rate, k * speed), k * sqrt(push * decay_time / 2));
    const double *box = model->bath->map.box;
    const double phase = k * (hypot(box[0], box[1]) / 2 + REMEMBERED * speed * decay_time);
    const double directions = ceil((phase + 8 * cbrt(phase) + 8) / 2);
    const double steps = model->spec->solver.steps > 0
                             ? model->spec->solver.steps
                             : ceil(model->accuracy.step_factor * fmax(4, 4 * rate * model->faraday_period));
    if (!(directions <= MOST_DIRECTIONS && 4 * rate * model->faraday_period <= MOST_STEPS))
        pw_case_fail(
            model->spec, "stroboscopic.decay_time", error,
            "k = %.4g /mm, tau = %.4g s and A = %.4g mm are past the limits of %d directions and %d steps a "
            "period; check their units, or lower the forcing",
            k, decay_time, plan->constants.amplitude, MOST_DIRECTIONS, MOST_STEPS);
    plan->directions = pw_ok(error) ? (int)directions : 0;
    plan->steps = pw_ok(error) ? (int)steps : 0;
}

static void *create(const pw_context *context, const pw_model *model, pw_engine_facts *facts, pw_error *error)
{
    (void)context;
    const pw_body first = body_at_start(model, 0);
    strobe plan = {.model = model,
                   .constants = pw_strobe_constants_find(model, &first, error),
                   .first_volume = first.volume};
    if (pw_ok(error))
        choose_resolution(&plan, error);
    strobe *engine = pw_alloc(1, sizeof plan + plan.directions * sizeof *plan.wavevectors, error);
    if (!engine)
        return NULL;
    *engine = plan;
    for (int j = 0; j < plan.directions; j++) {
        engine->wavevectors[j][0] = plan.constants.wavenumber * cos(M_PI * j / plan.directions);
        engine->wavevectors[j][1] = plan.constants.wavenumber * sin(M_PI * j / plan.directions);
    }
    facts->kernel = "rk4";
    facts->modes = 2 * (int64_t)plan.directions * model->spec->drop_count;
    facts->wavenumber = plan.constants.wavenumber;
    facts->decay_time = plan.constants.decay_time;
    facts->amplitude = plan.constants.amplitude;
    return engine;
}

static double largest_factor(const void *shared, pw_error *error)
{
    (void)error;
    const strobe *engine = shared;
    return exp(-engine->model->faraday_period / 2 / engine->constants.decay_time);
}

static void *open_waves(const void *shared, MPI_Comm comm, pw_error *error)
{
    (void)comm;
    const strobe *engine = shared;
    trail *waves = pw_alloc(1, sizeof *waves, error);
    if (!waves)
        return NULL;
    const size_t record = MOTION + 2 * (size_t)engine->directions,
                 size = record * engine->model->spec->drop_count;
    *waves = (trail){engine, record, size, pw_alloc(size, sizeof(float), error),
                     pw_alloc(4 * size, sizeof(double), error)};
    return waves;
}

static void close_waves(void *opaque)
{
    trail *waves = opaque;
    free(waves->amplitudes);
    free(waves->states);
    free(waves);
}

static void calm(void *opaque)
{
    trail *waves = opaque;
    memset(waves->amplitudes, 0, waves->size * sizeof(float));
}

static float *amplitudes(void *opaque, size_t *count)
{
    trail *waves = opaque;
    *count = waves->size;
    return waves->amplitudes;
}

/* A drop's wave is felt from the periodic image of the drop that is nearest. */
static double phase_at(const strobe *engine, int direction, const double point[2], const double source[2])
{
    const double *box = engine->model->bath->map.box, *k = engine->wavevectors[direction];
    return k[0] * (source[0] + pw_wrap(point[0] - source[0], box[0])) +
           k[1] * (source[1] + pw_wrap(point[1] - source[1], box[1]));
}

/* The waves of the two parities have opposite signs. */
static double sign_of(const pw_body *body)
{
    return body->parity ? -1 : 1;
}

/* Adds what drop `index` feels of the waves of `source`, and what it adds to its own. */
static void interact(const trail *waves, const pw_flock *flock, int index, int source, const double *state,
                     double *rates)
{
    const strobe *engine = waves->engine;
    const pw_body *body = &flock->bodies[index];
    const double *drop = state + index * waves->record, *other = state + source * waves->record;
    const double feeding = sign_of(body) * engine->constants.amplitude * body->volume /
                           (engine->first_volume * engine->model->faraday_period * engine->directions);
    double *rate = rates + index * waves->record;
    for (int j = 0; j < engine->directions; j++) {
        const double phase = phase_at(engine, j, drop, other), cosine = cos(phase), sine = sin(phase);
        const double slope = other[MOTION + 2 * j + 1] * cosine - other[MOTION + 2 * j] * sine;
        for (int axis = 0; axis < 2; axis++)
            rate[2 + axis] -= sign_of(body) * PW_GRAVITY * slope * engine->wavevectors[j][axis];
        if (source == index) {
            rate[MOTION + 2 * j] += feeding * cosine;
            rate[MOTION + 2 * j + 1] += feeding * sine;
        }
    }
}

static void find_rates(const trail *waves, const pw_flock *flock, const double *state, double *rates)
{
    for (int i = 0; i < flock->count; i++) {
        const double *drop = state + i * waves->record;
        double *rate = rates + i * waves->record;
        const bool walks = pw_flock_walks(flock, i);
        for (int axis = 0; axis < 2; axis++) {
            rate[axis] = walks * drop[2 + axis];
            rate[2 + axis] = -drag_rate(&flock->bodies[i]) * rate[axis];
        }
        for (size_t j = MOTION; j < waves->record; j++)
            rate[j] = -drop[j] / waves->engine->constants.decay_time;
        for (int source = 0; walks && source < flock->count; source++)
            interact(waves, flock, i, source, state, rates);
    }
}

static void take_step(const trail *waves, const pw_flock *flock, double step)
{
    static const double next_node[4] = {0.5, 0.5, 1, 0}, weights[4] = {1, 2, 2, 1};
    const size_t size = waves->size;
    double *end = waves->states, *start = end + size, *stage = start + size, *rates = stage + size;
    memcpy(start, end, size * sizeof *start);
    for (int s = 0; s < 4; s++) {
        find_rates(waves, flock, s == 0 ? start : stage, rates);
        for (size_t i = 0; i < size; i++) {
            stage[i] = start[i] + next_node[s] * step * rates[i];
            end[i] += weights[s] * step / 6 * rates[i];
        }
    }
}

static bool advance(void *opaque, pw_flock *flock)
{
    trail *waves = opaque;
    const strobe *engine = waves->engine;
    double *state = waves->states;
    for (size_t i = 0; i < waves->size; i++)
        state[i] = waves->amplitudes[i];
    for (int i = 0; i < flock->count; i++) {
        memcpy(state + i * waves->record, flock->drops[i].position, 2 * sizeof *state);
        memcpy(state + i * waves->record + 2, flock->drops[i].velocity, 2 * sizeof *state);
    }
    for (int step = 0; step < engine->steps; step++)
        take_step(waves, flock, engine->model->faraday_period / engine->steps);
    for (size_t i = 0; i < waves->size; i++)
        waves->amplitudes[i] = (float)state[i];
    for (int i = 0; i < flock->count; i++) {
        memcpy(flock->drops[i].position, state + i * waves->record, 2 * sizeof *state);
        memcpy(flock->drops[i].velocity, state + i * waves->record + 2, 2 * sizeof *state);
        if (pw_flock_walks(flock, i))
            pw_flock_take_off(flock, i);
    }
    return true; /* the amplitudes are bounded, and the flock watches the drops */
}

static double height(const void *opaque, const pw_flock *flock, const double point[2])
{
    const trail *waves = opaque;
    double sum = 0;
    for (int i = 0; i < flock->count; i++) {
        const float *pair = waves->amplitudes + i * waves->record + MOTION;
        for (int j = 0; j < waves->engine->directions; j++, pair += 2) {
            const double phase = phase_at(waves->engine, j, point, flock->drops[i].position);
            sum += pair[0] * cos(phase) + pair[1] * sin(phase);
        }
    }
    return sum;
}

const pw_backend pw_stroboscopic = {.name = "stroboscopic",
                                    .serves = serves,
                                    .create = create,
                                    .destroy = free,
                                    .largest_factor = largest_factor,
                                    .open = open_waves,
                                    .close = close_waves,
                                    .calm = calm,
                                    .advance = advance,
                                    .amplitudes = amplitudes,
                                    .height = height};
