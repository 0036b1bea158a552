#include "resolver.h"

#include "../beam/pass.h"
#include "../bound/duals.h"
#include "../model/closure.h"
#include "tour.h"

#define FEWEST_SEGMENTS 8U
#define MOST_SEGMENTS 48U
#define WIDEST_BEAM 128U
#define BYTES_A_STATE 160U /* of a beam over one window, at most */
/* About what a window of s segments needs is s * s * 4 + s * this, with a beam worth having. */
#define BYTES_A_SEGMENT 256U

enum {
    CHOOSE,
    CONTRACT,
    CLOSE,
    FILL_GUIDE,
    SEARCH
};

struct sqb_resolver {
    sqb_task *task;
    const sqb_guide *duals;
    sqb_model part; /* a node a segment */
    sqb_incumbent part_best;
    sqb_closure closure;
    sqb_arena room; /* for the part's guide and beam */
    sqb_guide *guide;
    sqb_pass *beam;
    sqb_node *order; /* the incumbent when the window was chosen */
    sqb_node *rebuilt;
    uint32_t *blockers; /* the union of one segment's rows of `blocked` */
    uint16_t *starts;   /* the position of each segment in turn, and the one after the last */
    sqb_node *labels;   /* each segment's node in the part, in turn; then the reverse */
    uint32_t cursor;
    uint8_t phase;
};
SQB_STATE_BYTES(sqb_resolver, 280);

static uint32_t segments_for(const sqb_model *model, const sqb_arena *arena) {
    uint32_t segments = MOST_SEGMENTS;
    while (segments > FEWEST_SEGMENTS &&
           segments * (4 * segments + BYTES_A_SEGMENT) + 4 * model->size > sqb_arena_left(arena)) {
        segments--;
    }
    return sqb_min(segments, model->size);
}

static void open_part_search(sqb_resolver *resolver, sqb_arena *arena) {
    resolver->guide = sqb_duals_open(&resolver->part, &resolver->part_best, arena);
}

sqb_resolver *sqb_resolver_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena) {
    const sqb_model *model = task->model;
    const uint32_t segments = segments_for(model, arena);
    sqb_resolver draft = {.task = task, .duals = duals};
    sqb_model_lay_out(&draft.part, arena, segments);
    draft.part.table = SQB_CARVE(arena, uint32_t, segments * segments);
    draft.part.end = (sqb_node)(segments - 1);
    draft.part.undecided = segments;
    draft.part.arc_effort = 8;
    draft.part_best.order = SQB_CARVE(arena, sqb_node, segments);
    sqb_closure_lay_out(&draft.closure, arena, segments);
    draft.order = SQB_CARVE(arena, sqb_node, model->size);
    draft.rebuilt = SQB_CARVE(arena, sqb_node, model->size);
    draft.blockers = SQB_CARVE(arena, uint32_t, model->words);
    draft.starts = SQB_CARVE(arena, uint16_t, segments + 1);
    draft.labels = SQB_CARVE(arena, sqb_node, 2 * segments);
    sqb_resolver *resolver = SQB_PLACE(arena, sqb_resolver, &draft);

    draft.room = *arena;
    open_part_search(&draft, arena);
    sqb_pass_open(&draft.part, arena, 1);
    if (resolver == NULL || !sqb_arena_fits(arena)) {
        return NULL;
    }
    resolver->room = draft.room;
    sqb_arena_split(arena, WIDEST_BEAM * BYTES_A_STATE);
    resolver->room.size = arena->used;
    return resolver;
}

/* The first and the last segment are single nodes, which hold the window in place. Of two places
 * drawn for each other cut, the dearer arc is cut. `rebuilt` marks the cuts meanwhile. */
static void choose_cuts(sqb_resolver *resolver, uint32_t first, uint32_t length) {
    const uint32_t segments = resolver->part.size;
    const sqb_node *order = resolver->order + first;
    sqb_random *random = &resolver->task->random;
    sqb_node *places = resolver->rebuilt;
    uint32_t left = length - 3;
    for (uint32_t i = 0; i < left; i++) {
        places[i] = (sqb_node)(i + 2);
    }
    memset(resolver->blockers, 0, sqb_words_for(length) * sizeof *resolver->blockers);
    for (uint32_t cut = 3; cut < segments; cut++) {
        uint32_t chosen = 0;
        int32_t dearest = -1;
        for (uint32_t draw = 0; draw < 2U; draw++) {
            const uint32_t index = sqb_random_below(random, left);
            const int32_t slack =
                sqb_reduced_cost(resolver->duals, order[places[index] - 1], order[places[index]]);
            chosen = slack > dearest ? index : chosen;
            dearest = slack > dearest ? slack : dearest;
        }
        sqb_add(resolver->blockers, places[chosen]);
        places[chosen] = places[--left];
    }
    for (uint32_t i = 0, segment = 0; i < length; i++) {
        if (i < 2 || i == length - 1 || sqb_has(resolver->blockers, i)) {
            resolver->starts[segment++] = (uint16_t)(first + i);
        }
    }
    resolver->starts[segments] = (uint16_t)(first + length);
}

/* Shuffled labels make the beam break ties differently each time. */
static void shuffle_labels(const sqb_resolver *resolver) {
    sqb_node *labels = resolver->labels;
    const uint32_t end = resolver->part.end;
    labels[0] = 0;
    for (uint32_t i = 1; i < end; i++) {
        const uint32_t other = 1 + sqb_random_below(&resolver->task->random, i);
        labels[i] = labels[other];
        labels[other] = (sqb_node)i;
    }
    labels[end] = (sqb_node)end;
}

static sqb_effort choose(sqb_resolver *resolver) {
    const uint32_t size = resolver->task->model->size;
    const uint32_t segments = resolver->part.size;
    sqb_random *random = &resolver->task->random;
    const uint32_t longest = segments << sqb_random_below(random, 4);
    const uint32_t length = sqb_min(segments + sqb_random_below(random, longest), size);
    /* Windows that would stick out are moved in, so the ends get their share. */
    const uint32_t centre = sqb_random_below(random, size);
    const uint32_t first = sqb_min(sqb_max(centre, length / 2) - length / 2, size - length);
    memcpy(resolver->order, resolver->task->best->order, size * sizeof *resolver->order);
    choose_cuts(resolver, first, length);
    shuffle_labels(resolver);
    resolver->cursor = 0;
    resolver->phase = CONTRACT;
    return 20 * length + 250 * segments + size;
}

static sqb_effort contract_segment(const sqb_resolver *resolver, uint32_t segment) {
    const sqb_model *model = resolver->task->model;
    const sqb_model *part = &resolver->part;
    const sqb_node *order = resolver->order;
    const uint16_t *starts = resolver->starts;
    const uint32_t label = resolver->labels[segment];
    const uint32_t tail = order[starts[segment + 1] - 1];
    memset(resolver->blockers, 0, model->words * sizeof *resolver->blockers);
    for (uint32_t i = starts[segment]; i < starts[segment + 1]; i++) {
        sqb_unite(resolver->blockers, sqb_blocked_row(model, order[i]), model->words);
    }
    uint32_t *row = memset(sqb_blocked_row(part, label), 0, part->words * sizeof *row);
    for (uint32_t other = 0; other < part->size; other++) {
        const uint32_t other_label = resolver->labels[other];
        part->table[label * part->size + other_label] =
            sqb_usable_arc(model, tail, order[starts[other]]);
        bool precedes = other < segment && (other == 0 || label == part->end);
        for (uint32_t i = starts[other]; other < segment && i < starts[other + 1]; i++) {
            precedes |= sqb_has(resolver->blockers, order[i]);
        }
        if (precedes) {
            sqb_add(row, other_label);
        }
    }
    return (uint32_t)(starts[segment + 1] - starts[segment]) * 6 * model->words +
           (uint32_t)(starts[segment] - starts[0]) * 10 + part->size * (45 + model->arc_effort);
}

static sqb_effort contract(sqb_resolver *resolver) {
    const sqb_effort effort = contract_segment(resolver, resolver->cursor++);
    if (resolver->cursor == resolver->part.size) {
        sqb_incumbent_clear(&resolver->part_best);
        sqb_model_offer(&resolver->part, &resolver->part_best, resolver->labels);
        resolver->closure.cursor = 0;
        resolver->phase = CLOSE;
    }
    return effort;
}

static sqb_effort close_part(sqb_resolver *resolver) {
    const sqb_effort effort =
        sqb_closure_advance(&resolver->closure, &resolver->part, resolver->labels);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_arena room = resolver->room;
    open_part_search(resolver, &room);
    const uint32_t width = sqb_min(sqb_pass_widest(&resolver->part, &room), WIDEST_BEAM);
    resolver->beam = sqb_pass_open(&resolver->part, &room, width);
    resolver->phase = FILL_GUIDE;
    return 10000;
}

static sqb_effort fill_guide(sqb_resolver *resolver) {
    const sqb_effort effort = sqb_duals_advance(resolver->guide);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_pass_begin(resolver->beam, resolver->guide, sqb_expand_plain, SQB_PASS_TAKE_TIES);
    resolver->phase = SEARCH;
    return 80 * resolver->part.size;
}

static sqb_effort expand_and_offer(const sqb_resolver *resolver) {
    const sqb_model *model = resolver->task->model;
    const uint32_t segments = resolver->part.size;
    uint16_t *segment_of = resolver->labels + segments;
    for (uint32_t segment = 0; segment < segments; segment++) {
        segment_of[resolver->labels[segment]] = (uint16_t)segment;
    }
    memcpy(resolver->rebuilt, resolver->order, model->size * sizeof *resolver->rebuilt);
    sqb_node *next = resolver->rebuilt + resolver->starts[0];
    for (uint32_t i = 0; i < segments; i++) {
        const uint16_t *start = resolver->starts + segment_of[resolver->part_best.order[i]];
        for (uint32_t position = start[0]; position < start[1]; position++) {
            *next++ = resolver->order[position];
        }
    }
    sqb_model_offer(model, resolver->task->best, resolver->rebuilt);
    return sqb_offer_effort(model) + 10 * model->size;
}

static sqb_effort search(sqb_resolver *resolver) {
    const sqb_effort effort = sqb_pass_advance(resolver->beam);
    if (effort != SQB_DONE) {
        return effort;
    }
    resolver->phase = CHOOSE;
    return resolver->part_best.revision > 1 ? expand_and_offer(resolver) : SQB_EFFORT_CALL;
}

sqb_effort sqb_resolver_advance(sqb_resolver *resolver) {
    switch (resolver->phase) {
    case CHOOSE:
        return resolver->part.size < 4 ? SQB_DONE : choose(resolver);
    case CONTRACT:
        return contract(resolver);
    case CLOSE:
        return close_part(resolver);
    case FILL_GUIDE:
        return fill_guide(resolver);
    default:
        return search(resolver);
    }
}
