/* The host's last word on an order before it becomes a job. With a stock the order names a load,
 * which may have been moved since, and the host may have a slot to choose for it. */
#ifndef SIMULATOR_PLACING_H
#define SIMULATOR_PLACING_H

#include "simulator/dice.h"
#include "simulator/ledger.h"

typedef enum placement {
    PLACED,
    NOT_YET,     /* its load is on its way to a slot that is not known, or there is none to spare */
    LOAD_IS_GONE /* through a mishap */
} placement;

/* Fills in the job's `from` and `to`, and changes nothing unless it is PLACED. */
placement place_order(order *wanted, const ledger *jobs, dice *luck);

#endif
