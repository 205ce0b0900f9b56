#include "base/context.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/ranks.h"

void pw_warn(const pw_context *context, const char *format, ...)
{
    if (!context->observer.warning || !pw_is_root(context->comm))
        return;
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    context->observer.warning(context->observer.user, message);
}

pw_progress pw_progress_begin(const pw_context *context, const char *stage, double expected_seconds)
{
    const pw_progress progress = {context, stage, MPI_Wtime(), expected_seconds};
    pw_progress_report(&progress, 0);
    return progress;
}

void pw_progress_report(const pw_progress *progress, double fraction)
{
    const pw_observer *observer = &progress->context->observer;
    if (!observer->progress || !pw_is_root(progress->context->comm))
        return;
    const double elapsed = MPI_Wtime() - progress->started;
    const double left = fraction > 0 ? elapsed * (1 - fraction) / fraction : progress->expected_seconds;
    observer->progress(observer->user, progress->stage, fraction, left);
}
