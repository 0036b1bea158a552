/* Pictures of a result, as SVG. Each is a `writer` for `save`. */
#ifndef CLI_PLOTS_PLOTS_H
#define CLI_PLOTS_PLOTS_H

#include "formats/instance.h"
#include "output/report.h"

typedef struct solution {
    span title;
    const instance *read;
    const outcome *found;
    const int64_t *starts; /* of a flow shop's operations */
} solution;

/* Of a solution: its cost and bound against time. */
void plot_progress(FILE *out, const void *content);

/* Of a solution with `starts`. */
void plot_gantt(FILE *out, const void *content);

/* Of a machine_plan with an order. */
void plot_machine(FILE *out, const void *content);

/* Of a crane_report with whole jobs, and of one with stops: the path over the face of the rack. */
void plot_crane(FILE *out, const void *content);
void plot_stops(FILE *out, const void *content);

/* Of a comparison: the times of the jobs, and the main measures. */
void plot_shift(FILE *out, const void *content);

#endif
