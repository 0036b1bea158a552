/* All that the controller needs of its machine. Here ../plant simulates it; on a real crane these
 * are yours to write.
 *
 * The host and the drives each keep what they have to say until it is acknowledged, through a loss
 * of the controller's power too. The controller acknowledges only what it has saved. */
#ifndef FIRMWARE_HARDWARE_H
#define FIRMWARE_HARDWARE_H

#include "firmware/settings.h"

/* ---- The board ---- */

/* Sleeps until the next control tick, and returns the host's clock in ms. */
int64_t wait_for_tick(void);

void watchdog_kick(void);

/* Brings the crane to a safe stand, and shows the error. */
_Noreturn void halt(sqb_error error);

/* ---- The drives ---- */

typedef enum drive_state {
    DRIVES_IDLE, /* also after a loss of power in mid-stop */
    DRIVES_BUSY,
    DRIVES_DONE,   /* until acknowledged, as is the next */
    DRIVES_ABORTED /* nothing of the stop was done */
} drive_state;

typedef struct drive_status {
    drive_state state;
    sqb_point position;
    sqb_stop stop;                        /* the last that was started */
    uint8_t outcomes[SQB_MAX_OPERATIONS]; /* once it is done */
} drive_status;

drive_status drives_status(void);

/* A stop without operations only moves the carriage, and leaves nothing to acknowledge. */
void drives_start(const sqb_stop *stop);

void drives_acknowledge(void);

/* ---- The link to the warehouse system ---- */

typedef enum message_kind {
    ADD_JOB,
    UPDATE_JOB,
    CANCEL_JOB,
    HOLD_PLACE,
    FREE_PLACE,
    COUNT_SLOT /* only with a stock */
} message_kind;

typedef struct host_message {
    message_kind kind;
    sqb_crane_job job;
    uint32_t after;       /* an added job follows this one, */
    uint32_t after_count; /* if this is 1 */
    sqb_location place;
    bool is_full; /* of a slot that was counted */
} host_message;

/* Gives the same message until it is acknowledged. False if there is none. */
bool host_receive(host_message *message);

/* A message that comes twice does no harm. The host must take DUPLICATE_JOB for a repeated ADD_JOB,
 * and NO_SUCH_JOB for a repeated CANCEL_JOB, as success. */
void host_acknowledge(sqb_error answer);

/* After a loss of power, the last report may come again. The reports of drops tell the host which
 * slot the planner chose, and where a relocated load now stands. */
void host_report(const sqb_operation *operation, uint8_t outcome);

/* Without its jobs, the controller needs them and the held places sent again. */
void host_announce_start(bool has_its_jobs);

/* ---- The same link, only with a stock ---- */

/* After a start without its jobs: each full slot once, and then false. */
bool host_list_full_slot(sqb_location *slot);

/* A count has found the slot otherwise than the planner had it. */
void host_report_correction(sqb_location slot);

/* How many loads the zone could still take, so that the host can send others to another aisle. */
void host_show_room(uint16_t zone, uint32_t slots);

/* ---- Memory that outlasts the power ---- */

#define FLASH_COPIES 2U

/* Mapped into memory. The copies are erased and written apart from each other. */
const uint8_t *flash_copy(uint32_t copy);

/* If the power fails before it returns, that copy may hold anything. It is called five times a job,
 * so it wants FRAM, or flash under wear levelling. */
void flash_write(uint32_t copy, const uint8_t *bytes, size_t size);

#endif
