/* The simulated plant behind firmware/hardware.h. None of it belongs in real firmware.
 *
 *   plant.c    the clock, the watchdog, and the power that starts and stops the controller
 *   host.c     the warehouse system: its orders, and its changes of mind
 *   drives.c   the crane, which checks each stop before it drives
 *   flash.c    the two copies, and losses of power while one is written
 *   record.c   the audit at the end */
#ifndef PLANT_PLANT_H
#define PLANT_PLANT_H

#include "firmware/controller.h"
#include "simulator/ledger.h"
#include "simulator/traffic.h"

typedef enum mishap {
    STATION_HELD,
    SLOT_HELD,
    BIN_EMPTY,
    BIN_OCCUPIED,
    STOP_ABORTED,
    JOB_CANCELLED,
    PRIORITY_RAISED,
    LOADED_IN_SEQUENCE,
    POWER_LOST_IN_MID_STOP,
    POWER_LOST_AFTER_SAVING,
    COPY_TORN_IN_MID_STOP,
    COPY_TORN_BETWEEN_STOPS,
    STOCK_CORRECTED, /* only with a stock */
    MISHAP_COUNT
} mishap;

typedef struct scenario {
    const traffic *orders;
    uint32_t hours;
    uint32_t bad_luck; /* mishaps are so many times as likely, from 1 */
    shelves rack;
    inventory stock; /* of the same loads, if there are any */
} scenario;

#define MOST_ZONES 8U

/* What the parts share, and the record of the shift. */
typedef struct plant {
    const sqb_crane *crane;
    int64_t now;
    dice luck;
    uint32_t bad_luck;
    ledger jobs;
    uint32_t orders;
    uint32_t reported_deliveries;
    uint32_t withdrawals;
    uint32_t room[1 + MOST_ZONES]; /* as the host was last shown it */
    uint32_t stops;
    uint32_t digest; /* of every stop, and when it began */
    uint32_t mishaps[MISHAP_COUNT];
    const char *fault; /* what ended the shift early, or NULL */
} plant;

extern plant aisle;

/* Runs the controller until the shift's orders are done, or there is a fault. */
void plant_run(const scenario *shift);

/* Prints what became of the jobs, or else the fault, and is then false. */
bool record_print(void);

/* ---- Among the parts ---- */

bool plant_is_unlucky(uint32_t one_in);

/* The same, and counts the mishap if it happens. */
bool plant_suffers(mishap kind, uint32_t one_in);

_Noreturn void plant_fail(const char *fault);
_Noreturn void plant_cut_power(void);

void host_open(const scenario *shift);
bool host_has_finished(void);
bool host_holds(sqb_location place);

void drives_open(sqb_point position);
void drives_tick(void);
bool drives_are_in_mid_stop(void);
void drives_lose_power(void);

#endif
