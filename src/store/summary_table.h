/* The summary as a tidy table: one line, or one for each of its `rows` and `angles`. */
#ifndef PW_STORE_SUMMARY_TABLE_H
#define PW_STORE_SUMMARY_TABLE_H

#include "store/record.h"

/* A list of lines, each an object of single values by column name. The caller releases it. */
json_t *pw_summary_lines(const pw_record *record, pw_error *error);

/* The text of summary.csv, for free(). */
char *pw_summary_table(const pw_record *record, pw_error *error);

#endif
