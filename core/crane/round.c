/* The arc from one segment to another costs the first one's duration and the move between them.
 *
 *     choose the segments                                              sqb_round_cut
 *     for each job: add it to its segment's duration and window        SUMMARISE
 *     for each two segments: time the arc, or rank them by urgency     TIME_ARCS
 *     for each job: its predecessors' segments precede its own         APPLY_RULES */
#include "round.h"

#define ITEMS_A_PIECE 16U
/* The jobs before, between and after two stretches. */
#define KEPT_SEGMENTS 3U

/* Times are cut to this, which only ever loosens a window. The planner prices each plan itself. */
#define HORIZON (INT32_C(1) << 29)

static const sqb_tariff TO_COPY_JOBS = {.once = SQB_EFFORT_CALL, .each = 12};
static const sqb_tariff TO_ADD_SEGMENTS = {.each = 24};
static const sqb_tariff TO_REQUIRE_LANES_AND_LINKS = {.once = 48, .each = 24};

void sqb_round_lay_out(sqb_round *round, sqb_arena *arena, uint32_t capacity) {
    round->base = SQB_CARVE(arena, sqb_node, capacity);
    round->segment_of = SQB_CARVE(arena, sqb_node, capacity);
}

void sqb_round_lay_out_tables(sqb_round *round, sqb_arena *arena, uint32_t segments) {
    round->segments = SQB_CARVE(arena, sqb_segment, segments);
    round->windows = SQB_CARVE(arena, sqb_window, segments);
    round->uncut_order = SQB_CARVE(arena, sqb_node, segments);
    round->costs = SQB_CARVE(arena, int32_t, segments * segments);
    round->problem = (sqb_problem){.node_count = segments,
                                   .costs32 = round->costs,
                                   .end = (sqb_node)(segments - 1),
                                   .ending = SQB_END_AT_NODE};
}

/* From 0 to `most`, with the two ends likelier, as they are in fewer stretches. */
static uint32_t draw_offset(sqb_random *random, uint32_t most, uint32_t margin) {
    const uint32_t drawn = sqb_random_below(random, most + 1 + 2 * margin);
    return sqb_min(sqb_excess(drawn, margin), most);
}

/* Adds a segment of the jobs from the end of the last one to `end`. */
static void add_segment(sqb_round *round, uint32_t end) {
    const uint32_t index = round->cursor++;
    sqb_segment *segment = &round->segments[index];
    segment->first = index != 0 ? segment[-1].end : 0;
    segment->end = (uint16_t)end;
    segment->duration = 0;
    round->windows[index] = (sqb_window){0, SQB_NO_DEADLINE};
    round->uncut_order[index] = (sqb_node)index;
}

sqb_effort sqb_round_cut(sqb_round *round, sqb_arena *arena, const sqb_queue *queue,
                         uint32_t most_segments, const sqb_crane_state *origin,
                         sqb_random *random) {
    const uint32_t jobs = queue->waiting;
    round->is_whole = sqb_whole_segments(jobs) <= most_segments;
    const uint32_t singles = round->is_whole ? jobs : most_segments - KEPT_SEGMENTS;
    uint32_t before = 0;
    uint32_t between = 0;
    if (!round->is_whole && random != NULL) {
        before = draw_offset(random, jobs - singles, singles / 2);
        between = draw_offset(random, jobs - singles - before, singles / 2);
    }
    sqb_round_lay_out_tables(round, arena, sqb_whole_segments(singles) + (between != 0));
    memcpy(round->base, sqb_queue_plan(queue), jobs * sizeof *round->base);
    round->cursor = 0;
    uint32_t end = before;
    add_segment(round, end);
    for (uint32_t i = 0; i < singles; i++) {
        if (i == singles / 2 && between != 0) {
            end += between;
            add_segment(round, end);
        }
        add_segment(round, ++end);
    }
    add_segment(round, jobs);
    SQB_ASSERT(round->cursor == round->problem.node_count && sqb_arena_fits(arena));
    round->segments[0].last_drop = origin->position;
    round->start_time = origin->time;
    round->phase = SQB_ROUND_SUMMARISE;
    round->cursor = 0;
    return sqb_charge(TO_COPY_JOBS, jobs) + sqb_charge(TO_ADD_SEGMENTS, singles);
}

static int32_t within_horizon(int64_t time) {
    return time < 0 ? 0 : time < HORIZON ? (int32_t)time : HORIZON;
}

/* Narrows the window of a segment by that of a job picked `offset` after it begins. */
static void narrow(sqb_round *round, sqb_window *window, const sqb_queued *queued,
                   uint32_t offset) {
    const int64_t origin = round->start_time + offset;
    const int32_t earliest = within_horizon(queued->job.release - origin);
    const int32_t latest =
        queued->job.due != 0 ? within_horizon(queued->job.due - queued->service - origin) : HORIZON;
    if (earliest > window->earliest) {
        window->earliest = earliest;
    }
    if (latest < window->latest && latest != HORIZON) {
        window->latest = latest;
    }
    /* A job that is late whatever is done is later by just as much as it is picked later. */
    if (window->latest < window->earliest) {
        window->latest = window->earliest;
    }
    if (earliest != 0 || latest != HORIZON) {
        round->problem.windows = round->windows;
    }
}

/* Adds the job at `position` to its segment. */
static sqb_effort summarise(sqb_round *round, const sqb_queue *queue, const sqb_motion *motion,
                            uint32_t position) {
    const sqb_node handle = round->base[position];
    const sqb_queued *queued = &queue->jobs[handle];
    uint32_t index = position != 0 ? round->segment_of[round->base[position - 1]] : 0;
    index += position == round->segments[index].end;
    SQB_ASSERT(position >= round->segments[index].first && position < round->segments[index].end);
    round->segment_of[handle] = (sqb_node)index;

    sqb_segment *segment = &round->segments[index];
    const sqb_point pick = sqb_location_point(motion->crane, &queued->job.from);
    if (index != 0 && position == segment->first) {
        segment->first_pick = pick;
    } else {
        segment->duration += sqb_motion_time(motion, segment->last_drop, pick);
    }
    narrow(round, &round->windows[index], queued, segment->duration);
    segment->duration = sqb_min(segment->duration + queued->service, SQB_MAX_TOTAL);
    segment->last_drop = sqb_location_point(motion->crane, &queued->job.to);
    return SQB_EFFORT_MOVE;
}

/* The plan is sorted by urgency, so a segment must keep its place ahead of a later one unless all
 * their jobs are alike. */
static bool outranks(const sqb_round *round, const sqb_queue *queue, const sqb_segment *earlier,
                     const sqb_segment *later) {
    return queue->jobs[round->base[earlier->first]].urgency >
           queue->jobs[round->base[later->end - 1]].urgency;
}

static int32_t arc_cost(const sqb_round *round, const sqb_queue *queue, const sqb_motion *motion,
                        uint32_t from, uint32_t to) {
    const sqb_segment *tail = &round->segments[from];
    const sqb_segment *head = &round->segments[to];
    if (to == 0 || from == round->problem.end ||
        (to < from && outranks(round, queue, head, tail))) {
        return SQB_COMES_AFTER;
    }
    const sqb_point *target = head->first != head->end ? &head->first_pick : motion->crane->park;
    const uint32_t move = target != NULL ? sqb_motion_time(motion, tail->last_drop, *target) : 0;
    return (int32_t)(tail->duration + move +
                     (tail->end == 0 ? sqb_round_surcharge(round, move) : 0));
}

static void require(const sqb_round *round, sqb_node before, sqb_node after) {
    if (before != SQB_NO_NODE) {
        /* Within one segment this falls on the diagonal, which is never read. */
        round->costs[round->segment_of[after] * round->problem.node_count +
                     round->segment_of[before]] = SQB_COMES_AFTER;
    }
}

static sqb_effort apply_rules(const sqb_round *round, const sqb_queue *queue, sqb_node handle) {
    const sqb_queued *queued = &queue->jobs[handle];
    uint32_t links = 0;
    require(round, queued->follows[SQB_PICK], handle);
    require(round, queued->follows[SQB_DROP], handle);
    for (uint16_t link = queued->first_link; link != SQB_NO_LINK; link = queue->links[link].next) {
        require(round, queue->links[link].before, handle);
        links++;
    }
    return sqb_charge(TO_REQUIRE_LANES_AND_LINKS, links);
}

static sqb_effort fill_item(sqb_round *round, const sqb_queue *queue, const sqb_motion *motion,
                            uint32_t item) {
    const uint32_t size = round->problem.node_count;
    switch (round->phase) {
    case SQB_ROUND_SUMMARISE:
        return summarise(round, queue, motion, item);
    case SQB_ROUND_TIME_ARCS:
        round->costs[item] = arc_cost(round, queue, motion, item / size, item % size);
        return SQB_EFFORT_MOVE;
    case SQB_ROUND_APPLY_RULES:
        return apply_rules(round, queue, round->base[item]);
    case SQB_ROUND_FILLED:
        break;
    }
    return SQB_DONE;
}

/* One piece of a phase that has so many items. */
static sqb_effort fill_items(sqb_round *round, const sqb_queue *queue, const sqb_motion *motion,
                             uint32_t items, sqb_round_phase next) {
    const uint32_t end = sqb_min(round->cursor + ITEMS_A_PIECE, items);
    sqb_effort effort = SQB_EFFORT_CALL;
    while (round->cursor < end) {
        effort += fill_item(round, queue, motion, round->cursor++);
    }
    if (round->cursor == items) {
        round->cursor = 0;
        round->phase = next;
    }
    return effort;
}

sqb_effort sqb_round_fill(sqb_round *round, const sqb_queue *queue, const sqb_motion *motion) {
    const uint32_t size = round->problem.node_count;
    switch (round->phase) {
    case SQB_ROUND_SUMMARISE:
        return fill_items(round, queue, motion, queue->waiting, SQB_ROUND_TIME_ARCS);
    case SQB_ROUND_TIME_ARCS:
        return fill_items(round, queue, motion, size * size, SQB_ROUND_APPLY_RULES);
    case SQB_ROUND_APPLY_RULES:
        return fill_items(round, queue, motion, queue->waiting, SQB_ROUND_FILLED);
    case SQB_ROUND_FILLED:
        break;
    }
    return SQB_DONE;
}

void sqb_round_expand(const sqb_round *round, const sqb_node *order, sqb_node *plan) {
    for (uint32_t i = 0; i < round->problem.node_count; i++) {
        const sqb_segment *segment = &round->segments[order[i]];
        for (uint32_t position = segment->first; position < segment->end; position++) {
            *plan++ = round->base[position];
        }
    }
}
