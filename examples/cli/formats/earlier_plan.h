/* An earlier plan of a machine's jobs, as a warm start for a list that has changed since: the CSV
 * of --output, the JSON of --json, or a plain list of ids. */
#ifndef CLI_FORMATS_EARLIER_PLAN_H
#define CLI_FORMATS_EARLIER_PLAN_H

#include "formats/names.h"
#include "seqbeam/jobs.h"

#define MAX_PLANNED_IDS 100000U

/* In a plan's CSV, it stands before a text that begins with one of GUARDED_CHARACTERS: those with
 * which a spreadsheet begins a formula, and itself. */
#define FORMULA_GUARD '\''
#define GUARDED_CHARACTERS "=+-@'"

typedef struct earlier_plan {
    sqb_node *order;  /* the jobs that are still listed, then SQB_NO_JOB */
    uint32_t kept;    /* an id that is repeated counts where it first stands */
    uint32_t dropped; /* ids that are no longer listed */
} earlier_plan;

bool read_earlier_plan(reading *reader, span text, const name_list *ids, earlier_plan *plan);

static inline bool needs_formula_guard(span text) {
    return !span_is_empty(text) && span_has(span_of(GUARDED_CHARACTERS), *text.begin);
}

#endif
