/* sqb_flowshop_clm: the hybrid of Framinan and Pastor. A best-first branch and bound over prefixes
 * hands orders to Complete Local Search with Memory. The lists have the paper's names.
 *
 *     TREE = the empty prefix, LIVE = the incumbent                    CLEAR_MEMORY
 *     until both are empty, an iteration:
 *         ten times:
 *             take the prefix of least bound from TREE                 TAKE_PREFIX
 *             for each job that could come next:                       SUM_PREFIX, BRANCH
 *                 add that child to TREE, or to FORBIDDEN if it is hopeless
 *             complete the best child by NEH, and add it to LIVE       COMPLETE
 *         ten times for each order that LIVE now has:
 *             move the best order from LIVE to DEAD                    TAKE_ORDER
 *             for each of its jobs, at each other place:               PRICE_MOVES
 *                 if that is better, offer it and add it to NEWGEN     LIST_MOVES
 *             move NEWGEN to LIVE                                      TRANSFER
 *         empty LIVE
 *
 * A prefix is kept as a whole order, of which so many jobs are fixed. */
#include "../flowshop/neh.h"
#include "clm_bound.h"
#include "clm_memory.h"
#include "pool.h"

static const sqb_tariff TO_END_BRANCHING = {.each = 80};
/* By the job. */
static const sqb_tariff TO_TAKE_A_PREFIX = {.once = 600, .each = 2};
static const sqb_tariff TO_ADD_A_CHILD = {.once = 300, .each = 6};
static const sqb_tariff TO_BEGIN_A_COMPLETION = {.once = 100, .each = 12};
static const sqb_tariff TO_ADMIT_A_COMPLETION = {.once = 200, .each = 12};
static const sqb_tariff TO_TAKE_AN_ORDER = {.once = 400, .each = 20};
static const sqb_tariff TO_ADMIT_A_NEIGHBOUR = {.once = 300, .each = 40};
static const sqb_tariff TO_PUT_A_JOB_BACK = {.once = 100, .each = 12};
static const sqb_tariff TO_TRANSFER_AN_ORDER = {.once = 400, .each = 4};
/* By the machine. */
static const sqb_tariff TO_SUM_OR_BOUND_A_JOB = {.once = 40, .each = 20};

/* How an iteration divides its work between the two searches. */
#define PREFIXES_AN_ITERATION 10U
#define SEARCHES_AN_ORDER 10U

/* The memory, LIVE and NEWGEN each get an eighth of the spare room. TREE gets the rest, as a proof
 * depends on it alone. An iteration searches few orders, so a larger LIVE would gain little. */
#define SHARES 8U
#define MOST_LIVE_BYTES (UINT32_C(1) << 20)
/* The three pools, and one more for the memory, whose least is less than a pool's. */
#define LEAST_POOLS_RESERVED 4U

typedef enum clm_phase {
    CLEAR_MEMORY,
    TAKE_PREFIX,
    SUM_PREFIX,
    BRANCH,
    COMPLETE,
    TAKE_ORDER,
    PRICE_MOVES,
    LIST_MOVES,
    TRANSFER
} clm_phase;

typedef struct clm {
    sqb_neh neh;     /* its sequence also prices the moves */
    sqb_pool tree;   /* of prefixes, by bound */
    sqb_pool live;   /* of orders, by makespan */
    sqb_pool newgen; /* likewise */
    sqb_clm_memory memory;
    sqb_clm_bound bound;
    uint32_t *makespans;  /* with the lifted job at each place */
    sqb_node *moved;      /* `order` with one job moved */
    sqb_node *order;      /* the prefix or the order in hand */
    sqb_pool_entry taken; /* and its entry */
    clm_phase phase;
    uint32_t place; /* in `order`: of the next job to sum or to branch on, or of the lifted one */

    /* The branch and bound. */
    uint32_t prefixes_left;
    uint32_t best_child; /* the place of its job */
    uint32_t best_child_bound;

    /* The local search. */
    uint32_t searches_left;
    uint32_t target; /* the next place to list for the lifted job */
} clm;
SQB_STATE_BYTES(clm, 344);

static uint32_t spare_room(const sqb_arena *arena, uint32_t jobs) {
    sqb_arena trial = sqb_arena_trial(arena);
    sqb_pool least;
    for (uint32_t i = 0; i < LEAST_POOLS_RESERVED; i++) {
        sqb_pool_lay_out(&least, &trial, jobs, 0);
    }
    return sqb_arena_left(&trial);
}

/* TREE takes all that is left, so the state is carved first. Where it has no room, a stand-in lets
 * the measuring go on. */
static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    clm stand_in;
    clm *carved = SQB_CARVE_STATE(arena, clm);
    clm *hybrid = carved != NULL ? carved : &stand_in;
    hybrid->phase = CLEAR_MEMORY;
    sqb_neh_lay_out(&hybrid->neh, arena, shop);
    hybrid->makespans = SQB_CARVE(arena, uint32_t, shop->jobs);
    sqb_clm_bound_lay_out(&hybrid->bound, arena, shop);
    hybrid->order = SQB_CARVE(arena, sqb_node, shop->jobs);
    hybrid->moved = SQB_CARVE(arena, sqb_node, shop->jobs);
    const uint32_t share = spare_room(arena, shop->jobs) / SHARES;
    sqb_clm_memory_lay_out(&hybrid->memory, arena, share);
    sqb_pool_lay_out(&hybrid->live, arena, shop->jobs, sqb_min(share, MOST_LIVE_BYTES));
    sqb_pool_lay_out(&hybrid->newgen, arena, shop->jobs, sqb_min(share, MOST_LIVE_BYTES));
    sqb_pool_lay_out(&hybrid->tree, arena, shop->jobs, sqb_arena_left(arena));
    return carved;
}

static const sqb_shop *shop_of(const clm *hybrid) {
    return hybrid->neh.sequence.shop;
}

/* Fills `moved` with the order in hand after one job has changed its place. */
static void move_job(const clm *hybrid, uint32_t from, uint32_t to) {
    const uint32_t jobs = shop_of(hybrid)->jobs;
    SQB_ASSERT(from < jobs && to < jobs);
    sqb_node *moved = hybrid->moved;
    const sqb_node *order = hybrid->order;
    memcpy(moved, order, jobs * sizeof *moved);
    if (from < to) {
        memcpy(moved + from, order + from + 1, (to - from) * sizeof *moved);
    } else {
        memcpy(moved + to + 1, order + to, (from - to) * sizeof *moved);
    }
    moved[to] = order[from];
}

/* Adds an order to LIVE or NEWGEN, unless it is in one of them or in DEAD. */
static void admit(const clm *hybrid, sqb_pool *pool, const sqb_node *order, uint32_t makespan) {
    const sqb_clm_memory *memory = &hybrid->memory;
    const uint32_t fingerprint = sqb_clm_fingerprint(order, shop_of(hybrid)->jobs);
    if (!sqb_clm_is_marked(memory, SQB_CLM_DEAD, fingerprint) &&
        !sqb_clm_is_marked(memory, SQB_CLM_WAITING, fingerprint)) {
        sqb_clm_mark(memory, SQB_CLM_WAITING, fingerprint);
        sqb_pool_add(pool, makespan, 0, order);
    }
}

static void begin_iteration(clm *hybrid) {
    SQB_ASSERT(hybrid->newgen.count == 0);
    sqb_pool_clear(&hybrid->live);
    sqb_clm_forget_waiting(&hybrid->memory);
    hybrid->prefixes_left = PREFIXES_AN_ITERATION;
    hybrid->phase = TAKE_PREFIX;
}

static sqb_effort clear_memory(clm *hybrid) {
    const sqb_effort effort = sqb_clm_memory_clear(&hybrid->memory);
    if (sqb_clm_memory_is_ready(&hybrid->memory)) {
        const sqb_shop *shop = shop_of(hybrid);
        begin_iteration(hybrid);
        sqb_pool_add(&hybrid->tree, shop->best->lower_bound, 0, shop->best->order);
        sqb_pool_add(&hybrid->live, sqb_shop_best(shop), 0, shop->best->order);
    }
    return effort;
}

/* Every order that beats the incumbent begins with a prefix that TREE holds or has dropped. */
static void raise_bound(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    sqb_pool *tree = &hybrid->tree;
    if (sqb_pool_least(tree) >= sqb_shop_best(shop)) {
        sqb_pool_clear(tree);
    }
    sqb_incumbent_raise_bound(shop->best, sqb_min(sqb_pool_least(tree), tree->least_dropped));
}

static sqb_effort take_prefix(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    raise_bound(hybrid);
    if (hybrid->tree.count == 0 && hybrid->live.count == 0) {
        return SQB_DONE;
    }
    if (hybrid->tree.count == 0 || hybrid->prefixes_left == 0) {
        hybrid->searches_left = SEARCHES_AN_ORDER * hybrid->live.count;
        hybrid->phase = TAKE_ORDER;
        return sqb_charge(TO_END_BRANCHING, 1);
    }
    hybrid->prefixes_left--;
    hybrid->taken = sqb_pool_take(&hybrid->tree, hybrid->order);
    /* With one job left a bound is exact. The best such child was completed and offered, so neither
     * it nor its sibling can still beat the incumbent. */
    SQB_ASSERT(hybrid->taken.fixed + 2 <= shop->jobs);
    sqb_clm_bound_reset(&hybrid->bound, shop);
    hybrid->place = 0;
    hybrid->phase = SUM_PREFIX;
    return sqb_charge(TO_TAKE_A_PREFIX, shop->jobs) + sqb_shop_row_effort(shop);
}

static sqb_effort sum_prefix(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    const uint32_t place = hybrid->place++;
    if (place < hybrid->taken.fixed) {
        sqb_clm_bound_add_fixed(&hybrid->bound, shop, hybrid->order[place]);
    } else {
        sqb_clm_bound_add_free(&hybrid->bound, shop, hybrid->order[place]);
    }
    if (hybrid->place == shop->jobs) {
        hybrid->place = hybrid->taken.fixed;
        hybrid->best_child_bound = UINT32_MAX;
        hybrid->phase = BRANCH;
    }
    return sqb_charge(TO_SUM_OR_BOUND_A_JOB, shop->machines);
}

static sqb_effort begin_completion(clm *hybrid) {
    const uint32_t fixed = hybrid->taken.fixed;
    move_job(hybrid, hybrid->best_child, fixed);
    sqb_neh_complete(&hybrid->neh, hybrid->moved, fixed + 1);
    hybrid->neh.sequence.makespans = NULL;
    hybrid->phase = COMPLETE;
    return sqb_charge(TO_BEGIN_A_COMPLETION, shop_of(hybrid)->jobs);
}

static sqb_effort branch(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    const uint32_t fixed = hybrid->taken.fixed;
    if (hybrid->place == shop->jobs) {
        return begin_completion(hybrid);
    }
    const uint32_t from = hybrid->place++;
    const uint32_t bound = sqb_max(hybrid->taken.value,
                                   sqb_clm_bound_child(&hybrid->bound, shop, hybrid->order[from]));
    if (bound < hybrid->best_child_bound) {
        hybrid->best_child_bound = bound;
        hybrid->best_child = from;
    }
    move_job(hybrid, from, fixed);
    if (bound < sqb_shop_best(shop)) {
        sqb_pool_add(&hybrid->tree, bound, fixed + 1, hybrid->moved);
    } else {
        const uint32_t fingerprint = sqb_clm_fingerprint(hybrid->moved, fixed + 1);
        sqb_clm_mark(&hybrid->memory, SQB_CLM_FORBIDDEN, fingerprint);
    }
    return sqb_charge(TO_ADD_A_CHILD, shop->jobs) +
           sqb_charge(TO_SUM_OR_BOUND_A_JOB, shop->machines);
}

static sqb_effort complete(clm *hybrid) {
    const sqb_effort effort = sqb_neh_advance(&hybrid->neh);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_sequence *sequence = &hybrid->neh.sequence;
    admit(hybrid, &hybrid->live, sequence->order, sequence->best_makespan);
    hybrid->phase = TAKE_PREFIX;
    return sqb_charge(TO_ADMIT_A_COMPLETION, sequence->length);
}

static void lift_job(clm *hybrid, uint32_t place) {
    sqb_sequence *sequence = &hybrid->neh.sequence;
    const sqb_node job = sqb_sequence_remove(sequence, place);
    sqb_sequence_seek(sequence, job, 0, hybrid->taken.value);
    hybrid->place = place;
    hybrid->phase = PRICE_MOVES;
}

static sqb_effort take_order(clm *hybrid) {
    const uint32_t jobs = shop_of(hybrid)->jobs;
    if (hybrid->live.count == 0 || hybrid->searches_left == 0) {
        begin_iteration(hybrid);
        return SQB_EFFORT_CALL;
    }
    hybrid->searches_left--;
    hybrid->taken = sqb_pool_take(&hybrid->live, hybrid->order);
    sqb_clm_mark(&hybrid->memory, SQB_CLM_DEAD, sqb_clm_fingerprint(hybrid->order, jobs));
    sqb_sequence_load(&hybrid->neh.sequence, hybrid->order, jobs);
    hybrid->neh.sequence.makespans = hybrid->makespans;
    lift_job(hybrid, 0);
    return sqb_charge(TO_TAKE_AN_ORDER, jobs);
}

static sqb_effort price_moves(clm *hybrid) {
    const sqb_effort effort = sqb_sequence_advance(&hybrid->neh.sequence);
    if (effort != SQB_DONE) {
        return effort;
    }
    SQB_ASSERT(hybrid->makespans[hybrid->place] == hybrid->taken.value);
    hybrid->target = 0;
    hybrid->phase = LIST_MOVES;
    return SQB_EFFORT_CALL;
}

/* A piece lists one move. The paper's threshold is the makespan of the order in hand. */
static sqb_effort list_moves(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    const uint32_t from = hybrid->place;
    while (hybrid->target < shop->jobs) {
        const uint32_t to = hybrid->target++;
        const uint32_t makespan = hybrid->makespans[to];
        if (makespan < hybrid->taken.value) {
            move_job(hybrid, from, to);
            sqb_shop_offer(shop, hybrid->moved, makespan);
            if (!sqb_clm_is_forbidden(&hybrid->memory, hybrid->moved, shop->jobs)) {
                admit(hybrid, &hybrid->newgen, hybrid->moved, makespan);
            }
            return sqb_charge(TO_ADMIT_A_NEIGHBOUR, shop->jobs);
        }
    }
    sqb_sequence_insert(&hybrid->neh.sequence, from, hybrid->order[from]);
    if (from + 1 < shop->jobs) {
        lift_job(hybrid, from + 1);
    } else {
        hybrid->phase = TRANSFER;
    }
    return sqb_charge(TO_PUT_A_JOB_BACK, shop->jobs);
}

static sqb_effort transfer(clm *hybrid) {
    if (hybrid->newgen.count == 0) {
        hybrid->phase = TAKE_ORDER;
        return SQB_EFFORT_CALL;
    }
    const sqb_pool_entry entry = sqb_pool_take(&hybrid->newgen, hybrid->moved);
    sqb_pool_add(&hybrid->live, entry.value, 0, hybrid->moved);
    return sqb_charge(TO_TRANSFER_AN_ORDER, shop_of(hybrid)->jobs);
}

static sqb_effort advance(void *state) {
    clm *hybrid = state;
    switch (hybrid->phase) {
    case CLEAR_MEMORY:
        return clear_memory(hybrid);
    case TAKE_PREFIX:
        return take_prefix(hybrid);
    case SUM_PREFIX:
        return sum_prefix(hybrid);
    case BRANCH:
        return branch(hybrid);
    case COMPLETE:
        return complete(hybrid);
    case TAKE_ORDER:
        return take_order(hybrid);
    case PRICE_MOVES:
        return price_moves(hybrid);
    case LIST_MOVES:
        return list_moves(hybrid);
    case TRANSFER:
        return transfer(hybrid);
    }
    return SQB_DONE;
}

const sqb_flowshop_method sqb_flowshop_clm = {.lay_out = lay_out, .advance = advance};
