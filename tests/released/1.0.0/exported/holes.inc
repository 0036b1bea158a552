/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/seqbeam.h>

#define HOLES_IS_FLOWSHOP 0
#define HOLES_HAS_WINDOWS 0
#define HOLES_HAS_NAMES 0
#define HOLES_NODES 5
#define HOLES_DECIMALS 0

static const int8_t holes_costs[] = {
    0, 51, 31, 40, 25,
    51, 0, 40, 31, 62,
    31, 40, 0, 51, 25,
    40, 31, 51, 0, 62,
    25, 62, 25, 62, 0,
};

const sqb_problem holes = {
    .node_count = 5,
    .costs8 = holes_costs,
    .start = 0,
    .ending = SQB_END_AT_START,
};
