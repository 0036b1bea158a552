/* The hybrid of Framinan and Pastor. Each round opens the most promising nodes of a branch and
 * bound tree, completes the best child of each by NEH, and hands those orders to Complete Local
 * Search with Memory. The lists have the paper's names. */
#include "../flowshop/neh.h"
#include "pool.h"

#define NODES_PER_ROUND 10U
#define SEARCHES_PER_ORDER 10U
#define MOST_LIVE_BYTES (UINT32_C(1) << 20)
#define MOST_MARKS (UINT32_C(1) << 18)
#define MARKS_PER_PIECE 2048U

enum {
    CLEAR_MARKS,
    TAKE_NODE,
    SUM_NODE,
    BRANCH,
    COMPLETE,
    TAKE_ORDER,
    PRICE_MOVES,
    LIST_MOVES,
    TRANSFER
};

/* Membership is a fingerprint in one table, where a newer mark overwrites an older. A lost mark or
 * a false match only changes which orders the local search visits. WAITING, for LIVE and NEWGEN, is
 * counted up to forget its marks. */
enum {
    DEAD,
    FORBIDDEN,
    FIRST_WAITING
};

/* What the unplaced jobs of a node leave for one machine to do. */
typedef struct machine_rest {
    uint32_t load;
    uint32_t least_tail; /* the least time that one of the jobs needs after this machine */
    uint32_t second_tail;
} machine_rest;

typedef struct clm {
    sqb_neh neh;
    sqb_pool tree;
    sqb_pool live;
    sqb_pool newgen;
    uint32_t *marks;
    uint32_t *makespans;
    uint32_t *free_at;
    machine_rest *rest;
    sqb_node *order; /* of the node or the order in hand */
    sqb_node *moved;
    sqb_pool_entry current;
    uint32_t mark_count;
    uint32_t waiting;
    uint32_t nodes_left;
    uint32_t searches_left;
    uint32_t cursor;
    uint32_t target;
    uint32_t best_child;
    uint32_t best_child_bound;
    uint8_t phase;
} clm;
SQB_STATE_BYTES(clm, 344);

static void *lay_out(sqb_arena *arena, const sqb_shop *shop) {
    clm measured;
    clm *carved = SQB_CARVE_STATE(arena, clm);
    clm *hybrid = carved != NULL ? carved : &measured;
    sqb_neh_lay_out(&hybrid->neh, arena, shop);
    hybrid->makespans = SQB_CARVE(arena, uint32_t, shop->jobs);
    hybrid->free_at = SQB_CARVE(arena, uint32_t, shop->machines);
    hybrid->rest = SQB_CARVE(arena, machine_rest, shop->machines);
    hybrid->order = SQB_CARVE(arena, sqb_node, shop->jobs);
    hybrid->moved = SQB_CARVE(arena, sqb_node, shop->jobs);
    sqb_arena spare = sqb_arena_trial(arena);
    for (uint32_t pools = 0; pools < 4; pools++) { /* the marks need less than a fourth */
        sqb_pool_lay_out(&hybrid->tree, &spare, shop->jobs, 0);
    }
    const uint32_t eighth = sqb_arena_left(&spare) / 8;
    hybrid->mark_count = sqb_max(sqb_min(eighth / 4, MOST_MARKS), 2);
    hybrid->marks = SQB_CARVE(arena, uint32_t, hybrid->mark_count);
    sqb_pool_lay_out(&hybrid->live, arena, shop->jobs, sqb_min(eighth, MOST_LIVE_BYTES));
    sqb_pool_lay_out(&hybrid->newgen, arena, shop->jobs, sqb_min(eighth, MOST_LIVE_BYTES));
    sqb_pool_lay_out(&hybrid->tree, arena, shop->jobs, sqb_arena_left(arena));
    return carved;
}

static const sqb_shop *shop_of(const clm *hybrid) {
    return hybrid->neh.sequence.shop;
}

static uint32_t extend_print(uint32_t print, sqb_node job) {
    return (print + job + 1) * 0x9E3779B1U ^ print >> 15;
}

static uint32_t print_of(const sqb_node *order, uint32_t length) {
    uint32_t print = 0;
    for (uint32_t i = 0; i < length; i++) {
        print = extend_print(print, order[i]);
    }
    return print;
}

static uint32_t *slot_of(const clm *hybrid, uint32_t mark) {
    return hybrid->marks + ((uint64_t)sqb_mix(mark) * hybrid->mark_count >> 32);
}

static void mark(const clm *hybrid, uint32_t list, uint32_t print) {
    *slot_of(hybrid, print + list) = print + list;
}

static bool is_marked(const clm *hybrid, uint32_t list, uint32_t print) {
    return *slot_of(hybrid, print + list) == print + list;
}

/* Fills `moved` with the order in hand after one job has changed its place. */
static void move_job(const clm *hybrid, uint32_t from, uint32_t to) {
    sqb_node *moved = hybrid->moved;
    const sqb_node *order = hybrid->order;
    memcpy(moved, order, shop_of(hybrid)->jobs * sizeof *moved);
    if (from < to) {
        memcpy(moved + from, order + from + 1, (to - from) * sizeof *moved);
    } else {
        memcpy(moved + to + 1, order + to, (from - to) * sizeof *moved);
    }
    moved[to] = order[from];
}

static void begin_round(clm *hybrid) {
    hybrid->live.count = 0;
    hybrid->waiting = sqb_max(hybrid->waiting + 1, FIRST_WAITING);
    hybrid->nodes_left = NODES_PER_ROUND;
    hybrid->phase = TAKE_NODE;
}

static sqb_effort clear_marks(clm *hybrid) {
    const uint32_t count = sqb_min(hybrid->mark_count - hybrid->cursor, MARKS_PER_PIECE);
    memset(hybrid->marks + hybrid->cursor, 0, count * sizeof(uint32_t));
    hybrid->cursor += count;
    if (hybrid->cursor == hybrid->mark_count) {
        const sqb_incumbent *best = shop_of(hybrid)->best;
        sqb_pool_add(&hybrid->tree, best->lower_bound, 0, best->order);
        begin_round(hybrid);
        sqb_pool_add(&hybrid->live, (uint32_t)best->merit.cost, 0, best->order);
    }
    return SQB_EFFORT_CALL + 4 * count;
}

static void begin_completion(clm *hybrid, const sqb_node *order, uint32_t fixed) {
    sqb_neh_complete(&hybrid->neh, order, fixed);
    hybrid->neh.sequence.makespans = NULL;
    hybrid->phase = COMPLETE;
}

static sqb_effort take_node(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    sqb_pool *tree = &hybrid->tree;
    if (tree->count > 0 && tree->heap[0].value >= sqb_shop_best(shop)) {
        tree->count = 0;
    }
    const uint32_t least = tree->count > 0 ? tree->heap[0].value : UINT32_MAX;
    sqb_incumbent_raise_bound(shop->best, sqb_min(least, tree->least_dropped));
    if (tree->count == 0 || hybrid->nodes_left == 0) {
        hybrid->searches_left = SEARCHES_PER_ORDER * hybrid->live.count;
        hybrid->phase = TAKE_ORDER;
        return tree->count == 0 && hybrid->live.count == 0 ? SQB_DONE : 2 * SQB_EFFORT_CALL;
    }
    hybrid->nodes_left--;
    hybrid->current = sqb_pool_take(tree, hybrid->order);
    if (hybrid->current.fixed + 1 == shop->jobs) {
        begin_completion(hybrid, hybrid->order, hybrid->current.fixed);
        return 600 + 12 * shop->jobs;
    }
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        hybrid->free_at[machine] = 0;
        hybrid->rest[machine] = (machine_rest){0, UINT32_MAX, UINT32_MAX};
    }
    hybrid->cursor = 0;
    hybrid->phase = SUM_NODE;
    return 600 + 2 * shop->jobs + sqb_shop_row_effort(shop);
}

static sqb_effort sum_node(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    const sqb_node job = hybrid->order[hybrid->cursor];
    if (hybrid->cursor < hybrid->current.fixed) {
        sqb_shop_append(shop, SQB_FRONT, job, hybrid->free_at, hybrid->free_at);
    } else {
        const uint32_t *times = sqb_shop_row(shop, job);
        uint32_t tail = shop->job_totals[job];
        for (uint32_t machine = 0; machine < shop->machines; machine++) {
            machine_rest *rest = &hybrid->rest[machine];
            tail -= times[machine];
            rest->load += times[machine];
            rest->second_tail = sqb_min(rest->second_tail, sqb_max(rest->least_tail, tail));
            rest->least_tail = sqb_min(rest->least_tail, tail);
        }
    }
    if (++hybrid->cursor == shop->jobs) {
        hybrid->cursor = hybrid->current.fixed;
        hybrid->best_child_bound = UINT32_MAX;
        hybrid->phase = BRANCH;
    }
    return 2 * sqb_shop_row_effort(shop);
}

/* The one-machine bound with `job` next. At least one more job follows it. */
static uint32_t bound_child(const clm *hybrid, sqb_node job) {
    const sqb_shop *shop = shop_of(hybrid);
    const uint32_t *times = sqb_shop_row(shop, job);
    uint32_t bound = hybrid->current.value;
    uint32_t tail = shop->job_totals[job];
    uint32_t clock = 0;
    for (uint32_t machine = 0; machine < shop->machines; machine++) {
        const machine_rest *rest = &hybrid->rest[machine];
        const uint32_t start = sqb_max(clock, hybrid->free_at[machine]);
        clock = start + times[machine];
        tail -= times[machine];
        const uint32_t last_tail = tail == rest->least_tail ? rest->second_tail : rest->least_tail;
        bound = sqb_max(bound, start + rest->load + last_tail);
    }
    return bound;
}

static sqb_effort branch(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    const uint32_t fixed = hybrid->current.fixed;
    const uint32_t from = hybrid->cursor++;
    if (from == shop->jobs) {
        move_job(hybrid, hybrid->best_child, fixed);
        begin_completion(hybrid, hybrid->moved, fixed + 1);
        return 100 + 12 * shop->jobs;
    }
    const uint32_t bound = bound_child(hybrid, hybrid->order[from]);
    if (bound < hybrid->best_child_bound) {
        hybrid->best_child_bound = bound;
        hybrid->best_child = from;
    }
    move_job(hybrid, from, fixed);
    if (bound >= sqb_shop_best(shop)) {
        mark(hybrid, FORBIDDEN, print_of(hybrid->moved, fixed + 1));
    } else {
        sqb_pool_add(&hybrid->tree, bound, fixed + 1, hybrid->moved);
    }
    return 300 + 6 * shop->jobs + 2 * sqb_shop_row_effort(shop);
}

/* Adds a whole order to LIVE or NEWGEN, unless it is in a list or begins as a FORBIDDEN node. */
static void admit(clm *hybrid, sqb_pool *pool, const sqb_node *order, uint32_t makespan) {
    const uint32_t jobs = shop_of(hybrid)->jobs;
    uint32_t print = 0;
    for (uint32_t i = 0; i < jobs; i++) {
        print = extend_print(print, order[i]);
        if (pool == &hybrid->newgen && is_marked(hybrid, FORBIDDEN, print)) {
            return;
        }
    }
    if (!is_marked(hybrid, DEAD, print) && !is_marked(hybrid, hybrid->waiting, print)) {
        mark(hybrid, hybrid->waiting, print);
        sqb_pool_add(pool, makespan, 0, order);
    }
}

static sqb_effort complete(clm *hybrid) {
    const sqb_effort effort = sqb_neh_advance(&hybrid->neh);
    if (effort != SQB_DONE) {
        return effort;
    }
    const sqb_sequence *sequence = &hybrid->neh.sequence;
    admit(hybrid, &hybrid->live, sequence->order, sequence->best_makespan);
    hybrid->phase = TAKE_NODE;
    return 200 + 12 * sequence->length;
}

static void lift_job(clm *hybrid, uint32_t from) {
    sqb_sequence *sequence = &hybrid->neh.sequence;
    sqb_sequence_seek(sequence, sqb_sequence_remove(sequence, from), 0, hybrid->current.value);
    hybrid->cursor = from;
    hybrid->target = 0;
    hybrid->phase = PRICE_MOVES;
}

static sqb_effort take_order(clm *hybrid) {
    const uint32_t jobs = shop_of(hybrid)->jobs;
    if (hybrid->live.count == 0 || hybrid->searches_left == 0) {
        begin_round(hybrid);
        return SQB_EFFORT_CALL;
    }
    hybrid->searches_left--;
    hybrid->current = sqb_pool_take(&hybrid->live, hybrid->order);
    mark(hybrid, DEAD, print_of(hybrid->order, jobs));
    sqb_sequence_load(&hybrid->neh.sequence, hybrid->order, jobs);
    hybrid->neh.sequence.makespans = hybrid->makespans;
    lift_job(hybrid, 0);
    return 400 + 20 * jobs;
}

static sqb_effort price_moves(clm *hybrid) {
    const sqb_effort effort = sqb_sequence_advance(&hybrid->neh.sequence);
    hybrid->phase = effort != SQB_DONE ? PRICE_MOVES : LIST_MOVES;
    return sqb_max(effort, SQB_EFFORT_CALL);
}

/* The threshold is the makespan of the order in hand. */
static sqb_effort list_moves(clm *hybrid) {
    const sqb_shop *shop = shop_of(hybrid);
    const uint32_t from = hybrid->cursor;
    while (hybrid->target < shop->jobs) {
        const uint32_t to = hybrid->target++;
        if (hybrid->makespans[to] < hybrid->current.value) {
            move_job(hybrid, from, to);
            sqb_shop_offer(shop, hybrid->moved, hybrid->makespans[to]);
            admit(hybrid, &hybrid->newgen, hybrid->moved, hybrid->makespans[to]);
            return 300 + 40 * shop->jobs;
        }
    }
    sqb_sequence_insert(&hybrid->neh.sequence, from, hybrid->order[from]);
    hybrid->phase = TRANSFER;
    if (from + 1 < shop->jobs) {
        lift_job(hybrid, from + 1);
    }
    return 100 + 12 * shop->jobs;
}

static sqb_effort transfer(clm *hybrid) {
    if (hybrid->newgen.count == 0) {
        hybrid->phase = TAKE_ORDER;
        return SQB_EFFORT_CALL;
    }
    const sqb_pool_entry entry = sqb_pool_take(&hybrid->newgen, hybrid->moved);
    sqb_pool_add(&hybrid->live, entry.value, 0, hybrid->moved);
    return 400 + 4 * shop_of(hybrid)->jobs;
}

static sqb_effort advance(void *state) {
    clm *hybrid = state;
    switch (hybrid->phase) {
    case CLEAR_MARKS:
        return clear_marks(hybrid);
    case TAKE_NODE:
        return take_node(hybrid);
    case SUM_NODE:
        return sum_node(hybrid);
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
    default:
        return transfer(hybrid);
    }
}

const sqb_flowshop_method sqb_flowshop_clm = {lay_out, advance};
