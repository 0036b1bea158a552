/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/seqbeam.h>

#define STREETS_IS_FLOWSHOP 0
#define STREETS_HAS_WINDOWS 0
#define STREETS_HAS_NAMES 0
#define STREETS_NODES 4
#define STREETS_DECIMALS 0

static const int8_t streets_costs[] = {
    0, 127, 6, 0,
    5, 0, 127, 1,
    127, 0, 0, 127,
    127, 127, 8, 0,
};

const sqb_problem streets = {
    .node_count = 4,
    .costs8 = streets_costs,
    .start = 0,
    .ending = SQB_END_AT_START,
};
