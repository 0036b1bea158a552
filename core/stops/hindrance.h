/* What keeps a job from its pick, or a load from its drop, whatever the priorities. The keeper has
 * the rules that need a stock. */
#ifndef SQB_STOPS_HINDRANCE_H
#define SQB_STOPS_HINDRANCE_H

#include "scene.h"

/* Notes in the queue's marks how far each job has got in a scene. The two calls on picks read them.
 * O(jobs). */
void sqb_mark_progress(const sqb_scene *scene);

/* Whether those marks have a job still to be picked, with its load not on a fork. */
SQB_INLINE bool sqb_awaits_pick(const sqb_queue *queue, sqb_node handle) {
    return queue->marks[handle] == SQB_UNSEEN;
}

/* The held one of a job's places, or NULL. A load that could not be dropped would block the fork,
 * so its destination counts before the pick too. */
const sqb_location *sqb_held_place(const sqb_scene *scene, const sqb_queued *queued);

/* A job that must get further before this one is picked, or SQB_NO_NODE. O(its links). */
sqb_node sqb_blocker_of_pick(const sqb_scene *scene, sqb_node handle);

/* Of a job that awaits its pick, if a fork were free. */
sqb_hindrance sqb_hindrance_of_pick(const sqb_scene *scene, sqb_node handle);

/* Of the load on a fork. */
sqb_hindrance sqb_hindrance_of_drop(const sqb_scene *scene, uint32_t fork);

/* Whether an operation that is possible in itself can share the stop of the last one. */
bool sqb_may_join(const sqb_scene *scene, const sqb_choice *choice);

#endif
