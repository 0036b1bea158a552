/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/seqbeam.h>

#define PROBLEM_IS_FLOWSHOP 0
#define PROBLEM_HAS_WINDOWS 0
#define PROBLEM_HAS_NAMES 0
#define PROBLEM_NODES 6
#define PROBLEM_DECIMALS 0

static const int8_t problem_costs[] = {
    0, 8, 3, 1, 1, 127,
    -1, 0, 4, 9, 1, 4,
    -1, 6, 0, 5, 7, 2,
    -1, -1, 4, 0, 3, 1,
    -1, 0, 2, -1, 0, 6,
    -1, -1, -1, -1, -1, 0,
};

const sqb_problem problem = {
    .node_count = 6,
    .costs8 = problem_costs,
    .start = 0,
    .end = 5,
    .ending = SQB_END_AT_NODE,
};
