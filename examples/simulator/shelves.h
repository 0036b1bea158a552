/* The slots of the simulated rack, and which load stands in each. */
#ifndef SIMULATOR_SHELVES_H
#define SIMULATOR_SHELVES_H

#include "simulator/order.h"

typedef struct shelves {
    const sqb_crane *crane;
    uint32_t *loads; /* by the index of the slot, or NULL if no stock is kept */
} shelves;

static inline bool has_stock(const shelves *self) {
    return self->loads != NULL;
}

static inline bool is_double_deep(const sqb_crane *crane) {
    return crane->depth == 2;
}

static inline bool has_rear(const sqb_crane *crane, sqb_location slot) {
    return is_double_deep(crane) && !is_rear(slot);
}

static inline uint8_t fork_count(const sqb_crane *crane) {
    return crane->forks == 2 ? 2 : 1;
}

/* Slots are indexed by column, level and side, and in a lane from the rear. */
uint32_t slots_in_column(const sqb_crane *crane);
uint32_t slot_count(const sqb_crane *crane);
sqb_location slot_of_index(const sqb_crane *crane, uint32_t index);

/* False of a station. */
bool is_in_zone(const sqb_crane *crane, sqb_location place, uint16_t zone);

/* Anything but a slot of a rack with a stock has NO_LOAD, whatever is set. */
uint32_t load_at(const shelves *self, sqb_location place);
void shelves_set(shelves *self, sqb_location place, uint32_t load);

/* Whether a load stands in front of it. */
bool is_buried(const shelves *self, sqb_location place);

/* False if the load is in no slot. */
bool shelves_find(const shelves *self, uint32_t load, sqb_location *slot);

/* Reports every full slot to a planner with a stock. */
sqb_error shelves_report(const shelves *self, sqb_planner *planner);

#endif
