#include "warehouse.h"

static const sqb_point stations[STATION_COUNT] = {
    [INBOUND] = {0, 500}, [OUTBOUND] = {0, 2100}, [PICKING] = {0, 8500}};

const sqb_crane warehouse_crane = {
    .travel = {.speed = 3500, .acceleration = 550, .deceleration = 700},
    .hoist = {.speed = 1100, .acceleration = 800},
    .settle_time = 500,
    .fork_time = 4000,
    .columns = 60,
    .levels = 14,
    .depth = 2,
    .first_slot = {2800, 500},
    .pitch = {1300, 1600},
    .stations = stations,
    .station_count = STATION_COUNT,
};

static const sqb_point mini_load_stations[STATION_COUNT] = {
    [INBOUND] = {0, 800}, [OUTBOUND] = {0, 1700}, [PICKING] = {0, 5200}};

static const bool is_twin_station[STATION_COUNT] = {[INBOUND] = true, [OUTBOUND] = true};

static const int32_t level_y[] = {400,  1050,  1700,  2350,  3000,  3650,  4300, 4950, 5400,
                                  5850, 6300,  6750,  7200,  7650,  8100,  8550, 9000, 9350,
                                  9700, 10050, 10400, 10750, 11100, 11450, 11800};

static const sqb_zone zones[] = {[LOW_LEVELS - 1] = {1, 100, 1, 8},
                                 [FAR_END - 1] = {71, 100, 1, 25}};

const sqb_crane mini_load_crane = {
    .travel = {.speed = 6000, .acceleration = 3000},
    .hoist = {.speed = 3000, .acceleration = 3000},
    .settle_time = 150,
    .fork_time = 2200,
    .rear_fork_time = 3100,
    .columns = 100,
    .levels = sizeof level_y / sizeof *level_y,
    .depth = 2,
    .first_slot = {1800, 400},
    .pitch = {500, 0},
    .level_y = level_y,
    .stations = mini_load_stations,
    .station_count = STATION_COUNT,
    .forks = 2,
    .fork_pitch = 500,
    .is_twin_station = is_twin_station,
    .zones = zones,
    .zone_count = sizeof zones / sizeof *zones,
};

uint32_t warehouse_draw(warehouse *system, uint32_t limit) {
    system->seed = system->seed * 1664525U + 1013904223U;
    return (uint32_t)(((uint64_t)system->seed * limit) >> 32);
}

static sqb_location any_slot(warehouse *system) {
    sqb_location slot = {.side = warehouse_draw(system, 2) != 0 ? SQB_LEFT : SQB_RIGHT};
    slot.column = (uint16_t)(1 + warehouse_draw(system, warehouse_crane.columns));
    slot.level = (uint16_t)(1 + warehouse_draw(system, warehouse_crane.levels));
    slot.depth = (uint8_t)(1 + warehouse_draw(system, warehouse_crane.depth));
    return slot;
}

sqb_crane_job warehouse_order(warehouse *system) {
    sqb_crane_job job = {.id = ++system->orders};
    const uint32_t kind = warehouse_draw(system, 20);
    job.from = any_slot(system);
    job.to = any_slot(system);
    if (kind < 9) {
        job.from = (sqb_location){.side = SQB_STATION, .station = INBOUND};
    } else if (kind < 18) {
        job.to = (sqb_location){.side = SQB_STATION, .station = kind < 15 ? OUTBOUND : PICKING};
    }
    return job;
}
