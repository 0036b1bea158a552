/* Pattern databases as bounds: one for the whole problem, or a stack of them along the path. */
#include "pattern.h"
#include "seqbeam/published.h"

#define MOST_DATABASES 8U
/* Of the room that is left, in sixteenths. */
#define WHOLE_SHARE 12U
#define NESTED_SHARE 8U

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
    sqb_node *prefix;       /* of the newest database, and then the subtree being searched */
    uint64_t search_effort; /* in that subtree */
    uint32_t newest;
    bool is_charged;
} pattern_bound;
SQB_STATE_BYTES(pattern_bound, 304);

static sqb_effort build(sqb_guide *guide) {
    pattern_bound *bound = (pattern_bound *)guide;
    database *newest = &bound->stack[bound->newest];
    const sqb_effort effort = sqb_pattern_build(newest->pattern);
    newest->build_effort += effort;
    return effort;
}

/* Drops the databases whose prefix the path has left. */
static void follow(pattern_bound *bound, const sqb_node *path, uint32_t length) {
    const uint32_t watched = sqb_min(bound->stack[bound->newest].length + 1, length);
    uint32_t shared = 0;
    while (shared < watched && bound->prefix[shared] == path[shared]) {
        shared++;
    }
    if (shared <= bound->stack[bound->newest].length) {
        bound->search_effort = 0;
        memcpy(bound->prefix, path, watched * sizeof *path);
    }
    while (bound->newest > 0 && shared < bound->stack[bound->newest].length) {
        bound->newest--;
    }
}

static void nest(pattern_bound *bound, const sqb_node *path) {
    const database *outer = &bound->stack[bound->newest];
    sqb_arena room = bound->room;
    room.used = outer->room_end;
    sqb_pattern *pattern = sqb_pattern_open(bound->guide.model, &room, NESTED_SHARE);
    if (pattern != NULL) {
        bound->stack[++bound->newest] =
            (database){.pattern = pattern, .length = outer->length + 1, .room_end = room.used};
        sqb_pattern_begin(pattern, path, outer->length + 1);
    }
    bound->search_effort = 0;
}

static sqb_effort estimate(sqb_guide *guide, const sqb_node *path, uint32_t length,
                           uint32_t *remaining) {
    pattern_bound *bound = (pattern_bound *)guide;
    if (!bound->is_charged) {
        follow(bound, path, length);
        const database *newest = &bound->stack[bound->newest];
        const sqb_effort effort = 200 + 25 * guide->model->size * (bound->newest + 1);
        bound->search_effort += effort;
        if (bound->search_effort > newest->build_effort && length > newest->length + 1 &&
            bound->newest + 1 < MOST_DATABASES) {
            nest(bound, path);
        }
        bound->is_charged = true;
        return effort;
    }
    const sqb_effort effort = build(guide);
    if (effort == SQB_DONE) {
        /* An inner database has less room, so it is not always the stronger. */
        *remaining = 0;
        for (uint32_t i = 0; i <= bound->newest; i++) {
            *remaining =
                sqb_max(*remaining, sqb_pattern_look_up(bound->stack[i].pattern, path, length));
        }
        bound->is_charged = false;
    }
    return effort;
}

static pattern_bound *open_with_share(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena,
                                      uint32_t share) {
    pattern_bound *bound = SQB_CARVE_STATE(arena, pattern_bound);
    sqb_guide guide = {.estimate = estimate};
    sqb_guide_lay_out(&guide, model, best, arena);
    sqb_node *prefix = sqb_carve_cleared(arena, model->size * (uint32_t)sizeof(sqb_node));
    sqb_pattern *pattern = sqb_pattern_open(model, arena, share);
    if (bound == NULL || pattern == NULL) {
        return NULL;
    }
    bound->guide = guide;
    bound->prefix = prefix;
    bound->stack[0] = (database){.pattern = pattern, .length = 1};
    sqb_pattern_begin(pattern, &model->start, 1);
    return bound;
}

static sqb_guide *open_whole(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    return (sqb_guide *)open_with_share(model, best, arena, WHOLE_SHARE);
}

static sqb_guide *open_nested(const sqb_model *model, sqb_incumbent *best, sqb_arena *arena) {
    pattern_bound *bound = open_with_share(model, best, arena, NESTED_SHARE / 2);
    if (bound != NULL) {
        bound->room = sqb_arena_split(arena, sqb_arena_left(arena) / 16 * WHOLE_SHARE);
        bound->stack[0].room_end = bound->room.used;
    }
    return (sqb_guide *)bound;
}

const sqb_bound sqb_bound_pattern = {
    .open = open_whole, .advance = build, .is_depth_first_only = true, .comes_with_3_opt = true};

const sqb_bound sqb_bound_nested_patterns = {
    .open = open_nested, .advance = build, .is_depth_first_only = true, .comes_with_3_opt = true};
