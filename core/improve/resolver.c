/* The search behind sqb_method_window.
 *
 *     for ever:
 *         draw a stretch of the incumbent, and cut it into segments    CHOOSE
 *         make a model with a node for each segment                    CONTRACT, CLOSE
 *         work out its duals                                           FILL_GUIDE
 *         run one pass of the beam, and offer what it finds            SEARCH */
#include "resolver.h"

#include "../beam/pass.h"
#include "../model/closure.h"
#include "tour.h"

/* Small problems and narrow beams, so that many are tried and each is nearly solved. */
#define FEWEST_SEGMENTS 8U
#define MOST_SEGMENTS 48U
#define WIDEST_BEAM 128U
#define BYTES_A_STATE 160U /* of a beam over so many segments, at most */
/* Besides its row of costs, about what a segment needs, with its share of a beam worth having. */
#define BYTES_A_SEGMENT 256U
/* A stretch has one node a segment, and up to 1, 2, 4 or 8 more. */
#define LENGTH_SCALES 4U
/* The first and the last segment are single nodes, which hold the stretch in place. That fixes
 * where three segments begin. */
#define FIXED_STARTS 3U
/* Of so many places drawn for a cut, the one with the dearest arc is taken. */
#define DRAWS_A_CUT 2U

static const sqb_tariff TO_COPY_NODES = {.each = 1};
static const sqb_tariff TO_LIST_PLACES = {.each = 20};
static const sqb_tariff TO_DRAW_CUTS = {.each = 250};
static const sqb_tariff TO_UNITE_WORDS = {.each = 6};
static const sqb_tariff TO_LOOK_FOR_PREDECESSORS = {.each = 10};
static const sqb_tariff TO_COPY_ARCS = {.each = 45, .arcs = 1};
static const sqb_tariff TO_OPEN_A_PASS = {.each = 10000};
static const sqb_tariff TO_BEGIN_A_PASS = {.each = 80};
static const sqb_tariff TO_EXPAND_NODES = {.each = 10};

typedef enum resolver_phase {
    CHOOSE,
    CONTRACT,
    CLOSE,
    FILL_GUIDE,
    SEARCH
} resolver_phase;

struct sqb_resolver {
    sqb_task *task;
    const sqb_guide *duals;
    sqb_model contracted; /* a node a segment */
    sqb_incumbent contracted_best;
    sqb_closure closure;
    sqb_arena room; /* for the guide and the pass */
    sqb_guide *guide;
    sqb_pass *pass;
    sqb_node *order;  /* the incumbent when the stretch was chosen */
    sqb_node *spare;  /* one a node */
    uint32_t *marks;  /* a bit a node */
    uint16_t *starts; /* the position of each segment in turn, and the one after the last */
    sqb_node *labels; /* each segment's contracted node, in turn; then the inverse */
    uint32_t segments_done;
    resolver_phase phase;
};
SQB_STATE_BYTES(sqb_resolver, 280);

static uint32_t bytes_for(const sqb_model *model, uint32_t segments) {
    const uint32_t row_of_costs = segments * (uint32_t)sizeof(uint32_t);
    const uint32_t order = model->size * (uint32_t)sizeof(sqb_node);
    return segments * (row_of_costs + BYTES_A_SEGMENT) + 2 * order;
}

static uint32_t segments_for(const sqb_model *model, const sqb_arena *arena) {
    uint32_t segments = MOST_SEGMENTS;
    while (segments > FEWEST_SEGMENTS && bytes_for(model, segments) > sqb_arena_left(arena)) {
        segments--;
    }
    return sqb_min(segments, model->size);
}

SQB_NO_INLINE static sqb_resolver *lay_out(sqb_task *task, const sqb_guide *duals, sqb_arena *arena,
                                           sqb_model *contracted) {
    const sqb_model *model = task->model;
    const uint32_t segments = segments_for(model, arena);
    *contracted = (sqb_model){
        .end = (sqb_node)(segments - 1), .undecided = segments, .arc_effort = SQB_EFFORT_TABLE_ARC};
    sqb_model_lay_out(contracted, arena, segments);
    contracted->table = SQB_CARVE(arena, uint32_t, segments * segments);
    sqb_resolver draft = {.task = task, .duals = duals, .contracted = *contracted};
    draft.contracted_best.order = SQB_CARVE(arena, sqb_node, segments);
    sqb_closure_lay_out(&draft.closure, arena, segments);
    draft.order = SQB_CARVE(arena, sqb_node, model->size);
    draft.spare = SQB_CARVE(arena, sqb_node, model->size);
    draft.marks = SQB_CARVE(arena, uint32_t, model->words);
    draft.starts = SQB_CARVE(arena, uint16_t, segments + 1);
    draft.labels = SQB_CARVE(arena, sqb_node, 2 * segments);
    return SQB_PLACE(arena, sqb_resolver, &draft);
}

/* The room must hold the duals and the narrowest pass, and takes no more than the widest needs. */
sqb_resolver *sqb_resolver_open(sqb_task *task, const sqb_guide *duals, sqb_arena *arena) {
    sqb_model contracted;
    sqb_resolver *resolver = lay_out(task, duals, arena, &contracted);
    const uint32_t room_begin = arena->used;
    sqb_duals_open(&contracted, NULL, arena);
    sqb_pass_open(&contracted, arena, 1);
    if (resolver == NULL || !sqb_arena_fits(arena)) {
        return NULL;
    }
    resolver->room = sqb_arena_split(arena, WIDEST_BEAM * BYTES_A_STATE);
    resolver->room.used = room_begin;
    return resolver;
}

/* The index of one of `count` places, each the position after an arc of `order`. */
static uint32_t draw_cut(const sqb_resolver *resolver, const sqb_node *order,
                         const sqb_node *places, uint32_t count) {
    uint32_t chosen = 0;
    int32_t dearest = -1;
    for (uint32_t draw = 0; draw < DRAWS_A_CUT; draw++) {
        const uint32_t index = sqb_random_below(&resolver->task->random, count);
        const int32_t weight =
            sqb_reduced_cost(resolver->duals, order[places[index] - 1], order[places[index]]);
        if (weight > dearest) {
            dearest = weight;
            chosen = index;
        }
    }
    return chosen;
}

static void choose_cuts(const sqb_resolver *resolver, uint32_t first, uint32_t length) {
    const uint32_t segments = resolver->contracted.size;
    uint32_t *cuts = memset(resolver->marks, 0, sqb_words_for(length) * sizeof *cuts);
    sqb_add(cuts, 0);
    sqb_add(cuts, 1);
    sqb_add(cuts, length - 1);
    sqb_node *places = resolver->spare;
    uint32_t left = length - FIXED_STARTS;
    for (uint32_t i = 0; i < left; i++) {
        places[i] = (sqb_node)(i + 2);
    }
    for (uint32_t cut = FIXED_STARTS; cut < segments; cut++) {
        const uint32_t chosen = draw_cut(resolver, resolver->order + first, places, left);
        sqb_add(cuts, places[chosen]);
        places[chosen] = places[--left];
    }
    uint32_t segment = 0;
    for (uint32_t i = 0; i < length; i++) {
        if (sqb_has(cuts, i)) {
            resolver->starts[segment++] = (uint16_t)(first + i);
        }
    }
    SQB_ASSERT(segment == segments);
    resolver->starts[segments] = (uint16_t)(first + length);
}

/* Shuffled labels make the beam break ties differently each time. */
static void shuffle_labels(const sqb_resolver *resolver) {
    sqb_node *labels = resolver->labels;
    const uint32_t end = resolver->contracted.end;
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
    const uint32_t segments = resolver->contracted.size;
    sqb_random *random = &resolver->task->random;
    const uint32_t longest = segments << sqb_random_below(random, LENGTH_SCALES);
    const uint32_t length = sqb_min(segments + sqb_random_below(random, longest), size);
    /* Stretches that would stick out are moved in, so the ends get their share. */
    const uint32_t centre = sqb_random_below(random, size);
    const uint32_t first = sqb_min(sqb_excess(centre, length / 2), size - length);
    memcpy(resolver->order, resolver->task->best->order, size * sizeof *resolver->order);
    choose_cuts(resolver, first, length);
    shuffle_labels(resolver);
    resolver->segments_done = 0;
    resolver->phase = CONTRACT;
    return sqb_charge(TO_COPY_NODES, size) + sqb_charge(TO_LIST_PLACES, length) +
           sqb_charge(TO_DRAW_CUTS, segments);
}

/* Whether any node of a segment is in the set. */
static bool meets(const sqb_resolver *resolver, uint32_t segment, const uint32_t *set) {
    for (uint32_t i = resolver->starts[segment]; i < resolver->starts[segment + 1]; i++) {
        if (sqb_has(set, resolver->order[i])) {
            return true;
        }
    }
    return false;
}

/* A segment is left from its last node, entered at its first, and follows every segment that holds
 * a predecessor of one of its nodes. */
static sqb_effort contract_segment(const sqb_resolver *resolver, uint32_t segment) {
    const sqb_model *model = resolver->task->model;
    const sqb_model *contracted = &resolver->contracted;
    const sqb_node *order = resolver->order;
    const uint32_t begin = resolver->starts[segment];
    const uint32_t end = resolver->starts[segment + 1];
    const uint32_t label = resolver->labels[segment];
    uint32_t *blocked = memset(resolver->marks, 0, model->words * sizeof *blocked);
    for (uint32_t i = begin; i < end; i++) {
        sqb_unite(blocked, sqb_blocked_row(model, order[i]), model->words);
    }
    uint32_t *row = memset(sqb_blocked_row(contracted, label), 0, contracted->words * sizeof *row);
    for (uint32_t other = 0; other < contracted->size; other++) {
        const uint32_t other_label = resolver->labels[other];
        contracted->table[label * contracted->size + other_label] =
            sqb_usable_arc(model, order[end - 1], order[resolver->starts[other]]);
        if (other < segment &&
            (other == 0 || label == contracted->end || meets(resolver, other, blocked))) {
            sqb_add(row, other_label);
        }
    }
    return sqb_charge(TO_UNITE_WORDS, (end - begin) * model->words) +
           sqb_charge(TO_LOOK_FOR_PREDECESSORS, begin - resolver->starts[0]) +
           sqb_model_charge(model, TO_COPY_ARCS, contracted->size);
}

static sqb_effort contract(sqb_resolver *resolver) {
    const sqb_effort effort = contract_segment(resolver, resolver->segments_done++);
    if (resolver->segments_done == resolver->contracted.size) {
        sqb_incumbent_clear(&resolver->contracted_best);
        sqb_model_offer(&resolver->contracted, &resolver->contracted_best, resolver->labels);
        resolver->closure.cursor = 0;
        resolver->phase = CLOSE;
    }
    return effort;
}

static sqb_effort close_contracted(sqb_resolver *resolver) {
    const sqb_effort effort =
        sqb_closure_advance(&resolver->closure, &resolver->contracted, resolver->labels);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_arena room = resolver->room;
    resolver->guide = sqb_duals_open(&resolver->contracted, &resolver->contracted_best, &room);
    const uint32_t width = sqb_min(sqb_pass_widest(&resolver->contracted, &room), WIDEST_BEAM);
    resolver->pass = sqb_pass_open(&resolver->contracted, &room, width);
    SQB_ASSERT(resolver->guide != NULL && resolver->pass != NULL && width >= 1);
    resolver->phase = FILL_GUIDE;
    return sqb_charge(TO_OPEN_A_PASS, 1);
}

static sqb_effort fill_guide(sqb_resolver *resolver) {
    const sqb_effort effort = sqb_duals_advance(resolver->guide);
    if (effort != SQB_DONE) {
        return effort;
    }
    sqb_pass_begin(resolver->pass, resolver->guide, sqb_expand_plain, SQB_PASS_TAKE_TIES);
    resolver->phase = SEARCH;
    return sqb_charge(TO_BEGIN_A_PASS, resolver->contracted.size);
}

static sqb_effort expand_and_offer(const sqb_resolver *resolver) {
    const sqb_model *model = resolver->task->model;
    const uint32_t segments = resolver->contracted.size;
    uint16_t *segment_of = resolver->labels + segments;
    for (uint32_t segment = 0; segment < segments; segment++) {
        segment_of[resolver->labels[segment]] = (uint16_t)segment;
    }
    memcpy(resolver->spare, resolver->order, model->size * sizeof *resolver->spare);
    sqb_node *next = resolver->spare + resolver->starts[0];
    for (uint32_t i = 0; i < segments; i++) {
        const uint16_t *start = resolver->starts + segment_of[resolver->contracted_best.order[i]];
        for (uint32_t position = start[0]; position < start[1]; position++) {
            *next++ = resolver->order[position];
        }
    }
    sqb_model_offer(model, resolver->task->best, resolver->spare);
    return sqb_offer_effort(model) + sqb_charge(TO_EXPAND_NODES, model->size);
}

static sqb_effort search(sqb_resolver *resolver) {
    const sqb_effort effort = sqb_pass_advance(resolver->pass);
    if (effort != SQB_DONE) {
        return effort;
    }
    resolver->phase = CHOOSE;
    const bool has_new_order = resolver->contracted_best.revision > 1; /* the first was given */
    return has_new_order ? expand_and_offer(resolver) : SQB_EFFORT_CALL;
}

sqb_effort sqb_resolver_advance(sqb_resolver *resolver) {
    switch (resolver->phase) {
    case CHOOSE:
        return resolver->contracted.size < SQB_FEWEST_TO_REORDER ? SQB_DONE : choose(resolver);
    case CONTRACT:
        return contract(resolver);
    case CLOSE:
        return close_contracted(resolver);
    case FILL_GUIDE:
        return fill_guide(resolver);
    case SEARCH:
        return search(resolver);
    }
    return SQB_DONE;
}
