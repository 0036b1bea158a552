/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/seqbeam.h>

#define ROUNDS_IS_FLOWSHOP 0
#define ROUNDS_HAS_WINDOWS 1
#define ROUNDS_HAS_NAMES 0
#define ROUNDS_NODES 4
#define ROUNDS_DECIMALS 2

static const int16_t rounds_costs[] = {
    0, 250, 400, 125,
    250, 0, 150, 300,
    400, 150, 0, 200,
    125, 300, 200, 0,
};

static const sqb_window rounds_windows[] = {
    {0, 10000},
    {800, 2000},
    {0, 450},
    {0, 3000},
};

const sqb_problem rounds = {
    .node_count = 4,
    .costs16 = rounds_costs,
    .start = 0,
    .ending = SQB_END_AT_START,
    .windows = rounds_windows,
};
