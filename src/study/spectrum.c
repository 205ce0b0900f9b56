/* The commands that need the bath's operator and no drop: threshold and modes. */
#include "study/tasks.h"

#include <string.h>

#include "base/memory.h"
#include "engine/estimate.h"
#include "study/arrays.h"

static bool prepare(pw_study *study, pw_task task, pw_error *error)
{
    return pw_study_open_case(study, error) &&
           pw_estimate_admit(&study->context, study->model, task, NULL, error) &&
           pw_study_claim(study, error);
}

bool pw_threshold_run(pw_study *study, pw_error *error)
{
    if (!prepare(study, PW_TASK_THRESHOLD, error) ||
        !pw_model_find_threshold(study->model, &study->context, error))
        return false;
    if (study->record) {
        json_t *summary = study->record->summary;
        pw_set_number(summary, "threshold_g", study->model->threshold);
        pw_set_text(summary, "response", study->model->threshold_is_harmonic ? "harmonic" : "subharmonic");
        pw_set_number(summary, "frequency_hz", study->spec->forcing.frequency);
        pw_set_number(pw_set_object(summary, "seconds"), "setup", MPI_Wtime() - study->started);
    }
    return pw_study_publish(study, NULL, 0, error);
}

void pw_threshold_describe(const pw_record *record, pw_text *text)
{
    const json_t *summary = record->summary;
    pw_text_printf(text, "%-13s%.4f g at %g Hz (%s waves, %s accuracy)\n", "Threshold",
                   pw_get_number(summary, "threshold_g"), pw_get_number(summary, "frequency_hz"),
                   pw_get_text(summary, "response"), pw_get_text(summary, "accuracy"));
}

static void record_modes(const pw_study *study, int count, const double *eigenvalues,
                         const double *frequencies, pw_error *error)
{
    pw_record *record = study->record;
    if (count < study->request->mode_count)
        pw_warn(&study->context, "only %d modes lie below the cut-off; raise solver.dtn_cutoff for more",
                count);
    json_object_set_new(record->summary, "dtn_eigenvalues_per_mm", pw_json_numbers(eigenvalues, count));
    json_object_set_new(record->summary, "frequencies_hz", pw_json_numbers(frequencies, count));
    double *stored = pw_add_reals(record, "dtn_eigenvalue", "1/mm",
                                  "eigenvalue of the Dirichlet-to-Neumann operator", "mode", count, error);
    if (stored)
        memcpy(stored, eigenvalues, count * sizeof *stored);
    stored = pw_add_reals(record, "frequency", "Hz", "frequency of the free wave", "mode", count, error);
    if (stored)
        memcpy(stored, frequencies, count * sizeof *stored);
}

bool pw_modes_run(pw_study *study, pw_error *error)
{
    if (!prepare(study, PW_TASK_FREE_MODES, error))
        return false;
    int count = study->request->mode_count;
    double *eigenvalues = pw_alloc(count, sizeof *eigenvalues, error);
    double *frequencies = pw_alloc(count, sizeof *frequencies, error);
    if (pw_all_ok(study->context.comm, error) &&
        pw_model_free_modes(study->model, &study->context, &count, eigenvalues, frequencies, error) &&
        study->record && eigenvalues && frequencies)
        record_modes(study, count, eigenvalues, frequencies, error);
    free(eigenvalues);
    free(frequencies);
    return pw_study_publish(study, NULL, 0, error);
}

void pw_modes_describe(const pw_record *record, pw_text *text)
{
    const json_t *summary = record->summary;
    pw_text_printf(text, "mode  eigenvalue (1/mm)  frequency (Hz)\n");
    for (size_t i = 0; i < json_array_size(json_object_get(summary, "frequencies_hz")); i++)
        pw_text_printf(text, "%4zu  %17.6f  %14.4f\n", i, pw_get_item(summary, "dtn_eigenvalues_per_mm", i),
                       pw_get_item(summary, "frequencies_hz", i));
}
