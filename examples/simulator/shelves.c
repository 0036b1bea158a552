/* Its arithmetic is its own, so that a slip in the library's cannot go unseen. */
#include "simulator/shelves.h"

#define SIDES 2U

static uint32_t depth_of(const sqb_crane *crane) {
    return is_double_deep(crane) ? 2 : 1;
}

uint32_t slots_in_column(const sqb_crane *crane) {
    return crane->levels * SIDES * depth_of(crane);
}

uint32_t slot_count(const sqb_crane *crane) {
    return crane->columns * slots_in_column(crane);
}

sqb_location slot_of_index(const sqb_crane *crane, uint32_t index) {
    const uint32_t depth = depth_of(crane);
    const uint32_t lane = index / depth;
    return (sqb_location){.side = lane % SIDES == 0 ? SQB_LEFT : SQB_RIGHT,
                          .depth = (uint8_t)(depth - index % depth),
                          .column = (uint16_t)(1 + lane / SIDES / crane->levels),
                          .level = (uint16_t)(1 + lane / SIDES % crane->levels)};
}

static uint32_t index_of_slot(const sqb_crane *crane, sqb_location slot) {
    const uint32_t point = (slot.column - 1U) * crane->levels + slot.level - 1U;
    return (point * SIDES + (slot.side == SQB_RIGHT)) * depth_of(crane) + has_rear(crane, slot);
}

bool is_in_zone(const sqb_crane *crane, sqb_location place, uint16_t zone) {
    if (!is_slot(place) || zone == SQB_WHOLE_RACK) {
        return is_slot(place);
    }
    const sqb_zone *limits = &crane->zones[zone - 1];
    return place.column >= limits->first_column && place.column <= limits->last_column &&
           place.level >= limits->first_level && place.level <= limits->last_level;
}

uint32_t load_at(const shelves *self, sqb_location place) {
    return has_stock(self) && is_slot(place) ? self->loads[index_of_slot(self->crane, place)]
                                             : NO_LOAD;
}

void shelves_set(shelves *self, sqb_location place, uint32_t load) {
    if (has_stock(self) && is_slot(place)) {
        self->loads[index_of_slot(self->crane, place)] = load;
    }
}

bool is_buried(const shelves *self, sqb_location place) {
    return is_rear(place) && load_at(self, front_of(place)) != NO_LOAD;
}

bool shelves_find(const shelves *self, uint32_t load, sqb_location *slot) {
    const uint32_t count = slot_count(self->crane);
    for (uint32_t index = 0; index < count; index++) {
        if (self->loads[index] == load) {
            *slot = slot_of_index(self->crane, index);
            return true;
        }
    }
    return false;
}

sqb_error shelves_report(const shelves *self, sqb_planner *planner) {
    const uint32_t count = slot_count(self->crane);
    sqb_error error = SQB_OK;
    for (uint32_t index = 0; error == SQB_OK && index < count; index++) {
        if (self->loads[index] != NO_LOAD) {
            error = sqb_planner_set_stock(planner, slot_of_index(self->crane, index), true);
        }
    }
    return error;
}
