/* Runs the controller of firmware/ through one shift of the simulated plant/, with every kind of
 * mishap, and prints what became of the jobs. The output is the same on every target.
 *
 * To see how the library is used, read firmware/controller.c. */
#include "plant/plant.h"
#include "warehouse.h"

#define SHIFT_HOURS 8U
#define ORDERS_AN_HOUR 65U

int main(void) {
    static const uint16_t inputs[] = {INBOUND};
    static const uint16_t outputs[] = {OUTBOUND, PICKING};
    sqb_crane crane = warehouse_crane;
    crane.park = &crane.stations[INBOUND];
    const traffic orders = {.crane = &crane,
                            .mean_gap = HOUR / ORDERS_AN_HOUR,
                            .mix = {.stores = 45, .retrievals = 45, .moves = 10},
                            .inputs = {inputs, sizeof inputs / sizeof *inputs},
                            .outputs = {outputs, sizeof outputs / sizeof *outputs},
                            .least_notice = 600 * SECOND,
                            .most_notice = 1800 * SECOND};
    plant_run(&(scenario){
        .orders = &orders, .hours = SHIFT_HOURS, .bad_luck = 1, .rack = {.crane = &crane}});
    return record_print() ? 0 : 1;
}
