/* What a planner of stops says of its jobs, in the user's words. */
#ifndef CLI_OUTPUT_STANDING_H
#define CLI_OUTPUT_STANDING_H

#include "formats/crane_files.h"
#include "output/explain.h"

static inline const char *action_name(const sqb_operation *operation) {
    return operation->action == SQB_ACTION_PICK ? "pick" : "drop";
}

/* One word, for JSON. */
const char *standing_name(const sqb_standing *standing);

/* Whether its `place` means anything. */
bool standing_has_place(const sqb_standing *standing);

/* `other` is the name of the job that it is behind, if it is. */
explanation explain_standing(const rack *aisle, const sqb_standing *standing, span other);

static inline bool is_stock_error(sqb_error error) {
    return error == SQB_ERROR_SLOT_EMPTY || error == SQB_ERROR_SLOT_FULL;
}

/* Why the planner has refused the job with one of those. */
explanation explain_stock_error(const rack *aisle, const sqb_planner *planner,
                                const sqb_crane_job *job, sqb_error error);

/* The job that wants the load of a relocation in the stop under way, or NULL. */
const sqb_crane_job *job_of_relocated_load(const sqb_planner *planner,
                                           const sqb_operation *relocation);

#endif
