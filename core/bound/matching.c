#include "matching.h"

#define UNREACHED UINT32_MAX
/* A bit of `reached_from`, during one scan: the arc from the scanned node is banned. */
#define BANNED 0x8000U

void sqb_matching_lay_out(sqb_matching *matching, const sqb_model *model, sqb_arena *arena) {
    const uint32_t size = model->size;
    const uint32_t block_start = arena->used;
    *matching = (sqb_matching){.model = model, .source = SQB_NO_NODE, .scans_left = UINT32_MAX};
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
    if (matching->next[from] != SQB_NO_NODE) {
        matching->previous[matching->next[from]] = SQB_NO_NODE;
        matching->next[from] = SQB_NO_NODE;
    }
    for (uint32_t i = 0; i < matching->reached_count; i++) {
        matching->distance[matching->reached[i]] = UNREACHED;
    }
    memcpy(matching->closed, matching->fixed, model->words * sizeof *matching->closed);
    matching->closed[model->words - 1] |= ~(2 * sqb_bit(model->size - 1) - 1);
    matching->source = (sqb_node)from;
    matching->scanning = (sqb_node)from;
    matching->settled_count = 0;
    matching->reached_count = 0;
    matching->radius = 0;
}

static uint32_t open_targets(const sqb_matching *matching, uint32_t from, uint32_t word) {
    const uint32_t own = word == from / SQB_WORD_BITS ? sqb_bit(from) : 0;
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
        for (uint32_t open = open_targets(matching, from, word); open != 0; open &= open - 1) {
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
    return 12 * model->words + arcs * (model->arc_effort + 20) + 8 * matching->banned_count;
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

sqb_effort sqb_matching_repair(sqb_matching *matching, uint32_t limit) {
    if (matching->source == SQB_NO_NODE) {
        return SQB_DONE;
    }
    sqb_effort effort = 100 + relax_arcs(matching);
    effort += 10 * (matching->reached_count - matching->settled_count);
    matching->radius = sqb_min(bring_nearest_forward(matching), SQB_BEYOND - matching->bound);
    if (matching->bound + matching->radius < limit) {
        const sqb_node nearest = matching->reached[matching->settled_count];
        if (matching->previous[nearest] != SQB_NO_NODE && matching->scans_left != 0) {
            matching->scans_left -= matching->scans_left != UINT32_MAX;
            matching->settled_count++;
            matching->scanning = matching->previous[nearest];
            sqb_add(matching->closed, nearest);
            return effort;
        }
        raise_duals(matching);
        if (matching->previous[nearest] == SQB_NO_NODE) {
            augment(matching, nearest);
        }
    } else {
        raise_duals(matching);
    }
    matching->source = SQB_NO_NODE;
    return effort + 8 * matching->reached_count + 20 * matching->settled_count;
}

sqb_effort sqb_matching_solve(sqb_matching *matching, uint32_t limit) {
    const sqb_model *model = matching->model;
    if (matching->rows_begun == 0) {
        memset(matching->out_duals, 0, matching->block_size);
        memset(matching->next, 0xFF, model->size * sizeof *matching->next);
        memset(matching->previous, 0xFF, model->size * sizeof *matching->previous);
        memset(matching->distance, 0xFF, model->size * sizeof *matching->distance);
        memset(matching->reached_from, 0, model->size * sizeof *matching->reached_from);
    }
    while (matching->source == SQB_NO_NODE && matching->rows_begun < model->size &&
           matching->bound < limit) {
        const uint32_t from = matching->rows_begun++;
        if (from != model->end) {
            sqb_matching_release(matching, from);
        }
    }
    return sqb_matching_repair(matching, limit);
}
