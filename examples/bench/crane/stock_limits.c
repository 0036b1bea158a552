/* The calls of the search with a stock, with 30 jobs and two forks in 10,000 slots, 64 zones and 64
 * KiB. Fails past the documented limits. The stocks are those that make a free slot hardest to
 * find. */
#include "calls.h"
#include "seqbeam/stock.h"
#include "simulator/shelves.h"

#define STOCK_JOBS 30U
#define STOPS 14U
#define SLICES 60U /* of work before a stop, where the search does not run to its end */

typedef enum filling {
    EMPTY,
    PACKED,         /* to 85%, from the stations on */
    ONE_FAR_SLOT,   /* is free */
    ONE_FULL_ZONE,  /* which has the stations' half of the rack */
    FRONTS_ONLY,    /* so that the empty half is out of reach, but for the far lane */
    SPARSE,         /* one front in 97 is free, so that most zones are full */
    TOP_LEVEL_FULL, /* but for its far end */
    LOW_REARS_FREE, /* behind full fronts, and nothing else */
    FILLING_COUNT
} filling;

typedef struct shape {
    uint16_t columns;
    uint16_t levels;
    uint8_t depth;
} shape;

static const shape shapes[] = {{100, 25, 2}, {2500, 1, 2}, {1250, 2, 2}, {500, 5, 2},
                               {2, 1250, 2}, {2500, 2, 1}, {200, 25, 1}};

static uint8_t arena[64 * 1024];
static uint8_t
    image[SQB_STOCK_IMAGE_BYTES(STOCK_JOBS, STOCK_JOBS, MINI_LOAD_SLOTS + STATION_COUNT)];
static sqb_crane crane;
static sqb_zone zones[SQB_MAX_ZONES];

static const sqb_planner_setup setup = {.crane = &crane, .capacity = STOCK_JOBS};
static const rig bench = {&setup, &sqb_search_stock, arena, sizeof arena, image, sizeof image};

/* The first zone is half of the rack, and each other a far column or a high level. */
static void reshape(shape size) {
    static int32_t level_y[MINI_LOAD_SLOTS / 4];
    for (int32_t level = 0; level < (int32_t)(sizeof level_y / sizeof *level_y); level++) {
        level_y[level] = 400 + 450 * level + 100 * (level % 2);
    }
    zones[0] = (sqb_zone){1, size.columns / 2, 1, size.levels};
    for (uint16_t zone = 1; zone < SQB_MAX_ZONES; zone++) {
        const uint16_t column = (uint16_t)(size.columns - zone % size.columns);
        const uint16_t level = (uint16_t)(size.levels - zone / 2 % size.levels);
        zones[zone] = zone % 2 == 0 ? (sqb_zone){column, column, 1, size.levels}
                                    : (sqb_zone){1, size.columns, level, level};
    }
    crane = mini_load_crane;
    crane.columns = size.columns;
    crane.levels = size.levels;
    crane.depth = size.depth;
    crane.pitch.x = crane.fork_pitch = 390;
    crane.level_y = level_y;
    crane.zones = zones;
    crane.zone_count = SQB_MAX_ZONES;
}

static bool begins_full(filling kind, uint32_t index) {
    const sqb_location slot = slot_of_index(&crane, index);
    switch (kind) {
    case TOP_LEVEL_FULL:
        return slot.level == crane.levels && slot.column != crane.columns;
    case LOW_REARS_FREE:
        return slot.level != 1 || has_rear(&crane, slot);
    case PACKED:
        return index < MINI_LOAD_SLOTS / 100 * 85;
    case ONE_FAR_SLOT:
        return index != MINI_LOAD_SLOTS - 1;
    case ONE_FULL_ZONE:
        return index < MINI_LOAD_SLOTS / 2;
    case SPARSE:
        return index % 194 != 1;
    case FRONTS_ONLY:
        return index % 2 != 0 && index != MINI_LOAD_SLOTS - 1;
    default:
        return false;
    }
}

/* Measuring takes far longer than the call, so only some are measured. */
static bool fill(sqb_planner *planner, filling kind) {
    sqb_error error = SQB_OK;
    for (uint32_t index = 0; error == SQB_OK && index < MINI_LOAD_SLOTS; index++) {
        const sqb_location slot = slot_of_index(&crane, index);
        if (index % 499 == 0) {
            MEASURE("set_stock",
                    error = sqb_planner_set_stock(planner, slot, begins_full(kind, index)));
        } else if (begins_full(kind, index)) {
            error = sqb_planner_set_stock(planner, slot, true);
        }
    }
    return error == SQB_OK;
}

static sqb_location any_slot(warehouse *system) {
    return slot_of_index(&crane, warehouse_draw(system, MINI_LOAD_SLOTS));
}

/* Stores, retrievals and some moves. Those that the stock makes impossible are refused. */
static void add_orders(sqb_planner *planner, warehouse *system) {
    while (sqb_planner_best(planner).length < STOCK_JOBS) {
        const uint32_t kind = warehouse_draw(system, 12);
        const uint32_t after = some_id(planner, system);
        sqb_crane_job job = {.id = ++system->orders, .from = any_slot(system), .due = 600000};
        const uint32_t zone = kind % 4 == 2 ? 1 + warehouse_draw(system, SQB_MAX_ZONES) : kind % 4;
        job.to = kind % 4 == 3 ? any_slot(system) : sqb_in_zone((uint16_t)zone);
        if (kind < 4) {
            job.from = (sqb_location){.side = SQB_STATION, .station = INBOUND};
        } else if (kind < 8) {
            job.to = (sqb_location){.side = SQB_STATION, .station = OUTBOUND};
        }
        MEASURE("add", sqb_planner_add(planner, &job, &after, job.id % 8 == 0));
    }
}

static void ask_questions(sqb_planner *planner, warehouse *system) {
    const uint32_t id = some_id(planner, system);
    const sqb_location slot = any_slot(system);
    sqb_standing standing = {0};
    sqb_stop stop;
    uint32_t room = 0;
    bool is_full = false;
    MEASURE("stock", sqb_planner_stock(planner, slot, &is_full));
    MEASURE("room", sqb_planner_room(planner, SQB_WHOLE_RACK, &room));
    MEASURE("standing", sqb_planner_standing(planner, id, &standing));
    MEASURE("stop_for", sqb_planner_stop_for(planner, id, &stop));
    MEASURE("abort_stop", sqb_planner_abort_stop(planner));
}

static void change_jobs(sqb_planner *planner, warehouse *system) {
    const uint32_t first = some_id(planner, system);
    const uint32_t second = some_id(planner, system);
    const sqb_location slot = any_slot(system);
    sqb_standing standing = {0};
    sqb_planner_standing(planner, first, &standing);
    standing.job.to = slot;
    MEASURE("update", sqb_planner_update(planner, &standing.job));
    sqb_planner_standing(planner, first, &standing);
    if (standing.reason == SQB_NEEDS_A_PLACE) { /* or it would block its fork for good */
        standing.job.to = (sqb_location){.side = SQB_STATION, .station = OUTBOUND};
        MEASURE("update", sqb_planner_update(planner, &standing.job));
    }
    MEASURE("link", sqb_planner_link(planner, first, second));
    MEASURE("cancel", sqb_planner_cancel(planner, first));
    MEASURE("hold", sqb_planner_hold(planner, slot));
    MEASURE("free", sqb_planner_free(planner, slot));
}

/* Each stop is aborted, and then dictated. */
static bool make_a_stop(sqb_planner *planner, uint32_t *stops) {
    sqb_stop stop = {0};
    sqb_error error = SQB_OK;
    MEASURE("next_stop", error = sqb_planner_next_stop(planner, &stop));
    if (error == SQB_OK && stop.operation_count != 0) {
        MEASURE("abort_stop", sqb_planner_abort_stop(planner));
        MEASURE("dictate_stop", sqb_planner_dictate_stop(planner, &stop));
        MEASURE("stop_done", error = sqb_planner_stop_done(planner, NULL));
        ++*stops;
    }
    return error == SQB_OK;
}

/* Every other stop has no search to advise it. */
static bool exercise(filling kind) {
    warehouse system = {.seed = kind};
    sqb_planner *planner = NULL;
    uint32_t stops = 0;
    bool is_well = start_on(&bench, &planner) && fill(planner, kind);
    for (uint32_t round = 0; is_well && round < STOPS; round++) {
        add_orders(planner, &system);
        ask_questions(planner, &system);
        const uint32_t slices = round == 0 ? UINT32_MAX : SLICES;
        for (uint32_t slice = 0; round % 2 == 0 && slice < slices && !sqb_planner_finished(planner);
             slice++) {
            MEASURE("step of 16", sqb_planner_step(planner, 16));
        }
        is_well =
            (round != STOPS / 2 || lose_power(&bench, &planner)) && make_a_stop(planner, &stops);
        change_jobs(planner, &system);
    }
    return is_well && stops > STOPS / 2;
}

int main(void) {
    bool is_well = true;
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        reshape(shapes[i]);
        for (filling kind = EMPTY; kind < FILLING_COUNT; kind++) {
            is_well = exercise(kind) && is_well;
        }
    }
    return report_calls() && is_well ? 0 : 1;
}
