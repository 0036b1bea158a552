/* Each order supports the pairs that it has close together, the more the cheaper it is.
 *
 *     no pair has support                                              CLEAR
 *     for ever:
 *         add the support of so many orders                            sqb_artificial_learn
 *         drop the active pairs of least support
 *         until enough are active, or the tries are used up:
 *             find the pair of most support that is not yet tried      RANK
 *             make it active, unless its nodes are ordered already     CONSIDER
 *
 * Few pairs are tried, so each is found by a scan of its own, which needs no room for sorting. */
#include "artificial.h"

/* By the node. */
static const sqb_tariff TO_CLEAR_A_ROW = {.once = 40, .each = 4};
static const sqb_tariff TO_RANK_A_ROW = {.once = 40, .each = 10};
/* By the pair. */
static const sqb_tariff TO_CONSIDER_PAIRS = {.each = SQB_EFFORT_PIECE};

/* The paper's t, u, v and z. */
#define POSITIONS_APART 5U
#define ORDERS_BEFORE_FIRST_CHOICE 100U
#define ORDERS_BETWEEN_CHOICES 50U
#define REPLACED 5U

/* Each try scans all pairs, so a choice gives up where most of those with support are ordered. */
#define TRIES_A_CHOICE (4 * SQB_MOST_ARTIFICIAL)

/* The support of an order that costs as much as the first. The caps keep a sum within 31 bits. */
#define FIRST_WEIGHT 256U
#define MOST_WEIGHT (UINT32_C(1) << 16)
#define MOST_SUPPORT (INT32_C(1) << 30)

static const sqb_supported_pair ABOVE_ALL = {.support = INT32_MAX};
static const sqb_supported_pair NO_PAIR = {.support = 0};

_Static_assert(SQB_MOST_ARTIFICIAL <= SQB_WORD_BITS, "a set of active pairs is one word");

void sqb_artificial_begin(sqb_artificial *artificial, const sqb_subproblem *subproblem,
                          int32_t *support) {
    *artificial = (sqb_artificial){
        .subproblem = subproblem,
        .support = support,
        .orders_left = ORDERS_BEFORE_FIRST_CHOICE,
        .phase = SQB_ARTIFICIAL_CLEAR,
    };
}

static int32_t *support_of(const sqb_artificial *artificial, uint32_t before, uint32_t after) {
    return artificial->support + before * artificial->subproblem->model.size + after;
}

static sqb_effort clear_row(sqb_artificial *artificial) {
    const uint32_t size = artificial->subproblem->model.size;
    memset(support_of(artificial, artificial->row++, 0), 0, size * sizeof(int32_t));
    if (artificial->row == size) {
        artificial->phase = SQB_ARTIFICIAL_READY;
    }
    return sqb_charge(TO_CLEAR_A_ROW, size);
}

/* A pair that the order had no choice about gains nothing. */
static void add_support(const sqb_artificial *artificial, const sqb_node *order, int32_t weight) {
    const sqb_model *model = &artificial->subproblem->model;
    for (uint32_t i = 0; i < model->size; i++) {
        for (uint32_t k = i + 1; k <= i + POSITIONS_APART && k < model->size; k++) {
            int32_t *support = support_of(artificial, order[i], order[k]);
            if (!sqb_precedes(model, order[i], order[k]) && *support < MOST_SUPPORT) {
                *support += weight;
                *support_of(artificial, order[k], order[i]) -= weight;
            }
        }
    }
}

static void drop_weakest(sqb_artificial *artificial) {
    sqb_precedence *active = artificial->active;
    sqb_precedence *weakest = active;
    for (uint32_t i = 1; i < artificial->count; i++) {
        if (*support_of(artificial, active[i].before, active[i].after) <
            *support_of(artificial, weakest->before, weakest->after)) {
            weakest = &active[i];
        }
    }
    *weakest = active[--artificial->count];
}

static void rank_below(sqb_artificial *artificial, sqb_supported_pair considered) {
    artificial->considered = considered;
    artificial->next = NO_PAIR;
    artificial->row = 0;
    artificial->phase = SQB_ARTIFICIAL_RANK;
}

bool sqb_artificial_learn(sqb_artificial *artificial, const sqb_node *order, uint64_t cost) {
    SQB_ASSERT(artificial->phase == SQB_ARTIFICIAL_READY && cost > 0);
    if (artificial->first_cost == 0) {
        artificial->first_cost = cost;
    }
    const uint64_t weight = artificial->first_cost * FIRST_WEIGHT / cost;
    add_support(artificial, order, (int32_t)(weight < MOST_WEIGHT ? weight : MOST_WEIGHT));
    if (--artificial->orders_left > 0) {
        return false;
    }
    for (uint32_t i = 0; i < REPLACED && artificial->count > 0; i++) {
        drop_weakest(artificial);
    }
    artificial->orders_left = ORDERS_BETWEEN_CHOICES;
    artificial->tries_left = TRIES_A_CHOICE;
    rank_below(artificial, ABOVE_ALL);
    return true;
}

/* The nodes break a tie, so that no two pairs rank alike and none is skipped. */
SQB_INLINE bool ranks_below(sqb_supported_pair a, sqb_supported_pair b) {
    if (a.support != b.support) {
        return a.support < b.support;
    }
    return a.pair.before != b.pair.before ? a.pair.before < b.pair.before
                                          : a.pair.after < b.pair.after;
}

static sqb_effort rank_row(sqb_artificial *artificial) {
    const uint32_t size = artificial->subproblem->model.size;
    const uint32_t before = artificial->row++;
    const int32_t *support = support_of(artificial, before, 0);
    for (uint32_t after = 0; after < size; after++) {
        const sqb_supported_pair found = {support[after], {(sqb_node)before, (sqb_node)after}};
        if (found.support > 0 && ranks_below(artificial->next, found) &&
            ranks_below(found, artificial->considered)) {
            artificial->next = found;
        }
    }
    if (artificial->row == size) {
        artificial->phase = SQB_ARTIFICIAL_CONSIDER;
    }
    return sqb_charge(TO_RANK_A_ROW, size);
}

static bool truly_leads_to(const sqb_subproblem *subproblem, uint32_t from, uint32_t to) {
    return from == to ||
           sqb_precedes(subproblem->whole, subproblem->nodes[from], subproblem->nodes[to]);
}

/* Whether true and active precedences together put one node ahead of another. The true ones are
 * closed, so the search need only go from one active pair to the next. */
static bool leads_to(const sqb_artificial *artificial, uint32_t from, uint32_t to) {
    const sqb_subproblem *subproblem = artificial->subproblem;
    uint32_t reached = 0; /* both are sets of active pairs */
    uint32_t followed = 0;
    while (!truly_leads_to(subproblem, from, to)) {
        for (uint32_t i = 0; i < artificial->count; i++) {
            if (truly_leads_to(subproblem, from, artificial->active[i].before)) {
                reached |= sqb_bit(i);
            }
        }
        if (reached == followed) {
            return false;
        }
        const uint32_t next = sqb_lowest_bit(reached & ~followed);
        followed |= sqb_bit(next);
        from = artificial->active[next].after;
    }
    return true;
}

/* A pair that is ordered already would either add nothing or close a cycle. */
static sqb_effort consider_pair(sqb_artificial *artificial) {
    SQB_ASSERT(artificial->count < SQB_MOST_ARTIFICIAL && artificial->tries_left > 0);
    const sqb_precedence pair = artificial->next.pair;
    const bool is_found = artificial->next.support > 0;
    if (is_found && !leads_to(artificial, pair.before, pair.after) &&
        !leads_to(artificial, pair.after, pair.before)) {
        artificial->active[artificial->count++] = pair;
    }
    artificial->tries_left--;
    if (is_found && artificial->count < SQB_MOST_ARTIFICIAL && artificial->tries_left > 0) {
        rank_below(artificial, artificial->next);
    } else {
        artificial->phase = SQB_ARTIFICIAL_READY;
    }
    return sqb_charge(TO_CONSIDER_PAIRS, 1);
}

sqb_effort sqb_artificial_advance(sqb_artificial *artificial) {
    switch (artificial->phase) {
    case SQB_ARTIFICIAL_CLEAR:
        return clear_row(artificial);
    case SQB_ARTIFICIAL_RANK:
        return rank_row(artificial);
    case SQB_ARTIFICIAL_CONSIDER:
        return consider_pair(artificial);
    case SQB_ARTIFICIAL_READY:
        break;
    }
    return SQB_DONE;
}
