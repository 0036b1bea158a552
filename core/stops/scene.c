/* Replays a scene's operations on the few lanes that they touch. */
#include "scene.h"

#define TOUCHED_BITS (SQB_TOUCHED_WORDS * SQB_WORD_BITS)

/* What one operation can take from a zone's room: a front that hides an empty rear. */
#define MOST_ROOM_TAKEN 2U

void sqb_scene_reset(sqb_scene *scene, const sqb_forks *forks) {
    scene->time = scene->aisle->now;
    scene->position = scene->aisle->position;
    memcpy(scene->loads, forks->loads, sizeof scene->loads);
    scene->done_count = 0;
    memset(scene->touched, 0, sizeof scene->touched);
    scene->can_be_joined = false;
}

void sqb_scene_do(sqb_scene *scene, const sqb_choice *choice) {
    const sqb_crane *crane = sqb_scene_crane(scene);
    scene->can_be_joined = crane->forks > 1 && (choice->kind & (SQB_JOINS | SQB_STANDS_STILL)) == 0;
    if (choice->kind == SQB_STANDS_STILL) {
        return;
    }
    scene->done[scene->done_count++] = *choice;
    scene->position = sqb_carriage_point(crane, &choice->place, choice->fork);
    scene->loads[choice->fork] = sqb_load_after(choice);
    if (sqb_is_slot(&choice->place)) {
        sqb_add(scene->touched, sqb_lane_number(crane, &choice->place) % TOUCHED_BITS);
    }
}

/* A job's operation is taken to end the naming of its slot. If a later job names it too, the search
 * may advise in vain. */
static sqb_lane lane_after(sqb_lane lane, const sqb_choice *choice) {
    const uint32_t slot = sqb_depth_bit(&choice->place);
    lane.full = sqb_drops(choice) ? lane.full | slot : lane.full & ~slot;
    lane.named &= sqb_relocates(choice) ? UINT32_MAX : ~slot;
    return lane;
}

/* After the first so many operations. */
static sqb_lane lane_at(const sqb_scene *scene, const sqb_location *slot, uint32_t count) {
    const uint32_t number = sqb_lane_number(sqb_scene_crane(scene), slot);
    sqb_lane lane = sqb_stock_lane(scene->stock, number);
    if (sqb_has(scene->touched, number % TOUCHED_BITS)) {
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
