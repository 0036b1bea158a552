/* Merging two classes lets a path use one node of them in the place of another, and loses the less
 * the more their arcs are alike. A merger goes:
 *
 *     the first time only: find the dearest arc                 READ_COSTS
 *     for each pair of classes:                                 WEIGH_PAIRS
 *         weight = their error over their joint size
 *     join the lightest pair, add up their errors, list anew    MERGE
 *
 * Errors take O(n * n * n) to find, so they wait for the first merger, which may never come. */
#include "abstraction.h"

/* By the node. */
static const sqb_tariff TO_READ_A_ROW = {.each = 35, .arcs = 1};
static const sqb_tariff TO_FIND_AN_ERROR = {.each = 70, .arcs = 4};
static const sqb_tariff TO_MERGE = {.each = 70};
/* By the pair. */
static const sqb_tariff TO_WEIGH_PAIRS = {.each = 50};
static const sqb_tariff TO_SKIP_PAIRS = {.each = 15};

#define NOT_KNOWN UINT32_MAX
#define LARGEST_ERROR (NOT_KNOWN - 1)

/* The dearest arc is scaled down to about this many bits, so that two nodes' error fits 32. */
#define ARC_ERROR_BITS 12U
/* An arc that only one of two nodes can use has no difference to count. It counts as the dearest
 * arc over this, so that the penalty follows the scale of the costs. */
#define LOST_ARC_DIVISOR 8U
/* More than any error, so that a pair which narrows the table in hand comes before all others. */
#define OUT_OF_PLAY (UINT64_C(1) << 32)

static uint32_t node_of(uint16_t listed) {
    return listed & ~SQB_CLASS_BEGINS;
}

void sqb_abstract(const sqb_model *model, const uint16_t *listing, const uint32_t *set,
                  uint32_t *abstract) {
    SQB_ASSERT(set != abstract);
    memset(abstract, 0, model->words * sizeof *abstract);
    uint32_t lowest_free = 0; /* the place in the listing of the class's next node to hand out */
    for (uint32_t i = 0; i < model->size; i++) {
        if ((listing[i] & SQB_CLASS_BEGINS) != 0) {
            lowest_free = i;
        }
        if (sqb_has(set, node_of(listing[i]))) {
            sqb_add(abstract, node_of(listing[lowest_free++]));
        }
    }
}

void sqb_abstraction_lay_out(sqb_abstraction *abstraction, const sqb_model *model,
                             sqb_arena *arena) {
    *abstraction = (sqb_abstraction){.model = model, .phase = SQB_ABSTRACTION_IDLE};
    abstraction->classes = SQB_CARVE(arena, sqb_node, model->size);
    abstraction->sizes = SQB_CARVE(arena, uint16_t, model->size);
    abstraction->errors = SQB_CARVE(arena, uint32_t, model->size * (model->size - 1) / 2);
    abstraction->in_play = SQB_CARVE(arena, uint32_t, model->words);
}

void sqb_abstraction_begin(sqb_abstraction *abstraction, uint16_t *listing) {
    SQB_ASSERT(abstraction->rows_read == 0);
    for (uint32_t node = 0; node < abstraction->model->size; node++) {
        abstraction->classes[node] = (sqb_node)node;
        abstraction->sizes[node] = 1;
        listing[node] = (uint16_t)(node | SQB_CLASS_BEGINS);
    }
}

/* The sets of a table differ only in nodes that may lie on either side of its position. */
void sqb_abstraction_coarsen(sqb_abstraction *abstraction, uint32_t position) {
    const sqb_model *model = abstraction->model;
    SQB_ASSERT(abstraction->phase == SQB_ABSTRACTION_IDLE && abstraction->sizes[0] < model->size);
    memset(abstraction->in_play, 0, model->words * sizeof *abstraction->in_play);
    for (uint32_t node = 0; node < model->size; node++) {
        if (sqb_first_position(model, node) < position &&
            position <= sqb_last_position(model, node)) {
            sqb_add(abstraction->in_play, abstraction->classes[node]);
        }
    }
    abstraction->higher = 1;
    abstraction->lower = 0;
    abstraction->least_weight = UINT64_MAX;
    abstraction->phase =
        abstraction->rows_read == 0 ? SQB_ABSTRACTION_READ_COSTS : SQB_ABSTRACTION_WEIGH_PAIRS;
}

/* The errors are the lower triangle of a matrix. */
static uint32_t *error_of(const sqb_abstraction *abstraction, uint32_t a, uint32_t b) {
    SQB_ASSERT(a != b);
    const uint32_t higher = sqb_max(a, b);
    return abstraction->errors + higher * (higher - 1) / 2 + sqb_min(a, b);
}

static sqb_effort read_row(sqb_abstraction *abstraction) {
    const sqb_model *model = abstraction->model;
    const uint32_t from = abstraction->rows_read++;
    for (uint32_t to = 0; to < model->size; to++) {
        const uint32_t cost = sqb_usable_arc(model, from, to);
        if (cost < SQB_BEYOND) {
            abstraction->dearest = sqb_max(abstraction->dearest, cost);
        }
        if (to < from) {
            *error_of(abstraction, from, to) = NOT_KNOWN;
        }
    }
    if (abstraction->rows_read == model->size) {
        abstraction->phase = SQB_ABSTRACTION_WEIGH_PAIRS;
    }
    return sqb_model_charge(model, TO_READ_A_ROW, model->size);
}

SQB_INLINE uint32_t arc_error(uint32_t a, uint32_t b, uint32_t penalty) {
    return (a < SQB_BEYOND) != (b < SQB_BEYOND) ? penalty : sqb_max(a, b) - sqb_min(a, b);
}

/* How far the arcs of two nodes are from the cheaper of each pair, which would stand for both. */
static uint32_t error_between(const sqb_abstraction *abstraction, uint32_t a, uint32_t b) {
    const sqb_model *model = abstraction->model;
    const uint32_t penalty = abstraction->dearest / LOST_ARC_DIVISOR;
    uint64_t sum = 0;
    for (uint32_t other = 0; other < model->size; other++) {
        if (other != a && other != b) {
            sum += arc_error(sqb_usable_arc(model, a, other), sqb_usable_arc(model, b, other),
                             penalty);
            sum += arc_error(sqb_usable_arc(model, other, a), sqb_usable_arc(model, other, b),
                             penalty);
        }
    }
    sum >>= sqb_highest_bit(sqb_max(abstraction->dearest >> ARC_ERROR_BITS, 1));
    SQB_ASSERT(sum <= LARGEST_ERROR);
    return (uint32_t)sum;
}

/* The first merger finds every error, while each class is still one node. */
static sqb_effort weigh_pair(sqb_abstraction *abstraction, uint32_t higher, uint32_t lower) {
    const sqb_model *model = abstraction->model;
    const uint32_t joint_size = (uint32_t)abstraction->sizes[higher] + abstraction->sizes[lower];
    uint32_t *error = error_of(abstraction, higher, lower);
    sqb_effort effort = sqb_charge(TO_WEIGH_PAIRS, 1);
    if (*error == NOT_KNOWN) {
        SQB_ASSERT(joint_size == 2);
        *error = error_between(abstraction, higher, lower);
        effort += sqb_model_charge(model, TO_FIND_AN_ERROR, model->size);
    }
    const bool in_play =
        sqb_has(abstraction->in_play, higher) && sqb_has(abstraction->in_play, lower);
    const uint64_t weight = *error / joint_size + (in_play ? 0 : OUT_OF_PLAY);
    if (weight < abstraction->least_weight) {
        abstraction->least_weight = weight;
        abstraction->kept = (sqb_node)lower;
        abstraction->absorbed = (sqb_node)higher;
    }
    return effort;
}

static sqb_effort weigh_pairs(sqb_abstraction *abstraction) {
    const uint32_t size = abstraction->model->size;
    const uint16_t *sizes = abstraction->sizes;
    sqb_effort effort = 0;
    while (abstraction->higher < size && effort < SQB_EFFORT_PIECE) {
        const uint32_t higher = abstraction->higher;
        const uint32_t lower = abstraction->lower++;
        const bool are_classes = sizes[higher] != 0 && sizes[lower] != 0;
        effort +=
            are_classes ? weigh_pair(abstraction, higher, lower) : sqb_charge(TO_SKIP_PAIRS, 1);
        if (abstraction->lower == higher || sizes[higher] == 0) {
            abstraction->higher++;
            abstraction->lower = 0;
        }
    }
    if (abstraction->higher == size) {
        abstraction->phase = SQB_ABSTRACTION_MERGE;
    }
    return effort;
}

/* A counting sort by class. To need no room of its own, it turns each size into the place where the
 * class ends, fills the class from there down to where it begins, and turns that into a size. */
static void write_listing(const sqb_abstraction *abstraction, uint16_t *listing) {
    const uint32_t size = abstraction->model->size;
    uint16_t *places = abstraction->sizes;
    for (uint32_t lowest = 1; lowest < size; lowest++) {
        places[lowest] = (uint16_t)(places[lowest - 1] + places[lowest]);
    }
    SQB_ASSERT(places[size - 1] == size);
    for (uint32_t node = size; node-- > 0;) {
        const uint32_t lowest = abstraction->classes[node];
        listing[--places[lowest]] = (uint16_t)(node | (node == lowest ? SQB_CLASS_BEGINS : 0));
    }
    for (uint32_t lowest = 0; lowest < size; lowest++) {
        const uint32_t next_place = lowest + 1 < size ? places[lowest + 1] : size;
        abstraction->sizes[lowest] = (uint16_t)(next_place - places[lowest]);
    }
}

static sqb_effort merge(sqb_abstraction *abstraction, uint16_t *listing) {
    const sqb_node kept = abstraction->kept;
    const sqb_node absorbed = abstraction->absorbed;
    SQB_ASSERT(kept < absorbed && abstraction->sizes[absorbed] != 0);
    for (uint32_t node = 0; node < abstraction->model->size; node++) {
        if (abstraction->classes[node] == absorbed) {
            abstraction->classes[node] = kept;
        } else if (abstraction->classes[node] == node && node != kept) {
            uint32_t *error = error_of(abstraction, kept, node);
            SQB_ASSERT(*error != NOT_KNOWN);
            *error += sqb_min(*error_of(abstraction, absorbed, node), LARGEST_ERROR - *error);
        }
    }
    abstraction->sizes[kept] = (uint16_t)(abstraction->sizes[kept] + abstraction->sizes[absorbed]);
    abstraction->sizes[absorbed] = 0;
    write_listing(abstraction, listing);
    abstraction->phase = SQB_ABSTRACTION_IDLE;
    return sqb_charge(TO_MERGE, abstraction->model->size);
}

sqb_effort sqb_abstraction_advance(sqb_abstraction *abstraction, uint16_t *listing) {
    switch (abstraction->phase) {
    case SQB_ABSTRACTION_READ_COSTS:
        return read_row(abstraction);
    case SQB_ABSTRACTION_WEIGH_PAIRS:
        return weigh_pairs(abstraction);
    case SQB_ABSTRACTION_MERGE:
        return merge(abstraction, listing);
    case SQB_ABSTRACTION_IDLE:
        break;
    }
    return SQB_DONE;
}
