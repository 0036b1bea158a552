/* Checks a stop that the caller has made up. */
#ifndef SQB_STOPS_DICTATION_H
#define SQB_STOPS_DICTATION_H

#include "stop_planner.h"

/* Writes its operations, if the rules allow them at the present. */
sqb_error sqb_take_dictation(const sqb_stop_planner *stops, const sqb_stop *stop,
                             sqb_choice choices[SQB_MAX_OPERATIONS]);

/* Writes the pick that takes a job further, on the first free fork, if the rules allow it. */
sqb_error sqb_dictate_pick(const sqb_stop_planner *stops, sqb_node handle, sqb_choice *pick);

#endif
