/* The arc from one segment to another costs the first one's duration and the move between them.
 *
 *     choose the segments                                              sqb_round_cut
 *     for each job: add it to its segment's duration and span          SUMMARISE
 *     for each two segments: time the arc, or rank them by urgency     TIME_ARCS
 *     for each job: its predecessors' segments precede its own         APPLY_RULES
 *     if times matter:
 *         make each span one that a window can stand for               CLOSE_SPANS
 *         turn the spans into windows                                  FIT_WINDOWS  horizon.c */
#include "round.h"

#define ITEMS_A_PIECE 16U
/* The jobs before, between and after two stretches. */
#define KEPT_SEGMENTS 3U

/* A method that takes no windows may still plan jobs that are due so far ahead. */
#define DISTANT_DUE (INT32_C(1) << 29)

static const sqb_tariff TO_COPY_JOBS = {.once = SQB_EFFORT_CALL, .each = 12};
static const sqb_tariff TO_ADD_SEGMENTS = {.each = 24};
static const sqb_tariff TO_CLOSE_SPANS = {.once = SQB_EFFORT_MOVE, .each = 24};
static const sqb_tariff TO_REQUIRE_LANES_AND_LINKS = {.once = 48, .each = 24};

void sqb_round_lay_out(sqb_round *round, sqb_arena *arena, uint32_t capacity) {
    round->base = SQB_CARVE(arena, sqb_node, capacity);
    round->segment_of = SQB_CARVE(arena, sqb_node, capacity);
}

void sqb_round_lay_out_tables(sqb_round *round, sqb_arena *arena, uint32_t segments) {
    round->segments = SQB_CARVE(arena, sqb_segment, segments);
    round->spans = SQB_CARVE(arena, sqb_span, segments);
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
    round->spans[index] = (sqb_span){round->start_time, SQB_NEVER};
    round->uncut_order[index] = (sqb_node)index;
}

sqb_effort sqb_round_cut(sqb_round *round, sqb_arena *arena, const sqb_queue *queue,
                         uint32_t most_segments, uint32_t focus, sqb_random *random) {
    const uint32_t jobs = queue->waiting;
    round->is_whole = sqb_whole_segments(jobs) <= most_segments;
    const uint32_t singles = round->is_whole ? jobs : most_segments - KEPT_SEGMENTS;
    uint32_t before = 0;
    uint32_t between = 0;
    if (!round->is_whole && focus == SQB_NO_FOCUS) {
        before = draw_offset(random, jobs - singles, singles / 2);
        between = draw_offset(random, jobs - singles - before, singles / 2);
    } else if (!round->is_whole && focus != 0) {
        before = sqb_min(sqb_excess(focus, sqb_random_below(random, singles / 2)), jobs - singles);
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
    round->longest_move = 0;
    round->phase = SQB_ROUND_SUMMARISE;
    round->cursor = 0;
    return sqb_charge(TO_COPY_JOBS, jobs) + sqb_charge(TO_ADD_SEGMENTS, singles);
}

/* Where the crane is once it has done the jobs of `base` before `end`. */
static sqb_point point_after(const sqb_round *round, const sqb_aisle *aisle, uint32_t end) {
    return end != 0 ? sqb_location_point(aisle->motion.crane,
                                         &aisle->queue.jobs[round->base[end - 1]].job.to)
                    : aisle->position;
}

/* From the drop of the job before `end` to the pick of that at `next`, or to the park position if
 * `next` is past the last job. */
static uint32_t move_time(const sqb_round *round, const sqb_aisle *aisle, uint32_t end,
                          uint32_t next) {
    const sqb_crane *crane = aisle->motion.crane;
    const bool parks = next == aisle->queue.waiting;
    if (parks && crane->park == NULL) {
        return 0;
    }
    const sqb_point target =
        parks ? *crane->park
              : sqb_location_point(crane, &aisle->queue.jobs[round->base[next]].job.from);
    return sqb_motion_time(&aisle->motion, point_after(round, aisle, end), target);
}

/* What is late whatever is done is later by just as much as it begins later. */
static void end_span_by(sqb_round *round, sqb_span *span, int64_t latest) {
    span->latest = sqb_sooner(span->latest, sqb_later(latest, span->earliest));
    if (latest - round->start_time < DISTANT_DUE) {
        round->problem.windows = round->windows;
    }
}

/* Narrows the span of a segment by that of a job picked `offset` after it begins. */
static void narrow(sqb_round *round, sqb_span *span, const sqb_queued *queued, uint32_t offset) {
    if (queued->job.release - offset > span->earliest) {
        span->earliest = queued->job.release - offset;
        round->problem.windows = round->windows;
    }
    if (queued->job.due != 0) {
        end_span_by(round, span, queued->job.due - queued->service - offset);
    }
}

/* Adds the job at `position` to its segment. */
static sqb_effort summarise(sqb_round *round, const sqb_aisle *aisle, uint32_t position) {
    const sqb_node handle = round->base[position];
    const sqb_queued *queued = &aisle->queue.jobs[handle];
    uint32_t index = position != 0 ? round->segment_of[round->base[position - 1]] : 0;
    index += position == round->segments[index].end;
    SQB_ASSERT(position >= round->segments[index].first && position < round->segments[index].end);
    round->segment_of[handle] = (sqb_node)index;

    sqb_segment *segment = &round->segments[index];
    if (index == 0 || position != segment->first) {
        segment->duration += move_time(round, aisle, position, position);
    }
    narrow(round, &round->spans[index], queued, segment->duration);
    segment->duration = sqb_min(segment->duration + queued->service, SQB_MAX_TOTAL);
    return SQB_EFFORT_MOVE;
}

/* The plan is sorted by urgency, so a segment must keep its place ahead of a later one unless all
 * their jobs are alike. */
static bool outranks(const sqb_round *round, const sqb_queue *queue, const sqb_segment *earlier,
                     const sqb_segment *later) {
    return queue->jobs[round->base[earlier->first]].urgency >
           queue->jobs[round->base[later->end - 1]].urgency;
}

/* To the solver an arc takes as long as it costs, but a surcharge must make no job late. So the
 * crane sets out early by the largest one, and each segment waits until the crane could really be
 * there. That holds up no later visit, since the way by another job is no quicker. */
static uint32_t surcharge_first_move(sqb_round *round, sqb_span *span, uint32_t move) {
    const uint32_t surcharge = sqb_round_surcharge(round, move);
    round->spans[0].earliest = sqb_sooner(round->spans[0].earliest, round->start_time - surcharge);
    span->earliest = sqb_later(span->earliest, round->start_time + move);
    return surcharge;
}

static int32_t arc_cost(sqb_round *round, const sqb_aisle *aisle, uint32_t from, uint32_t to) {
    const sqb_segment *tail = &round->segments[from];
    const sqb_segment *head = &round->segments[to];
    if (to == 0 || from == round->problem.end ||
        (to < from && outranks(round, &aisle->queue, head, tail))) {
        return SQB_COMES_AFTER;
    }
    uint32_t move = move_time(round, aisle, tail->end, head->first);
    if (tail->end == 0 && round->first_move_extra != 0 && to != round->problem.end) {
        move += surcharge_first_move(round, &round->spans[to], move);
    }
    round->longest_move = sqb_max(round->longest_move, move);
    return (int32_t)(tail->duration + move);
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

/* A kept segment may have to wait for one job after another is due, so that its span ends before it
 * begins. Nothing follows the last, so only its end matters; of any other, only its beginning. */
static sqb_effort close_spans(sqb_round *round, const sqb_aisle *aisle) {
    const uint32_t end = round->problem.end;
    const uint32_t jobs = aisle->queue.waiting;
    const sqb_segment *last = &round->segments[end];
    if (round->finish_by != SQB_NEVER) {
        const uint32_t parking = last->first != jobs ? move_time(round, aisle, jobs, jobs) : 0;
        end_span_by(round, &round->spans[end], round->finish_by - last->duration - parking);
    }
    round->spans[end].earliest = sqb_sooner(round->spans[end].earliest, round->spans[end].latest);
    uint64_t stint = 0;
    for (uint32_t i = 0; i < end; i++) {
        round->spans[i].latest = sqb_later(round->spans[i].latest, round->spans[i].earliest);
        stint += round->segments[i].duration + round->longest_move;
    }
    sqb_horizon_begin(&round->horizon, round->spans[0].earliest, stint);
    round->phase = round->problem.windows != NULL ? SQB_ROUND_FIT_WINDOWS : SQB_ROUND_FILLED;
    return sqb_charge(TO_CLOSE_SPANS, end);
}

static sqb_effort fit_windows(sqb_round *round) {
    const sqb_effort effort = sqb_horizon_advance(&round->horizon, round->spans, round->windows,
                                                  round->problem.node_count);
    if (round->horizon.is_fitted) {
        round->phase = SQB_ROUND_FILLED;
    }
    return effort;
}

static sqb_effort fill_item(sqb_round *round, const sqb_aisle *aisle, uint32_t item) {
    const uint32_t size = round->problem.node_count;
    if (round->phase == SQB_ROUND_SUMMARISE) {
        return summarise(round, aisle, item);
    }
    if (round->phase == SQB_ROUND_TIME_ARCS) {
        round->costs[item] = arc_cost(round, aisle, item / size, item % size);
        return SQB_EFFORT_MOVE;
    }
    return apply_rules(round, &aisle->queue, round->base[item]);
}

/* One piece of a phase that has so many items. */
static sqb_effort fill_items(sqb_round *round, const sqb_aisle *aisle, uint32_t items,
                             sqb_round_phase next) {
    const uint32_t end = sqb_min(round->cursor + ITEMS_A_PIECE, items);
    sqb_effort effort = SQB_EFFORT_CALL;
    while (round->cursor < end) {
        effort += fill_item(round, aisle, round->cursor++);
    }
    if (round->cursor == items) {
        round->cursor = 0;
        round->phase = next;
    }
    return effort;
}

sqb_effort sqb_round_fill(sqb_round *round, const sqb_aisle *aisle) {
    const uint32_t size = round->problem.node_count;
    switch (round->phase) {
    case SQB_ROUND_SUMMARISE:
        return fill_items(round, aisle, aisle->queue.waiting, SQB_ROUND_TIME_ARCS);
    case SQB_ROUND_TIME_ARCS:
        return fill_items(round, aisle, size * size, SQB_ROUND_APPLY_RULES);
    case SQB_ROUND_APPLY_RULES:
        return fill_items(round, aisle, aisle->queue.waiting, SQB_ROUND_CLOSE_SPANS);
    case SQB_ROUND_CLOSE_SPANS:
        return close_spans(round, aisle);
    case SQB_ROUND_FIT_WINDOWS:
        return fit_windows(round);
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
