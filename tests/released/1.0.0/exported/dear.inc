/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/seqbeam.h>

#define DEAR_IS_FLOWSHOP 0
#define DEAR_HAS_WINDOWS 0
#define DEAR_HAS_NAMES 0
#define DEAR_NODES 4
#define DEAR_DECIMALS 0

static const int32_t dear_costs[] = {
    0, 70000, 2147483647, 2147483647,
    52000, 0, 38000, 91000,
    61000, 33000, 0, 87000,
    40000, 99000, 56000, 0,
};

const sqb_problem dear = {
    .node_count = 4,
    .costs32 = dear_costs,
    .start = 0,
    .end = 3,
    .ending = SQB_END_AT_NODE,
};
