#include "abstraction.h"

#define NOT_KNOWN UINT32_MAX
/* Errors are kept in this many bits for each arc, whatever the scale of the costs. */
#define ARC_ERROR_BITS 12U
/* An arc that only one of two nodes can use counts as this share of the dearest arc. */
#define LOST_PRECEDENCE_SHARE 8U
#define OUT_OF_PLAY (UINT64_C(1) << 32)

static uint32_t node_of(uint16_t listed) {
    return listed & (SQB_CLASS_BEGINS - 1);
}

void sqb_abstract(const sqb_model *model, const uint16_t *listing, const uint32_t *set,
                  uint32_t *abstract) {
    memset(abstract, 0, model->words * sizeof *abstract);
    for (uint32_t i = 0, lowest_free = 0; i < model->size; i++) {
        lowest_free = listing[i] >= SQB_CLASS_BEGINS ? i : lowest_free;
        if (sqb_has(set, node_of(listing[i]))) {
            sqb_add(abstract, node_of(listing[lowest_free++]));
        }
    }
}

void sqb_abstraction_lay_out(sqb_abstraction *abstraction, const sqb_model *model,
                             sqb_arena *arena) {
    *abstraction = (sqb_abstraction){.model = model};
    abstraction->classes = SQB_CARVE(arena, sqb_node, model->size);
    abstraction->sizes = SQB_CARVE(arena, uint16_t, model->size);
    abstraction->errors = SQB_CARVE(arena, uint32_t, model->size * (model->size - 1) / 2);
    abstraction->in_play = SQB_CARVE(arena, uint32_t, model->words);
}

void sqb_abstraction_reset(sqb_abstraction *abstraction, uint16_t *listing) {
    for (uint32_t node = 0; node < abstraction->model->size; node++) {
        abstraction->classes[node] = (sqb_node)node;
        abstraction->sizes[node] = 1;
        listing[node] = (uint16_t)(node | SQB_CLASS_BEGINS);
    }
}

void sqb_abstraction_coarsen(sqb_abstraction *abstraction, uint32_t position) {
    const sqb_model *model = abstraction->model;
    memset(abstraction->in_play, 0, model->words * sizeof *abstraction->in_play);
    for (uint32_t node = 0; node < model->size; node++) {
        if (sqb_first_position(model, node) < position &&
            position <= sqb_last_position(model, node)) {
            sqb_add(abstraction->in_play, abstraction->classes[node]);
        }
    }
    abstraction->row = 1;
    abstraction->column = 0;
    abstraction->least_error = UINT64_MAX;
}

static uint32_t *error_of(const sqb_abstraction *abstraction, uint32_t a, uint32_t b) {
    const uint32_t high = sqb_max(a, b);
    return abstraction->errors + high * (high - 1) / 2 + sqb_min(a, b);
}

static sqb_effort read_row(sqb_abstraction *abstraction) {
    const sqb_model *model = abstraction->model;
    const uint32_t from = abstraction->rows_read++;
    for (uint32_t to = 0; to < model->size; to++) {
        const uint32_t cost = sqb_usable_arc(model, from, to);
        abstraction->dearest = sqb_max(abstraction->dearest, cost < SQB_BEYOND ? cost : 0);
        if (to < from) {
            *error_of(abstraction, from, to) = NOT_KNOWN;
        }
    }
    return model->size * (35 + model->arc_effort);
}

SQB_INLINE uint32_t arc_error(uint32_t a, uint32_t b, uint32_t penalty) {
    return (a < SQB_BEYOND) != (b < SQB_BEYOND) ? penalty : sqb_max(a, b) - sqb_min(a, b);
}

/* How far the arcs of two nodes are from the cheaper of each pair, which would stand for both. */
static uint32_t error_between(const sqb_abstraction *abstraction, uint32_t a, uint32_t b) {
    const sqb_model *model = abstraction->model;
    const uint32_t penalty = abstraction->dearest / LOST_PRECEDENCE_SHARE;
    uint64_t sum = 0;
    for (uint32_t other = 0; other < model->size; other++) {
        if (other != a && other != b) {
            sum += arc_error(sqb_usable_arc(model, a, other), sqb_usable_arc(model, b, other),
                             penalty);
            sum += arc_error(sqb_usable_arc(model, other, a), sqb_usable_arc(model, other, b),
                             penalty);
        }
    }
    return (uint32_t)(sum >> sqb_highest_bit(abstraction->dearest >> ARC_ERROR_BITS | 1U));
}

/* Works out the error of two nodes the first time that it is wanted. */
static sqb_effort weigh_pair(sqb_abstraction *abstraction, uint32_t a, uint32_t b) {
    const sqb_model *model = abstraction->model;
    uint32_t *error = error_of(abstraction, a, b);
    sqb_effort effort = 50;
    if (*error == NOT_KNOWN) {
        *error = error_between(abstraction, a, b);
        effort += model->size * (70 + 4 * model->arc_effort);
    }
    const bool in_play = sqb_has(abstraction->in_play, a) && sqb_has(abstraction->in_play, b);
    const uint64_t weight = *error / (uint32_t)(abstraction->sizes[a] + abstraction->sizes[b]) +
                            (in_play ? 0 : OUT_OF_PLAY);
    if (weight < abstraction->least_error) {
        abstraction->least_error = weight;
        abstraction->kept = (sqb_node)b;
        abstraction->absorbed = (sqb_node)a;
    }
    return effort;
}

static void write_listing(const sqb_abstraction *abstraction, uint16_t *listing) {
    const uint32_t size = abstraction->model->size;
    uint16_t *ends = abstraction->sizes;
    for (uint32_t lowest = 0, total = 0; lowest < size; lowest++) {
        total += ends[lowest];
        ends[lowest] = (uint16_t)total;
    }
    for (uint32_t node = size; node-- > 0;) {
        const uint32_t lowest = abstraction->classes[node];
        listing[--ends[lowest]] = (uint16_t)(node | (node == lowest ? SQB_CLASS_BEGINS : 0));
    }
    for (uint32_t lowest = 0; lowest < size; lowest++) {
        ends[lowest] = (uint16_t)((lowest + 1 < size ? ends[lowest + 1] : size) - ends[lowest]);
    }
}

static void merge(const sqb_abstraction *abstraction) {
    const sqb_node kept = abstraction->kept;
    const sqb_node absorbed = abstraction->absorbed;
    for (uint32_t node = 0; node < abstraction->model->size; node++) {
        if (abstraction->classes[node] == absorbed) {
            abstraction->classes[node] = kept;
        } else if (abstraction->classes[node] == node && node != kept) {
            uint32_t *error = error_of(abstraction, kept, node);
            *error += sqb_min(*error_of(abstraction, absorbed, node), NOT_KNOWN - 1 - *error);
        }
    }
    abstraction->sizes[kept] = (uint16_t)(abstraction->sizes[kept] + abstraction->sizes[absorbed]);
    abstraction->sizes[absorbed] = 0;
}

sqb_effort sqb_abstraction_advance(sqb_abstraction *abstraction, uint16_t *listing) {
    const uint32_t size = abstraction->model->size;
    if (abstraction->rows_read < size) {
        return read_row(abstraction);
    }
    if (abstraction->row == size) {
        merge(abstraction);
        write_listing(abstraction, listing);
        abstraction->row++;
        return 70 * size;
    }
    sqb_effort effort = SQB_DONE;
    while (abstraction->row < size && effort < SQB_EFFORT_PIECE) {
        const uint32_t row = abstraction->row;
        const uint32_t column = abstraction->column++;
        const bool are_classes = abstraction->sizes[row] != 0 && abstraction->sizes[column] != 0;
        effort += are_classes ? weigh_pair(abstraction, row, column) : 15;
        if (abstraction->column == row || abstraction->sizes[row] == 0) {
            abstraction->row++;
            abstraction->column = 0;
        }
    }
    return effort;
}
