/* Takes a scene from the present through its operations. */
#include "scene.h"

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
    sqb_choice *done = &scene->done[scene->done_count++];
    *done = *choice;
    done->job = sqb_drops(choice) ? scene->loads[choice->fork].job : choice->job;
    scene->position = sqb_carriage_point(crane, &choice->place, choice->fork);
    scene->loads[choice->fork] = sqb_load_after(choice);
    if (sqb_is_slot(&choice->place)) {
        sqb_add(scene->touched, sqb_lane_number(crane, &choice->place) % SQB_TOUCHED_BITS);
    }
}
