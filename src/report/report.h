#ifndef PW_REPORT_REPORT_H
#define PW_REPORT_REPORT_H

#include "store/record.h"

/* Not collective. Draws report.html in the folder. */
bool pw_report_write(const char *folder, const pw_record *record, pw_error *error);

#endif
