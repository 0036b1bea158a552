/* Two jobs that share a lane can go in either order, but one order costs a relocation. */
#include "courtesy.h"

#include "clearance.h"

static bool fills_a_front(const sqb_crane_job *job) {
    return sqb_is_slot(&job->to) && !sqb_is_rear(&job->to);
}

/* Whether a job's work would reach into the other slot of a lane, and that is in a set. */
static bool troubles(const sqb_stock *stock, const uint32_t *set, const sqb_crane_job *job) {
    const sqb_location before_source = sqb_at_depth(&job->from, SQB_FRONT);
    const sqb_location beside_goal =
        sqb_at_depth(&job->to, sqb_is_rear(&job->to) ? SQB_FRONT : SQB_REAR);
    return (sqb_is_rear(&job->from) && sqb_stock_has(stock, set, &before_source)) ||
           (sqb_is_slot(&job->to) && sqb_stock_has(stock, set, &beside_goal));
}

/* A plain job neither relocates nor buries a load. */
static bool is_plain(const sqb_scene *scene, const sqb_crane_job *job) {
    return !fills_a_front(job) && !sqb_find_obstacle(scene, job, &(sqb_location){0});
}

static void mark_plain_jobs(const sqb_scene *scene, const sqb_node *jobs, uint32_t count,
                            bool value) {
    for (uint32_t i = 0; i < count; i++) {
        const sqb_crane_job *job = &sqb_scene_job(scene, jobs[i])->job;
        if (value && !is_plain(scene, job)) {
            continue;
        }
        if (sqb_is_slot(&job->from)) {
            sqb_stock_mark(scene->stock, &job->from, value);
        }
        if (sqb_is_slot(&job->to)) {
            sqb_stock_mark(scene->stock, &job->to, value);
        }
    }
}

uint32_t sqb_keep_considerate(const sqb_scene *scene, sqb_node *jobs, uint32_t count) {
    const sqb_stock *stock = scene->stock;
    bool shares_a_lane = false;
    for (uint32_t i = 0; stock->marked != NULL && !shares_a_lane && i < count; i++) {
        shares_a_lane = troubles(stock, stock->named, &sqb_scene_job(scene, jobs[i])->job);
    }
    if (!shares_a_lane) {
        return count;
    }
    mark_plain_jobs(scene, jobs, count, true);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const sqb_node handle = jobs[i];
        const sqb_crane_job *job = &sqb_scene_job(scene, handle)->job;
        if (!troubles(stock, stock->marked, job) || is_plain(scene, job)) {
            jobs[kept++] = handle;
        }
    }
    mark_plain_jobs(scene, jobs, kept, false);
    return kept;
}
