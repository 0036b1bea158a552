/* The parts of a timeline that only a plan of stops has. */
#ifndef CLI_OUTPUT_STOP_LIST_H
#define CLI_OUTPUT_STOP_LIST_H

#include "output/crane_report.h"
#include "output/explain.h"

/* For people: a row for each operation, and the lines of the summary. */
void put_stop_table(FILE *out, const crane_report *plan);
void put_stop_counts(FILE *out, const crane_report *plan);

/* The JSON members `relocations`, `stops` and `undone`, each after a comma. */
void put_stop_members(FILE *out, const crane_report *plan);

explanation explain_undone(const crane_report *plan, const sqb_standing *standing);

#endif
