/* A crane's plan, for people and as JSON. */
#ifndef CLI_OUTPUT_TIMELINE_H
#define CLI_OUTPUT_TIMELINE_H

#include "output/crane_report.h"

void report_timeline(FILE *out, const crane_report *plan, bool as_json);

#endif
