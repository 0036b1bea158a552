/* How long the crane takes, in integers. */
#ifndef SQB_CRANE_MOTION_H
#define SQB_CRANE_MOTION_H

#include "../base/effort.h"
#include "seqbeam/crane.h"

/* Of timing one move. */
#define SQB_EFFORT_MOVE 200U

/* A time that no clock reaches. */
#define SQB_NEVER INT64_MAX

static inline int64_t sqb_sooner(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t sqb_later(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* An axis with its divisions done. */
typedef struct sqb_drive {
    uint64_t ramp_delay;   /* what speeding up and braking add to a long move, in 2^-22 ms */
    uint32_t pace;         /* 2^-22 ms a mm at full speed */
    uint32_t ramp_length;  /* a move of more mm than this reaches full speed */
    uint32_t squared_pace; /* 2^-10 ms^2 a mm, for a move that does not */
} sqb_drive;

typedef struct sqb_motion {
    const sqb_crane *crane;
    sqb_drive travel;
    sqb_drive hoist;
} sqb_motion;

/* Checks all of the crane but its stations and heights, which are checked when they are used. */
sqb_error sqb_motion_prepare(sqb_motion *motion, const sqb_crane *crane);

bool sqb_point_is_valid(sqb_point point);
bool sqb_time_is_valid(int64_t time);
sqb_error sqb_location_check(const sqb_crane *crane, const sqb_location *place);
sqb_error sqb_crane_job_check(const sqb_crane *crane, const sqb_crane_job *job);

/* What follows takes only checked arguments. */

bool sqb_is_same_place(const sqb_location *a, const sqb_location *b);

/* These two count from 0. */
SQB_INLINE int32_t sqb_column_x(const sqb_crane *crane, uint32_t column) {
    return crane->first_slot.x + crane->pitch.x * (int32_t)column;
}

SQB_INLINE int32_t sqb_level_y(const sqb_crane *crane, uint32_t level) {
    return crane->level_y != NULL ? crane->level_y[level]
                                  : crane->first_slot.y + crane->pitch.y * (int32_t)level;
}

/* Depths. */
#define SQB_FRONT 1U
#define SQB_REAR 2U

SQB_INLINE bool sqb_is_slot(const sqb_location *place) {
    return place->side == SQB_LEFT || place->side == SQB_RIGHT;
}

SQB_INLINE bool sqb_is_rear(const sqb_location *place) {
    return place->depth == SQB_REAR && sqb_is_slot(place);
}

SQB_INLINE uint32_t sqb_fork_time(const sqb_crane *crane, const sqb_location *place) {
    return sqb_is_rear(place) && crane->rear_fork_time != 0 ? crane->rear_fork_time
                                                            : crane->fork_time;
}

sqb_point sqb_location_point(const sqb_crane *crane, const sqb_location *place);

uint32_t sqb_motion_time(const sqb_motion *motion, sqb_point from, sqb_point to);

/* From the start of the pick to the end of the drop. */
uint32_t sqb_motion_service(const sqb_motion *motion, const sqb_crane_job *job);

/* Checks a job, and sets its service time. */
sqb_error sqb_motion_admit(const sqb_motion *motion, const sqb_crane_job *job, uint32_t *service);

void sqb_motion_go(const sqb_motion *motion, sqb_crane_state *state, sqb_point to);
void sqb_motion_run(const sqb_motion *motion, sqb_crane_state *state, const sqb_crane_job *job,
                    uint32_t service);

#endif
