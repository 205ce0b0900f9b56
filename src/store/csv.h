/* Cells of a CSV file. */
#ifndef PW_STORE_CSV_H
#define PW_STORE_CSV_H

#include "base/text.h"

/* Quoted if need be, and led by an apostrophe if a spreadsheet would take it for a formula. */
void pw_csv_text(pw_text *csv, const char *text);

/* Digits enough to read back the same number, with a decimal point in any locale. Empty if not finite. */
void pw_csv_number(pw_text *csv, double value);

#endif
