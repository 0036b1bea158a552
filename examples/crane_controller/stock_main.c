/* As main.c, with the same firmware built to know the stock: a mini-load crane with two forks, in a
 * double-deep rack of 10,000 slots. Stores name a zone, and the planner chooses their slots.
 *
 * To see the calls of stock.h, read firmware/stock_keeping.c. */
#include "plant/plant.h"
#include "warehouse.h"

#define SHIFT_HOURS 1U
#define ORDERS_AN_HOUR 190U
#define OPENING_LOADS (MINI_LOAD_SLOTS * 8U / 10U)

/* Packed from the stations on. */
static void fill(shelves *rack) {
    for (uint32_t index = 0; index < OPENING_LOADS; index++) {
        rack->loads[index] = index + 1;
    }
}

int main(void) {
    static const uint16_t inputs[] = {INBOUND};
    static const uint16_t outputs[] = {OUTBOUND, PICKING};
    static const uint16_t zones[] = {SQB_WHOLE_RACK, LOW_LEVELS, FAR_END};
    static uint32_t loads[MINI_LOAD_SLOTS];
    static uint32_t inventory_room[MINI_LOAD_SLOTS];
    const traffic orders = {.crane = &mini_load_crane,
                            .mean_gap = HOUR / ORDERS_AN_HOUR,
                            .mix = {.stores = 1, .retrievals = 1},
                            .inputs = {inputs, sizeof inputs / sizeof *inputs},
                            .outputs = {outputs, sizeof outputs / sizeof *outputs},
                            .least_notice = 600 * SECOND,
                            .most_notice = 1800 * SECOND,
                            .zones = {zones, sizeof zones / sizeof *zones},
                            .most_loads = MINI_LOAD_SLOTS,
                            .resting_loads = CONTROLLER_JOBS};
    scenario shift = {.orders = &orders,
                      .hours = SHIFT_HOURS,
                      .bad_luck = 3,
                      .rack = {&mini_load_crane, loads},
                      .stock = inventory_open(inventory_room, OPENING_LOADS)};
    fill(&shift.rack);
    plant_run(&shift);
    return record_print() ? 0 : 1;
}
