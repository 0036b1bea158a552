/* Shortest paths to the end over (position, node), where entering a node earns its multiplier.
 * A path keeps each node within its positions and never steps straight back, but may visit a node
 * twice or not at all. */
#ifndef SQB_BOUND_POSITION_PATHS_H
#define SQB_BOUND_POSITION_PATHS_H

#include "../model/model.h"

/* Lengths are capped at this, and a sweep fails if one falls below its negative. */
#define SQB_PATH_LIMIT (INT32_C(1) << 29)

/* The two shortest ways on from a node that begin with different nodes. */
typedef struct sqb_ways {
    int32_t shortest;
    int32_t second;
    uint32_t first_step; /* of the shortest */
} sqb_ways;

typedef struct sqb_position_paths {
    const sqb_model *model;
    uint32_t *arc_rows; /* where each node's usable arcs begin; one more than the nodes */
    sqb_node *arc_heads;
    int32_t *arc_costs;
    uint32_t *cell_rows; /* where each node's cells begin, one a position */
    int32_t *lengths;    /* a cell each */
    sqb_node *steps;     /* two a cell: the first steps of its two ways */
    sqb_ways *ahead;     /* for each node, at the position after the one being filled */
    sqb_ways *here;
    uint32_t arc_room;
    uint32_t position;
    uint32_t node;
    bool has_failed; /* the arcs did not fit, or a length left the range */
} sqb_position_paths;

void sqb_position_paths_lay_out(sqb_position_paths *paths, const sqb_model *model,
                                sqb_arena *arena);

/* One piece of listing the arcs, their costs capped and scaled. Begins with `node` at 0. */
sqb_effort sqb_position_paths_list_arcs(sqb_position_paths *paths, uint32_t cap, uint32_t shift);

void sqb_position_paths_begin_sweep(sqb_position_paths *paths);

/* One piece of filling `lengths`, backwards. No multiplier is beyond SQB_PATH_LIMIT. */
sqb_effort sqb_position_paths_sweep(sqb_position_paths *paths, const int32_t *multipliers);

/* Adds 1 to `visits` for each node on the shortest path from the start, which must be shorter than
 * the cap. */
void sqb_position_paths_trace(const sqb_position_paths *paths, uint16_t *visits);

#endif
