/* The rules that need a stock: whether a load is there, a slot is free, and the way to both is
 * clear.
 *
 * Why relocations end. A load is relocated only for a job that nothing else hinders, and never to
 * the front of a slot that such a job names. So until a job moves on or the host says something,
 * each relocation leaves those jobs with one obstacle fewer, and each has two at most. */
#ifndef SQB_STOCK_CLEARANCE_H
#define SQB_STOCK_CLEARANCE_H

#include "foresight.h"

/* Of a job whose places are not held, and that is behind no other. */
sqb_hindrance sqb_clearance_of_pick(const sqb_scene *scene, sqb_node handle);

/* Of the load on a fork. */
sqb_hindrance sqb_clearance_of_drop(const sqb_scene *scene, uint32_t fork);

/* The load that a job which can go must first have relocated. Returns whether there is one. */
bool sqb_find_obstacle(const sqb_scene *scene, const sqb_crane_job *job, sqb_location *front);

/* Whether the caller may have a relocation's pick, or a drop in a zone. Any load within reach may
 * be relocated and any may be buried, but no slot that a job names may be taken. */
bool sqb_may_be_dictated(const sqb_scene *scene, const sqb_choice *choice);

#endif
