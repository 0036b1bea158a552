/* With speed v, acceleration a and deceleration b, and k = 1/a + 1/b, a move of length d takes
 * d/v + v*k/2 if it is longer than v*v*k/2, and else the square root of 2*d*k. */
#include "motion.h"

#include "../base/bits.h"

/* Of fraction: as many as keep the slowest drive's figures in 32 bits. */
#define PACE_BITS 22U
#define SQUARED_PACE_BITS 10U
#define MS_A_SECOND UINT64_C(1000)

static bool is_rate(uint32_t value) {
    return value >= 1 && value <= SQB_MAX_RATE;
}

static bool prepare_drive(sqb_drive *drive, const sqb_axis *axis) {
    const uint64_t v = axis->speed;
    const uint64_t a = axis->acceleration;
    const uint64_t b = axis->deceleration != 0 ? axis->deceleration : a;
    if (!is_rate(axis->speed) || !is_rate(axis->acceleration) || b > SQB_MAX_RATE) {
        return false;
    }
    const uint64_t ramp_length = v * v * (a + b) / (2 * a * b);
    const uint64_t half_speed = MS_A_SECOND / 2 * v << PACE_BITS;
    drive->ramp_delay = half_speed / a + half_speed / b;
    drive->pace = (uint32_t)(((MS_A_SECOND << PACE_BITS) + v / 2) / v);
    drive->ramp_length = ramp_length < UINT32_MAX ? (uint32_t)ramp_length : UINT32_MAX;
    drive->squared_pace =
        (uint32_t)(((2 * MS_A_SECOND * MS_A_SECOND << SQUARED_PACE_BITS) * (a + b) + a * b / 2) /
                   (a * b));
    return true;
}

static bool is_coordinate(int64_t value) {
    return value >= -SQB_MAX_COORDINATE && value <= SQB_MAX_COORDINATE;
}

static bool is_row_of_slots(int32_t first, int32_t pitch, uint32_t count) {
    return count <= SQB_MAX_SLOTS && is_coordinate(first) &&
           is_coordinate(first + (int64_t)pitch * (sqb_max(count, 1) - 1));
}

bool sqb_point_is_valid(sqb_point point) {
    return is_coordinate(point.x) && is_coordinate(point.y);
}

bool sqb_time_is_valid(int64_t time) {
    return time >= 0 && time <= SQB_MAX_TIME;
}

sqb_error sqb_motion_prepare(sqb_motion *motion, const sqb_crane *crane) {
    if (crane == NULL || (crane->stations == NULL && crane->station_count != 0)) {
        return SQB_ERROR_ARGUMENT;
    }
    motion->crane = crane;
    const bool can_move = crane->move != NULL || (prepare_drive(&motion->travel, &crane->travel) &&
                                                  prepare_drive(&motion->hoist, &crane->hoist));
    const uint32_t longest_fork_time = sqb_max(crane->fork_time, crane->rear_fork_time);
    const bool is_valid =
        can_move && sqb_max(crane->settle_time, longest_fork_time) <= SQB_MAX_DURATION &&
        is_row_of_slots(crane->first_slot.x, crane->pitch.x, crane->columns) &&
        is_row_of_slots(crane->first_slot.y, crane->level_y == NULL ? crane->pitch.y : 0,
                        crane->levels) &&
        crane->depth <= 2 && crane->station_count <= SQB_MAX_SLOTS &&
        (crane->park == NULL || sqb_point_is_valid(*crane->park));
    return is_valid ? SQB_OK : SQB_ERROR_CRANE_DATA;
}

sqb_error sqb_location_check(const sqb_crane *crane, const sqb_location *place) {
    if (place->side == SQB_STATION) {
        if (place->station >= crane->station_count) {
            return SQB_ERROR_NO_SUCH_PLACE;
        }
        return sqb_point_is_valid(crane->stations[place->station]) ? SQB_OK : SQB_ERROR_CRANE_DATA;
    }
    const bool is_slot = place->side <= SQB_RIGHT && place->depth <= sqb_max(crane->depth, 1) &&
                         place->column - 1U < crane->columns && place->level - 1U < crane->levels;
    if (!is_slot) {
        return SQB_ERROR_NO_SUCH_PLACE;
    }
    return is_coordinate(sqb_level_y(crane, place->level - 1U)) ? SQB_OK : SQB_ERROR_CRANE_DATA;
}

sqb_error sqb_crane_job_check(const sqb_crane *crane, const sqb_crane_job *job) {
    if (job == NULL) {
        return SQB_ERROR_ARGUMENT;
    }
    if (!sqb_time_is_valid(job->release) || !sqb_time_is_valid(job->due)) {
        return SQB_ERROR_BAD_WINDOW;
    }
    const sqb_error error = sqb_location_check(crane, &job->from);
    return error != SQB_OK ? error : sqb_location_check(crane, &job->to);
}

bool sqb_is_same_place(const sqb_location *a, const sqb_location *b) {
    if (!sqb_is_slot(a) || a->side != b->side) {
        return a->side == b->side && a->station == b->station;
    }
    return a->column == b->column && a->level == b->level &&
           sqb_max(a->depth, 1) == sqb_max(b->depth, 1);
}

sqb_point sqb_location_point(const sqb_crane *crane, const sqb_location *place) {
    SQB_ASSERT(sqb_location_check(crane, place) == SQB_OK);
    if (place->side == SQB_STATION) {
        return crane->stations[place->station];
    }
    return (sqb_point){sqb_column_x(crane, place->column - 1U),
                       sqb_level_y(crane, place->level - 1U)};
}

/* Newton's iteration from above, rounding down. */
static uint32_t square_root(uint64_t square) {
    SQB_ASSERT(square >= 1 && square <= UINT64_C(1) << 62);
    const uint32_t high = (uint32_t)(square >> 32);
    const uint32_t low = (uint32_t)square;
    const uint32_t half = ((high != 0 ? 32 + sqb_highest_bit(high) : sqb_highest_bit(low)) + 1) / 2;
    /* The first round starts from a power of two, so it needs no division. */
    uint32_t root =
        (uint32_t)(((UINT32_C(1) << half) + (high != 0 ? square >> half : low >> half)) / 2);
    for (;;) {
        /* Only moves of over half a minute need the slow, wide division. */
        const uint32_t other = high != 0 ? (uint32_t)(square / root) : low / root;
        if (other >= root) {
            return root;
        }
        root = (root + other) / 2;
    }
}

/* The longer of two axes' times, before any root is drawn: of a move that reaches full speed in ms,
 * and of one that does not as the square of its half milliseconds. */
typedef struct drive_times {
    uint32_t at_speed;
    uint64_t square;
} drive_times;

SQB_INLINE void time_drive(drive_times *times, const sqb_drive *drive, int32_t offset) {
    const uint32_t length = (uint32_t)(offset < 0 ? -offset : offset);
    if (length > drive->ramp_length) {
        const uint64_t time = (uint64_t)length * drive->pace + drive->ramp_delay;
        times->at_speed =
            sqb_max(times->at_speed, (uint32_t)((time + (1U << (PACE_BITS - 1))) >> PACE_BITS));
    } else {
        const uint64_t square = (uint64_t)length * drive->squared_pace >> (SQUARED_PACE_BITS - 2);
        times->square = square > times->square ? square : times->square;
    }
}

SQB_INLINE uint32_t slower_drive_time(const sqb_motion *motion, sqb_point from, sqb_point to) {
    drive_times times = {0};
    time_drive(&times, &motion->travel, to.x - from.x);
    time_drive(&times, &motion->hoist, to.y - from.y);
    if (times.square / 4 <= (uint64_t)times.at_speed * times.at_speed) {
        return times.at_speed;
    }
    return (square_root(times.square) + 1) / 2;
}

uint32_t sqb_motion_time(const sqb_motion *motion, sqb_point from, sqb_point to) {
    const sqb_crane *crane = motion->crane;
    SQB_ASSERT(sqb_point_is_valid(from) && sqb_point_is_valid(to));
    uint32_t time = 0;
    if (crane->move != NULL) {
        time = crane->move(crane->move_context, from, to);
    } else if (from.x != to.x || from.y != to.y) {
        time = crane->settle_time + slower_drive_time(motion, from, to);
    }
    return sqb_min(time, SQB_MAX_DURATION);
}

uint32_t sqb_motion_service(const sqb_motion *motion, const sqb_crane_job *job) {
    const sqb_crane *crane = motion->crane;
    return sqb_fork_time(crane, &job->from) + sqb_fork_time(crane, &job->to) +
           sqb_motion_time(motion, sqb_location_point(crane, &job->from),
                           sqb_location_point(crane, &job->to));
}

sqb_error sqb_motion_admit(const sqb_motion *motion, const sqb_crane_job *job, uint32_t *service) {
    const sqb_error error = sqb_crane_job_check(motion->crane, job);
    if (error == SQB_OK) {
        *service = sqb_motion_service(motion, job);
    }
    return error;
}

void sqb_motion_go(const sqb_motion *motion, sqb_crane_state *state, sqb_point to) {
    const uint32_t time = sqb_motion_time(motion, state->position, to);
    state->position = to;
    state->time += time;
    state->working += time;
}

void sqb_motion_run(const sqb_motion *motion, sqb_crane_state *state, const sqb_crane_job *job,
                    uint32_t service) {
    sqb_motion_go(motion, state, sqb_location_point(motion->crane, &job->from));
    state->arrival = state->time;
    state->pick = state->time > job->release ? state->time : job->release;
    state->position = sqb_location_point(motion->crane, &job->to);
    state->time = state->pick + service;
    state->working += service;
    if (job->due != 0 && state->time > job->due) {
        state->lateness += state->time - job->due;
    }
}
