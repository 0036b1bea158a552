/* The form of what on_target.sh writes: the output of `seqbeam export`, then the budget. */
#include <seqbeam/seqbeam.h>

#define PROBLEM_IS_FLOWSHOP 0
#define PROBLEM_HAS_WINDOWS 0
#define PROBLEM_HAS_NAMES 1
#define PROBLEM_DECIMALS 0

static const int8_t problem_costs[] = {0, 3, 4, 0};
static const sqb_problem problem = {.node_count = 2, .costs8 = problem_costs};
static const char *const problem_names[] = {"first", "second"};

#define ARENA_BYTES (8 * 1024)
#define MOST_INSTRUCTIONS UINT64_MAX
#define MOST_WORK 1000
#define METHOD auto
#define BOUND NULL
#define SEED 0U
