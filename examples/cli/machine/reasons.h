/* Says on standard error why a plan is late or has no order, and what to try. */
#ifndef CLI_MACHINE_REASONS_H
#define CLI_MACHINE_REASONS_H

#include "machine/plan.h"

/* `obstacle` is what find_obstacle has told, or empty. */
void give_reasons(const char *path, reading *reader, const machine_plan *plan,
                  const char *obstacle);

#endif
