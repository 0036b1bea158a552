/* Replays a scene's operations on the few lanes that they touch. */
#include "foresight.h"

/* What one operation can take from a zone's room: a front that hides an empty rear. */
#define MOST_ROOM_TAKEN 2U

/* A job's operation is taken to end the naming of its slot. If a later job names it too, the search
 * may advise in vain. */
SQB_INLINE sqb_lane lane_after(sqb_lane lane, const sqb_choice *choice) {
    const uint32_t slot = sqb_depth_bit(&choice->place);
    lane.full = sqb_drops(choice) ? lane.full | slot : lane.full & ~slot;
    lane.named &= sqb_relocates(choice) ? UINT32_MAX : ~slot;
    return lane;
}

/* After the first so many operations. */
SQB_INLINE sqb_lane lane_at(const sqb_scene *scene, const sqb_location *slot, uint32_t count) {
    const uint32_t number = sqb_lane_number(scene->stock->crane, slot);
    sqb_lane lane = sqb_stock_lane(scene->stock, number);
    if (count != 0 && sqb_scene_may_have_touched(scene, number)) {
        for (const sqb_choice *choice = scene->done; choice != scene->done + count; choice++) {
            if (sqb_is_same_lane(&choice->place, slot)) {
                lane = lane_after(lane, choice);
            }
        }
    }
    return lane;
}

sqb_lane sqb_scene_lane(const sqb_scene *scene, const sqb_location *slot) {
    return lane_at(scene, slot, scene->done_count);
}

bool sqb_scene_has_room(const sqb_scene *scene, uint32_t zone, uint32_t slots) {
    uint32_t room = scene->stock->room[zone];
    if (room >= slots + MOST_ROOM_TAKEN * scene->done_count) {
        return true;
    }
    const sqb_zone area = sqb_zone_of(sqb_scene_crane(scene), zone);
    for (uint32_t i = 0; i < scene->done_count; i++) {
        const sqb_choice *choice = &scene->done[i];
        if (sqb_is_slot(&choice->place) && sqb_zone_has(&area, &choice->place)) {
            const sqb_lane before = lane_at(scene, &choice->place, i);
            room = room + sqb_room_in(lane_after(before, choice)) - sqb_room_in(before);
        }
    }
    return room >= slots;
}
