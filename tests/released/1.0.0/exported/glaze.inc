/* Written by seqbeam export. Nodes count from 0. Divide costs by 10^DECIMALS. */
#include <seqbeam/seqbeam.h>

#define GLAZE_IS_FLOWSHOP 0
#define GLAZE_HAS_WINDOWS 0
#define GLAZE_HAS_NAMES 1
#define GLAZE_NODES 4
#define GLAZE_DECIMALS 2

static const int16_t glaze_costs[] = {
    0, 25, 150, 80,
    240, 0, 60, 55,
    500, 375, 0, 210,
    320, 32767, 70, 0,
};

static const sqb_precedence glaze_precedences[] = {
    {2, 3},
};

const sqb_problem glaze = {
    .node_count = 4,
    .costs16 = glaze_costs,
    .precedences = glaze_precedences,
    .precedence_count = 1,
    .start = 0,
    .ending = SQB_END_ANYWHERE,
};

const char *const glaze_names[] = {
    "clear",
    "cr\303\250me",
    "blue, deep",
    "ochre",
};
