/* What `seqbeam export` wrote for the samples still compiles, and solves to the costs that 1.0.0
 * proved. ../CMakeLists.txt also builds this over what today's command writes. */
#include "expect.h"

#include "dear.inc"
#include "glaze.inc"
#include "holes.inc"
#include "mill.inc"
#include "oven.inc"
#include "press.inc"
#include "rounds.inc"
#include "streets.inc"

#include <string.h>

#define WORK 10000000U

#define EXPECT_MACROS(NAME, is_flowshop, has_windows, has_names, nodes, decimals)                  \
    EXPECT_EQUAL(NAME##_IS_FLOWSHOP, is_flowshop);                                                 \
    EXPECT_EQUAL(NAME##_HAS_WINDOWS, has_windows);                                                 \
    EXPECT_EQUAL(NAME##_HAS_NAMES, has_names);                                                     \
    EXPECT_EQUAL(NAME##_NODES, nodes);                                                             \
    EXPECT_EQUAL(NAME##_DECIMALS, decimals)

static uint8_t arena[256 * 1024];

/* -1 without a proof. */
static int64_t optimum(const sqb_problem *data) {
    sqb_result best;
    const sqb_error error =
        sqb_solve(&best, arena, sizeof arena, data, &sqb_method_auto, NULL, WORK);
    return error == SQB_OK && best.status == SQB_OPTIMAL ? best.cost : -1;
}

static void macros_and_names(void) {
    EXPECT_MACROS(PROBLEM, 0, 0, 0, 6, 0);
    EXPECT_MACROS(GLAZE, 0, 0, 1, 4, 2);
    EXPECT_MACROS(ROUNDS, 0, 1, 0, 4, 2);
    EXPECT_MACROS(MILL, 1, 0, 0, 8, 0);
    EXPECT_EQUAL(MILL_MACHINES, 4);
    EXPECT_EQUAL(COUNT_OF(glaze_names), GLAZE_NODES);
    EXPECT(strcmp(glaze_names[1], "cr\xC3\xA8me") == 0);
    EXPECT(strcmp(glaze_names[2], "blue, deep") == 0);
}

int main(void) {
    macros_and_names();
    EXPECT(problem.costs8 != NULL && press.costs16 != NULL && dear.costs32 != NULL);

    EXPECT_EQUAL(optimum(&problem), 24);
    EXPECT_EQUAL(optimum(&press), 2020);
    EXPECT_EQUAL(optimum(&streets), 13);
    EXPECT_EQUAL(optimum(&holes), 161);
    EXPECT_EQUAL(optimum(&glaze), 295);
    EXPECT_EQUAL(optimum(&rounds), 725);
    EXPECT_EQUAL(optimum(&dear), 195000);

    sqb_result best;
    EXPECT_EQUAL(
        sqb_flowshop_solve(&best, arena, sizeof arena, &mill, &sqb_flowshop_auto, NULL, WORK),
        SQB_OK);
    EXPECT_EQUAL(best.status, SQB_OPTIMAL);
    EXPECT_EQUAL(best.cost, 358);
    return verdict();
}
