/* The library can refuse only a crane or a place that the planner would have refused too. */
#include "simulator/carriage.h"

static bool is_twin_station(const sqb_crane *crane, sqb_location place) {
    return is_station(place) && crane->is_twin_station != NULL &&
           crane->is_twin_station[place.station];
}

sqb_point carriage_position_for(const sqb_crane *crane, sqb_location place, uint8_t fork) {
    sqb_point position = {0, 0};
    (void)sqb_crane_locate(&position, crane, place);
    if (fork == 2 && !is_twin_station(crane, place)) {
        position.x -= crane->fork_pitch;
    }
    return position;
}

uint32_t carriage_time_to(const carriage *self, sqb_point goal) {
    uint32_t time = 0;
    (void)sqb_crane_move_time(&time, self->crane, self->position, goal);
    return time;
}

static uint32_t fork_time(const sqb_crane *crane, sqb_location place) {
    return is_rear(place) && crane->rear_fork_time != 0 ? crane->rear_fork_time : crane->fork_time;
}

uint32_t carriage_time_for(const carriage *self, const sqb_stop *stop) {
    uint32_t handling = 0;
    for (uint32_t i = 0; i < stop->operation_count; i++) {
        const uint32_t time = fork_time(self->crane, stop->operations[i].place);
        handling = time > handling ? time : handling;
    }
    return carriage_time_to(self, stop->position) + handling;
}
