/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/flowshop.h>

#define MILL_IS_FLOWSHOP 1
#define MILL_HAS_WINDOWS 0
#define MILL_HAS_NAMES 0
#define MILL_NODES 8
#define MILL_DECIMALS 0
#define MILL_MACHINES 4

static const int32_t mill_times[] = {
    19, 42, 38, 50,
    15, 42, 23, 12,
    26, 47, 21, 58,
    1, 41, 44, 6,
    42, 2, 58, 2,
    6, 55, 29, 45,
    15, 6, 3, 40,
    20, 53, 47, 55,
};

const sqb_flowshop mill = {
    .job_count = 8,
    .machine_count = 4,
    .times = mill_times,
};
