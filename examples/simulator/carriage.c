/* The library can refuse only a crane or a place that the planner would have refused too. */
#include "simulator/carriage.h"

static uint32_t move_time(const carriage *self, sqb_point goal) {
    uint32_t time = 0;
    (void)sqb_crane_move_time(&time, self->crane, self->position, goal);
    return time;
}

uint32_t carriage_time_to(const carriage *self, sqb_location place) {
    sqb_point goal = self->position;
    (void)sqb_crane_locate(&goal, self->crane, place);
    return move_time(self, goal);
}

uint32_t carriage_time_for(const carriage *self, const sqb_stop *stop) {
    const uint32_t handling = stop->operation_count != 0 ? self->crane->fork_time : 0;
    return move_time(self, stop->position) + handling;
}
