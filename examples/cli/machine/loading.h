/* From the command line to a machine's job list that the library can take. These complain
 * themselves. */
#ifndef CLI_MACHINE_LOADING_H
#define CLI_MACHINE_LOADING_H

#include "formats/earlier_plan.h"
#include "formats/machine_list.h"
#include "request.h"

/* Reads the list and its tables, and notes what in them is ignored. */
bool load_machine_list(const request *asked, reading *reader, machine_list *read);

/* Refuses what the library would, for when no search follows. */
bool check_machine_list(const request *asked, reading *reader, const machine_list *read);

/* Reads `asked->initial`, and says how the list has changed since. */
bool load_earlier_plan(const request *asked, reading *reader, const machine_list *read,
                       earlier_plan *earlier);

#endif
