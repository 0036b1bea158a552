/* The ledger is as before the stop under way, so the lanes of that stop are left alone. */
#include "simulator/placing.h"

/* Where the load will be once the open jobs are done with it. */
static placement find_load(const ledger *jobs, uint32_t load, sqb_location *slot) {
    for (uint32_t i = jobs->count; i-- > 0;) {
        if (jobs->entries[i].load == load) {
            *slot = jobs->entries[i].job.to;
            return is_slot(*slot) ? PLACED : NOT_YET;
        }
    }
    if (shelves_find(&jobs->rack, load, slot)) {
        return ledger_is_at_lane(jobs, *slot) ? NOT_YET : PLACED;
    }
    return ledger_is_relocating(jobs, load) ? NOT_YET : LOAD_IS_GONE;
}

/* Each open slot of the zone is as likely as any other. In a double-deep rack the last of all is
 * left for relocations. */
static bool draw_open_slot(const ledger *jobs, uint16_t zone, dice *luck, sqb_location *drawn) {
    const sqb_crane *crane = jobs->rack.crane;
    const uint32_t count = slot_count(crane);
    uint32_t in_rack = 0;
    uint32_t in_zone = 0;
    for (uint32_t index = 0; index < count; index++) {
        if (jobs->rack.loads[index] != NO_LOAD) {
            continue;
        }
        const sqb_location slot = slot_of_index(crane, index);
        if (ledger_is_open(jobs, slot) && !ledger_is_at_lane(jobs, slot)) {
            in_rack++;
            if (is_in_zone(crane, slot, zone) && dice_one_in(luck, ++in_zone)) {
                *drawn = slot;
            }
        }
    }
    return in_zone != 0 && in_rack > (is_double_deep(crane) ? 1U : 0U);
}

placement place_order(order *wanted, const ledger *jobs, dice *luck) {
    sqb_crane_job job = wanted->job;
    if (has_stock(&jobs->rack) && !is_station(job.from)) {
        const placement found = find_load(jobs, wanted->load, &job.from);
        if (found != PLACED) {
            return found;
        }
    }
    if (wanted->draws_its_slot && !draw_open_slot(jobs, job.to.station, luck, &job.to)) {
        return NOT_YET;
    }
    wanted->job = job;
    wanted->draws_its_slot = false;
    return PLACED;
}
