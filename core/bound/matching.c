/* The Hungarian method, as one run of Dijkstra's algorithm on reduced costs for each node.
 *
 *     for each node but the end, as the source:                        sqb_matching_solve
 *         until the nearest head has no arc in:                        sqb_matching_repair
 *             relax the arcs out of the last tail reached              relax_arcs
 *             settle the nearest head, and go on from its tail         bring_nearest_forward
 *         move the duals, so that the path found costs nothing         raise_duals
 *         exchange the arcs along it                                   augment */
#include "matching.h"

#define UNREACHED UINT32_MAX
/* A bit of `reached_from`, during one scan: the arc from the scanned node is banned. */
#define BANNED 0x8000U
#define UNLIMITED_SCANS UINT32_MAX

_Static_assert(SQB_MAX_NODES < BANNED, "no node has that bit");

static const sqb_tariff TO_SCAN_WORDS = {.each = 12};
static const sqb_tariff TO_RELAX_ARCS = {.each = 20, .arcs = 1};
static const sqb_tariff TO_MARK_BANS = {.each = 8};
static const sqb_tariff TO_SEARCH_THE_FRONTIER = {.once = 100, .each = 10};
static const sqb_tariff TO_FORGET_DISTANCES = {.each = 8};
static const sqb_tariff TO_RAISE_DUALS = {.each = 20};

void sqb_matching_lay_out(sqb_matching *matching, const sqb_model *model, sqb_arena *arena) {
    const uint32_t size = model->size;
    const uint32_t block_start = arena->used;
    *matching =
        (sqb_matching){.model = model, .source = SQB_NO_NODE, .scans_left = UNLIMITED_SCANS};
    matching->out_duals = SQB_CARVE(arena, int32_t, size);
    matching->in_duals = SQB_CARVE(arena, int32_t, size);
    matching->fixed = SQB_CARVE(arena, uint32_t, model->words);
    matching->next = SQB_CARVE(arena, sqb_node, size);
    matching->previous = SQB_CARVE(arena, sqb_node, size);
    matching->block_size = arena->used - block_start;
    matching->distance = SQB_CARVE(arena, uint32_t, size);
    matching->closed = SQB_CARVE(arena, uint32_t, model->words);
    matching->reached_from = SQB_CARVE(arena, sqb_node, size);
    matching->reached = SQB_CARVE(arena, sqb_node, size);
}

void sqb_matching_release(sqb_matching *matching, uint32_t from) {
    const sqb_model *model = matching->model;
    SQB_ASSERT(from != model->end && !model->reversed);
    if (matching->next[from] != SQB_NO_NODE) {
        matching->previous[matching->next[from]] = SQB_NO_NODE;
        matching->next[from] = SQB_NO_NODE;
    }
    for (uint32_t i = 0; i < matching->reached_count; i++) {
        matching->distance[matching->reached[i]] = UNREACHED;
    }
    memcpy(matching->closed, matching->fixed, model->words * sizeof *matching->closed);
    matching->closed[model->words - 1] |= ~sqb_bits_up_to(model->size - 1); /* no such nodes */
    matching->source = (sqb_node)from;
    matching->scanning = (sqb_node)from;
    matching->settled_count = 0;
    matching->reached_count = 0;
    matching->radius = 0;
}

static uint32_t open_heads(const sqb_matching *matching, uint32_t from, uint32_t word) {
    const uint32_t own = sqb_bit_in_word(from, word);
    return ~(sqb_blocked_row(matching->model, from)[word] | matching->closed[word] | own);
}

/* Marks the banned arcs out of `from`, or unmarks them. Returns whether there are any. */
static bool flip_bans(const sqb_matching *matching, uint32_t from) {
    bool has_bans = false;
    for (uint32_t i = 0; i < matching->banned_count; i++) {
        if (matching->banned[i].from == from) {
            matching->reached_from[matching->banned[i].to] ^= BANNED;
            has_bans = true;
        }
    }
    return has_bans;
}

static sqb_effort relax_arcs(sqb_matching *matching) {
    const sqb_model *model = matching->model;
    const uint32_t from = matching->scanning;
    const uint32_t base = matching->radius - (uint32_t)matching->out_duals[from];
    const bool has_bans = flip_bans(matching, from);
    uint32_t arcs = 0;
    for (uint32_t word = 0; word < model->words; word++) {
        for (uint32_t open = open_heads(matching, from, word); open != 0; open &= open - 1) {
            const uint32_t to = word * SQB_WORD_BITS + sqb_lowest_bit(open);
            const uint32_t cost = sqb_arc(model, from, to);
            const uint32_t distance = base + cost - (uint32_t)matching->in_duals[to];
            arcs++;
            if (distance < matching->distance[to] && cost < SQB_BEYOND &&
                matching->reached_from[to] < BANNED) {
                if (matching->distance[to] == UNREACHED) {
                    matching->reached[matching->reached_count++] = (sqb_node)to;
                }
                matching->distance[to] = distance;
                matching->reached_from[to] = (sqb_node)from;
            }
        }
    }
    if (has_bans) {
        flip_bans(matching, from);
    }
    return sqb_charge(TO_SCAN_WORDS, model->words) + sqb_model_charge(model, TO_RELAX_ARCS, arcs) +
           sqb_charge(TO_MARK_BANS, matching->banned_count);
}

/* Moves the nearest of the frontier to its head, and returns its distance. Among equals, a node
 * that is still free ends the search soonest. */
static uint32_t bring_nearest_forward(const sqb_matching *matching) {
    sqb_node *frontier = matching->reached + matching->settled_count;
    const uint32_t count = matching->reached_count - matching->settled_count;
    uint32_t nearest = 0;
    uint32_t least = UNREACHED;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t distance = matching->distance[frontier[i]];
        if (distance <= least &&
            (distance < least || matching->previous[frontier[i]] == SQB_NO_NODE)) {
            least = distance;
            nearest = i;
        }
    }
    if (count != 0) {
        const sqb_node node = frontier[nearest];
        frontier[nearest] = frontier[0];
        frontier[0] = node;
    }
    return least;
}

static void raise_duals(sqb_matching *matching) {
    matching->bound += matching->radius;
    matching->out_duals[matching->source] += (int32_t)matching->radius;
    for (uint32_t i = 0; i < matching->settled_count; i++) {
        const uint32_t to = matching->reached[i];
        SQB_ASSERT(matching->distance[to] <= matching->radius);
        const int32_t rise = (int32_t)(matching->radius - matching->distance[to]);
        matching->in_duals[to] -= rise;
        matching->out_duals[matching->previous[to]] += rise;
    }
}

static void augment(const sqb_matching *matching, sqb_node to) {
    while (to != SQB_NO_NODE) {
        const sqb_node from = matching->reached_from[to];
        const sqb_node displaced = matching->next[from];
        matching->next[from] = to;
        matching->previous[to] = from;
        to = displaced;
    }
}

/* Settles a head that is taken, so that the search goes on from the tail that has it. */
static void settle(sqb_matching *matching, sqb_node head) {
    if (matching->scans_left != UNLIMITED_SCANS) {
        matching->scans_left--;
    }
    matching->settled_count++;
    matching->scanning = matching->previous[head];
    sqb_add(matching->closed, head);
}

static sqb_effort end_search(sqb_matching *matching) {
    raise_duals(matching);
    matching->source = SQB_NO_NODE;
    return sqb_charge(TO_FORGET_DISTANCES, matching->reached_count) +
           sqb_charge(TO_RAISE_DUALS, matching->settled_count);
}

sqb_effort sqb_matching_repair(sqb_matching *matching, uint32_t limit) {
    SQB_ASSERT(limit <= SQB_BEYOND && matching->bound <= SQB_BEYOND);
    if (!sqb_matching_is_searching(matching)) {
        return SQB_DONE;
    }
    sqb_effort effort = relax_arcs(matching);
    effort += sqb_charge(TO_SEARCH_THE_FRONTIER, matching->reached_count - matching->settled_count);
    matching->radius = sqb_min(bring_nearest_forward(matching), SQB_BEYOND - matching->bound);
    if (matching->bound + matching->radius >= limit) {
        return effort + end_search(matching);
    }
    SQB_ASSERT(matching->settled_count < matching->reached_count);
    const sqb_node nearest = matching->reached[matching->settled_count];
    if (matching->previous[nearest] == SQB_NO_NODE) {
        effort += end_search(matching);
        augment(matching, nearest);
    } else if (matching->scans_left == 0) {
        effort += end_search(matching);
    } else {
        settle(matching, nearest);
    }
    return effort;
}

static void clear(const sqb_matching *matching) {
    const uint32_t size = matching->model->size;
    memset(matching->out_duals, 0, matching->block_size);
    sqb_clear_nodes(matching->next, size);
    sqb_clear_nodes(matching->previous, size);
    memset(matching->distance, UINT8_MAX, size * sizeof *matching->distance); /* UNREACHED */
    memset(matching->reached_from, 0, size * sizeof *matching->reached_from);
}

sqb_effort sqb_matching_solve(sqb_matching *matching, uint32_t limit) {
    const sqb_model *model = matching->model;
    if (matching->rows_begun == 0) {
        clear(matching);
    }
    while (!sqb_matching_is_searching(matching) && matching->rows_begun < model->size &&
           matching->bound < limit) {
        const uint32_t from = matching->rows_begun++;
        if (from != model->end) {
            sqb_matching_release(matching, from);
        }
    }
    return sqb_matching_repair(matching, limit);
}
