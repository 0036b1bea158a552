#include "artificial.h"

#define WINDOW 5U /* the paper's t */
#define MOST_SUPPORT (INT32_C(1) << 30)
#define MOST_WEIGHT (UINT32_C(1) << 16)
#define TRIES_A_PRECEDENCE 4U

void sqb_artificial_begin(sqb_artificial *artificial, const sqb_part *part, int32_t *support) {
    *artificial = (sqb_artificial){
        .part = part, .support = support, .orders_left = SQB_ORDERS_BEFORE_FIRST_CHOICE};
}

static int32_t *support_of(const sqb_artificial *artificial, uint32_t before, uint32_t after) {
    return artificial->support + before * artificial->part->model.size + after;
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

bool sqb_artificial_learn(sqb_artificial *artificial, const sqb_node *order, uint64_t length) {
    const sqb_model *model = &artificial->part->model;
    artificial->first_length = artificial->first_length != 0 ? artificial->first_length : length;
    const uint64_t ratio = artificial->first_length * 256 / length;
    const int32_t weight = (int32_t)(ratio < MOST_WEIGHT ? ratio : MOST_WEIGHT);
    for (uint32_t i = 0; i < model->size; i++) {
        for (uint32_t k = i + 1; k <= i + WINDOW && k < model->size; k++) {
            int32_t *support = support_of(artificial, order[i], order[k]);
            if (!sqb_precedes(model, order[i], order[k]) && *support < MOST_SUPPORT) {
                *support += weight;
                *support_of(artificial, order[k], order[i]) -= weight;
            }
        }
    }
    if (--artificial->orders_left > 0) {
        return false;
    }
    for (uint32_t i = 0; i < SQB_ARTIFICIAL_REPLACED && artificial->count > 0; i++) {
        drop_weakest(artificial);
    }
    artificial->tries_left = TRIES_A_PRECEDENCE * SQB_MOST_ARTIFICIAL;
    artificial->orders_left = SQB_ORDERS_BETWEEN_CHOICES;
    artificial->ceiling = UINT64_MAX;
    return true;
}

static bool truly_leads_to(const sqb_part *part, uint32_t from, uint32_t to) {
    return from == to || sqb_precedes(part->whole, part->nodes[from], part->nodes[to]);
}

/* Whether true and active precedences together put one node ahead of another. */
static bool leads_to(const sqb_artificial *artificial, uint32_t from, uint32_t to) {
    uint32_t reached = 0;
    uint32_t followed = 0;
    while (!truly_leads_to(artificial->part, from, to)) {
        for (uint32_t i = 0; i < artificial->count; i++) {
            reached |= truly_leads_to(artificial->part, from, artificial->active[i].before)
                           ? sqb_bit(i)
                           : 0;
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

/* A pair's rank is its support, and then its two nodes. */
static sqb_effort rank_row(sqb_artificial *artificial) {
    const uint32_t size = artificial->part->model.size;
    const uint32_t before = artificial->row++;
    const int32_t *support = support_of(artificial, before, 0);
    for (uint32_t after = 0; after < size; after++) {
        if (support[after] > 0) {
            const uint64_t rank = (uint64_t)support[after] << 32 | before << 16 | after;
            if (rank < artificial->ceiling && rank > artificial->best_rank) {
                artificial->best_rank = rank;
            }
        }
    }
    return SQB_EFFORT_CALL + 10 * size;
}

static sqb_effort consider_best_pair(sqb_artificial *artificial) {
    const sqb_precedence pair = {(sqb_node)(artificial->best_rank >> 16),
                                 (sqb_node)artificial->best_rank};
    if (artificial->best_rank == 0) {
        artificial->tries_left = 1;
    } else if (!leads_to(artificial, pair.before, pair.after) &&
               !leads_to(artificial, pair.after, pair.before)) {
        artificial->active[artificial->count++] = pair;
    }
    artificial->tries_left =
        artificial->count < SQB_MOST_ARTIFICIAL ? artificial->tries_left - 1 : 0;
    artificial->ceiling = artificial->best_rank;
    artificial->best_rank = 0;
    artificial->row = 0;
    return SQB_EFFORT_PIECE;
}

sqb_effort sqb_artificial_advance(sqb_artificial *artificial) {
    const uint32_t size = artificial->part->model.size;
    if (artificial->rows_cleared < size) {
        memset(support_of(artificial, artificial->rows_cleared++, 0), 0, size * sizeof(int32_t));
        return SQB_EFFORT_CALL + 4 * size;
    }
    if (artificial->tries_left == 0) {
        return SQB_DONE;
    }
    return artificial->row < size ? rank_row(artificial) : consider_best_pair(artificial);
}
