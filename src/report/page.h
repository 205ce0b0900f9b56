/* The parts of report.html. */
#ifndef PW_REPORT_PAGE_H
#define PW_REPORT_PAGE_H

#include "report/figure.h"

/* The head, the headline figures and the warnings. */
void pw_page_begin(pw_text *page, const pw_record *record);

void pw_page_figure(pw_text *page, const char *name, const pw_figure *figure);

/* The tables, the case and the provenance. */
void pw_page_end(pw_text *page, const pw_record *record, pw_error *error);

/* The figure as an SVG file of its own. */
void pw_page_figure_file(pw_text *file, const pw_figure *figure);

extern const char pw_page_style[], pw_page_script[];

#endif
