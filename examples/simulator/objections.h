/* Holds a stop against the ledger, to catch what a crane cannot do and a load that goes astray. */
#ifndef SIMULATOR_OBJECTIONS_H
#define SIMULATOR_OBJECTIONS_H

#include "simulator/ledger.h"

/* Why the crane cannot set out for this stop, or NULL if it can. */
const char *objection_to_stop(const ledger *jobs, const sqb_stop *stop, int64_t now);

#endif
