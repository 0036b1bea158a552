/* A loss of power is a long jump out of the firmware, wherever it stands. Its RAM is then filled
 * with rubbish, and it starts from reset. */
#include "plant/plant.h"

#include "board.h"

#include <setjmp.h>
#include <string.h>

#define SEED 7U
#define TICK 250
#define OUTAGE (20 * SECOND)
#define LONGEST_STANDSTILL HOUR /* without a delivery */
#define ONE_LOSS_IN 5000U       /* ticks of a stop */
#define RUBBISH 0xA5

/* Only an emulated board counts them. The simulated plant's own are among them. */
#define WATCHDOG_INSTRUCTIONS 500000U

enum {
    POWER_CUT = 1,
    SHIFT_OVER
};

plant aisle;

static jmp_buf mains;
static uint64_t last_kick;
static uint32_t deliveries_seen;
static int64_t last_progress;

bool plant_is_unlucky(uint32_t one_in) {
    return dice_below(&aisle.luck, one_in) < aisle.bad_luck;
}

bool plant_suffers(mishap kind, uint32_t one_in) {
    const bool happens = plant_is_unlucky(one_in);
    aisle.mishaps[kind] += happens;
    return happens;
}

_Noreturn void plant_fail(const char *fault) {
    aisle.fault = fault;
    longjmp(mains, SHIFT_OVER);
}

_Noreturn void plant_cut_power(void) {
    drives_lose_power();
    aisle.now += OUTAGE;
    longjmp(mains, POWER_CUT);
}

_Noreturn void halt(sqb_error error) {
    plant_fail(sqb_error_text(error));
}

void watchdog_kick(void) {
    const uint64_t instructions = board_instructions();
    if (instructions - last_kick > WATCHDOG_INSTRUCTIONS) {
        plant_fail("the watchdog ran out");
    }
    last_kick = instructions;
}

/* A job that the controller has lost stays in the ledger for ever. */
static void check_progress(void) {
    if (aisle.jobs.count == 0 || aisle.jobs.totals.delivered != deliveries_seen) {
        deliveries_seen = aisle.jobs.totals.delivered;
        last_progress = aisle.now;
    }
    if (aisle.now - last_progress > LONGEST_STANDSTILL) {
        plant_fail("a job was lost");
    }
}

int64_t wait_for_tick(void) {
    if (drives_status().state == DRIVES_IDLE && aisle.jobs.count == 0 && host_has_finished()) {
        longjmp(mains, SHIFT_OVER);
    }
    if (drives_are_in_mid_stop() && plant_suffers(POWER_LOST_IN_MID_STOP, ONE_LOSS_IN)) {
        plant_cut_power();
    }
    check_progress();
    aisle.now += TICK;
    drives_tick();
    return aisle.now;
}

void plant_run(const scenario *shift) {
    static entry entries[CONTROLLER_JOBS];
    static controller firmware;
    aisle = (plant){.crane = shift->rack.crane,
                    .luck = {SEED},
                    .bad_luck = shift->bad_luck,
                    .jobs = {.rack = shift->rack, .entries = entries, .capacity = CONTROLLER_JOBS}};
    host_open(shift);
    drives_open(aisle.crane->stations[0]);
    if (setjmp(mains) != SHIFT_OVER) {
        memset(&firmware, RUBBISH, sizeof firmware);
        last_kick = board_instructions();
        controller_run(&firmware, aisle.crane);
    }
}
