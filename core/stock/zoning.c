/* Zones are rectangles, so what several have in common is one too. */
#include "zoning.h"

/* A zone with no more room than this is spared. */
#define LAST_FEW_SLOTS 8U

static bool was_relocated_from(const sqb_load *load, const sqb_zone *zone) {
    return load->kind == SQB_RELOCATED_CARGO && sqb_zone_has(zone, &load->origin);
}

uint32_t sqb_zone_for(const sqb_scene *scene, uint32_t fork) {
    const sqb_crane *crane = sqb_scene_crane(scene);
    const sqb_load *load = &scene->loads[fork];
    uint32_t chosen = sqb_scene_goal(scene, fork).station;
    uint32_t least = sqb_lane_count(crane);
    for (uint32_t zone = 1; load->kind == SQB_RELOCATED_CARGO && zone <= crane->zone_count;
         zone++) {
        const sqb_zone *area = &crane->zones[zone - 1];
        if (was_relocated_from(load, area) && sqb_lanes_of_zone(area) < least &&
            scene->stock->room[zone] != 0 && sqb_scene_has_room(scene, zone, 1)) {
            least = sqb_lanes_of_zone(area);
            chosen = zone;
        }
    }
    return chosen;
}

static sqb_zone common_part(const sqb_zone *a, const sqb_zone *b) {
    return (sqb_zone){(uint16_t)sqb_max(a->first_column, b->first_column),
                      (uint16_t)sqb_min(a->last_column, b->last_column),
                      (uint16_t)sqb_max(a->first_level, b->first_level),
                      (uint16_t)sqb_min(a->last_level, b->last_level)};
}

bool sqb_find_preference(const sqb_scene *scene, uint32_t fork, uint32_t zone,
                         sqb_preference *preference) {
    const sqb_crane *crane = sqb_scene_crane(scene);
    const uint32_t *room = scene->stock->room;
    const sqb_zone whole = sqb_zone_of(crane, zone);
    *preference = (sqb_preference){.area = whole};
    for (uint32_t i = 0; i < crane->zone_count; i++) {
        const uint32_t slots = room[i + 1];
        if (was_relocated_from(&scene->loads[fork], &crane->zones[i])) {
            preference->area = common_part(&preference->area, &crane->zones[i]);
        } else if (slots != 0 && slots <= LAST_FEW_SLOTS && slots < room[zone] &&
                   preference->spared_count < SQB_MOST_SPARED) {
            preference->spared[preference->spared_count++] = (uint8_t)i;
        }
    }
    return preference->spared_count != 0 ||
           sqb_lanes_of_zone(&preference->area) != sqb_lanes_of_zone(&whole);
}

bool sqb_is_spared(const sqb_crane *crane, const sqb_preference *preference,
                   const sqb_location *slot) {
    for (uint32_t i = 0; i < preference->spared_count; i++) {
        if (sqb_zone_has(&crane->zones[preference->spared[i]], slot)) {
            return true;
        }
    }
    return false;
}
