/* The rules that need a stock: whether a load is there, a slot is free, and the way to both is
 * clear.
 *
 * Why relocations end. A load is relocated only for a job that nothing else hinders, and never to
 * the front of a slot that such a job names. So until a job moves on or the host says something,
 * each relocation leaves those jobs with one obstacle fewer, and each has two at most. */
#ifndef SQB_STOPS_CLEARANCE_H
#define SQB_STOPS_CLEARANCE_H

#include "scene.h"

/* As in sqb_standing. */
typedef struct sqb_hindrance {
    uint8_t reason;
    bool has_obstacle; /* the load at `place` must first be relocated */
    sqb_node other;
    sqb_location place;
} sqb_hindrance;

/* Of a job whose places are not held, and that is behind no other. */
sqb_hindrance sqb_clearance_of_pick(const sqb_scene *scene, sqb_node handle);

/* Of the load on a fork. */
sqb_hindrance sqb_clearance_of_drop(const sqb_scene *scene, uint32_t fork);

/* Of a list of jobs that can go, removes those that would bury or relocate the load of another that
 * could simply go first. At least one stays. Returns the new length. */
uint32_t sqb_keep_considerate(const sqb_scene *scene, sqb_node *jobs, uint32_t count);

/* The load that a job which can go must first have relocated. Returns whether there is one. */
bool sqb_find_obstacle(const sqb_scene *scene, const sqb_crane_job *job, sqb_location *front);

/* Where the planner looks for the slot of a load that has none. A relocated one may have been
 * stored for a zone, so it stays in the smallest that it came from and that has room. O(zones). */
uint32_t sqb_zone_for_drop(const sqb_scene *scene, uint32_t fork);

/* Sets the depth of `slot` to its lane's open slot. Returns whether there is one, in the zone and
 * other than where the fork's load came from. */
bool sqb_find_open_slot(const sqb_scene *scene, uint32_t fork, const sqb_zone *zone,
                        sqb_location *slot);

#endif
