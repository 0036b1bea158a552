/* Puts the library's refusal of a job list in the terms of the user's files. */
#ifndef CLI_MACHINE_REFUSALS_H
#define CLI_MACHINE_REFUSALS_H

#include "formats/machine_list.h"
#include "request.h"

/* NULL for costs that were not given. */
const char *path_of(const request *asked, machine_file file);

/* Complains, and returns false. */
bool refuse_list(const request *asked, const machine_list *read, const sqb_fault *fault);

#endif
