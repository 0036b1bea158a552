/* Pattern databases as bounds: one for the whole problem, or a stack of them along the path. Each
 * is for a prefix one node longer than the one below it. An estimate goes:
 *
 *     drop the databases whose prefix the path has left                follow
 *     if this subtree has cost more than the newest database did:
 *         stack one for the subtree                                    nest
 *     finish building the newest                                       build
 *     take the highest of their bounds                                 look_up
 *
 * sqb_bound_pattern runs the same code, but has no room to nest. */
#include "pattern_bound.h"

#include "pattern.h"

static const sqb_tariff TO_LOOK_UP = {.once = 200, .each = 25}; /* by the node of each database */

/* Each takes half of the room that is left, so little would remain for any more. */
#define MOST_DATABASES 8U

/* In sixteenths of the room that is left. The databases get most, and the history the rest. */
#define SHARE_OF_A_LONE_DATABASE 12U
#define SHARE_OF_THE_FIRST_DATABASE 4U
#define SHARE_FOR_NESTING 12U
#define SHARE_OF_A_NESTED_DATABASE 8U /* of the room for nesting */

typedef struct database {
    sqb_pattern *pattern;
    uint64_t build_effort;
    uint32_t length;   /* of its prefix */
    uint32_t room_end; /* of what it and those before have taken from `room` */
} database;

typedef struct pattern_bound {
    sqb_guide guide;
    database stack[MOST_DATABASES];
    sqb_arena room;         /* for all but the first */
    sqb_node *prefix;       /* the newest database's, and then the root of the subtree in hand */
    uint64_t search_effort; /* in that subtree */
    uint32_t newest;
    bool has_followed; /* the path of the estimate that is under way */
} pattern_bound;
SQB_STATE_BYTES(pattern_bound, 304);

static sqb_effort build(sqb_guide *guide) {
    pattern_bound *bound = (pattern_bound *)guide;
    database *newest = &bound->stack[bound->newest];
    const sqb_effort effort = sqb_pattern_build(newest->pattern);
    newest->build_effort += effort;
    return effort;
}

static void follow(pattern_bound *bound, const sqb_node *path, uint32_t length) {
    const uint32_t subtree_length = bound->stack[bound->newest].length + 1;
    const uint32_t watched = sqb_min(subtree_length, length);
    uint32_t shared = 0;
    while (shared < watched && bound->prefix[shared] == path[shared]) {
        shared++;
    }
    if (shared < subtree_length) { /* it is in another subtree */
        bound->search_effort = 0;
        memcpy(bound->prefix, path, watched * sizeof *path);
    }
    while (bound->newest > 0 && shared < bound->stack[bound->newest].length) {
        bound->newest--;
    }
}

static bool nesting_is_due(const pattern_bound *bound, uint32_t length) {
    const database *newest = &bound->stack[bound->newest];
    return bound->search_effort > newest->build_effort && length > newest->length + 1 &&
           bound->newest + 1 < MOST_DATABASES;
}

/* Without room, the search goes on under the databases that it has. */
static void nest(pattern_bound *bound, const sqb_node *path) {
    const database *outer = &bound->stack[bound->newest];
    sqb_arena room = bound->room;
    room.used = outer->room_end;
    sqb_pattern *pattern = sqb_pattern_open(bound->guide.model, &room, SHARE_OF_A_NESTED_DATABASE);
    if (pattern != NULL) {
        bound->stack[++bound->newest] =
            (database){.pattern = pattern, .length = outer->length + 1, .room_end = room.used};
        sqb_pattern_begin(pattern, path, outer->length + 1);
    }
    bound->search_effort = 0;
}

/* An inner database has less room, so it is not always the stronger. */
static uint32_t look_up(const pattern_bound *bound, const sqb_node *path, uint32_t length) {
    SQB_ASSERT(bound->newest < MOST_DATABASES);
    uint32_t highest = 0;
    for (uint32_t i = 0; i <= bound->newest; i++) {
        highest = sqb_max(highest, sqb_pattern_look_up(bound->stack[i].pattern, path, length));
    }
    return highest;
}

/* The look-ups come with SQB_DONE, which cannot carry their effort, so the first piece does. */
static sqb_effort begin_estimate(pattern_bound *bound, const sqb_node *path, uint32_t length) {
    follow(bound, path, length);
    const sqb_effort effort =
        sqb_charge(TO_LOOK_UP, bound->guide.model->size * (bound->newest + 1));
    bound->search_effort += effort;
    if (nesting_is_due(bound, length)) {
        nest(bound, path);
    }
    bound->has_followed = true;
    return effort;
}

static sqb_effort estimate(sqb_guide *guide, const sqb_node *path, uint32_t length,
                           uint32_t *remaining) {
    pattern_bound *bound = (pattern_bound *)guide;
    if (!bound->has_followed) {
        return begin_estimate(bound, path, length);
    }
    const sqb_effort effort = build(guide);
    if (effort == SQB_DONE) {
        *remaining = look_up(bound, path, length);
        bound->has_followed = false;
    }
    return effort;
}

static pattern_bound *open_with_share(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena,
                                      uint32_t sixteenths) {
    pattern_bound *bound = SQB_CARVE_STATE(arena, pattern_bound);
    sqb_guide guide = {.estimate = estimate};
    sqb_guide_lay_out(&guide, model, best, arena);
    sqb_node *prefix = sqb_carve_cleared(arena, model->size * (uint32_t)sizeof(sqb_node));
    sqb_pattern *pattern = sqb_pattern_open(model, arena, sixteenths);
    if (bound == NULL || pattern == NULL) {
        return NULL;
    }
    bound->guide = guide;
    bound->prefix = prefix;
    bound->stack[0] = (database){.pattern = pattern, .length = 1};
    sqb_pattern_begin(pattern, &model->start, 1);
    return bound;
}

static sqb_guide *open_lone(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    return (sqb_guide *)open_with_share(model, best, arena, SHARE_OF_A_LONE_DATABASE);
}

static sqb_guide *open_nested(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    pattern_bound *bound = open_with_share(model, best, arena, SHARE_OF_THE_FIRST_DATABASE);
    if (bound != NULL) {
        bound->room =
            sqb_arena_split(arena, sqb_share_of(sqb_arena_left(arena), SHARE_FOR_NESTING));
        bound->stack[0].room_end = bound->room.used;
    }
    return (sqb_guide *)bound;
}

const sqb_bound sqb_bound_pattern = {
    .open = open_lone, .advance = build, .is_depth_first_only = true, .comes_with_3_opt = true};

const sqb_bound sqb_bound_nested_patterns = {
    .open = open_nested, .advance = build, .is_depth_first_only = true, .comes_with_3_opt = true};
