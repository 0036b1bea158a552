/* A path's score is its empty travel less the worth of the jobs that it picks. Loaded travel does
 * not count, as it must be driven some day whatever the order. Each operation counts a little less
 * than the one before, because new orders will have changed the plan by then.
 *
 *     rank the jobs, and note the worth of each                        RANK, WEIGH
 *     for each width, until one has been wide enough or is the widest:
 *         layer = the crane at the end of the stop under way
 *         SQB_LOOK_AHEAD times:
 *             for each state of the layer:                             OPEN_STATE
 *                 its children drop its load, or pick a contender      EXPAND
 *             keep the children of lowest score                        SELECT
 *             layer = those, but of two that are alike only the better MERGE
 *         advice = the first pick on the path to the best state
 *     finished, until the clock has moved on                           REST */
#include "rolling.h"

#include "../base/random.h"

#define FIRST_WIDTH 2U
#define WIDENING 4U

/* A choice in the trail is a handle and a touch. */
#define STAND_STILL UINT16_MAX
_Static_assert(SQB_MAX_NODES < STAND_STILL / SQB_TOUCHES, "a choice fits the trail");
_Static_assert(SQB_LOOK_AHEAD < UINT32_MAX / SQB_DEAREST_OPERATION, "a score fits a word");

static const sqb_tariff TO_WEIGH_A_JOB = {.each = 150};
static const sqb_tariff TO_READ_A_PATH = {.once = 2 * SQB_EFFORT_CALL, .each = 16};
static const sqb_tariff TO_MAKE_A_CHILD = {.each = SQB_EFFORT_MOVE + 80};
static const sqb_tariff TO_COMPARE_STATES = {.once = 80, .each = 8};

void sqb_rolling_lay_out(sqb_rolling *search, sqb_arena *arena, uint32_t capacity, uint32_t width) {
    search->widest = width;
    search->worths = SQB_CARVE(arena, uint32_t, capacity);
    search->states = SQB_CARVE(arena, sqb_outlook, width);
    sqb_selection_lay_out(&search->children, arena, width, sizeof(sqb_outlook) / sizeof(uint32_t));
    sqb_trail_lay_out(&search->trail, arena, width, SQB_LOOK_AHEAD + 1);
}

static void enter(sqb_rolling *search, sqb_rolling_phase phase) {
    search->phase = phase;
    search->cursor = 0;
}

/* ---- Before the passes ---- */

static sqb_effort rank(sqb_rolling *search, const sqb_aisle *aisle) {
    search->start_time = sqb_aisle_start_time(aisle);
    search->root = (sqb_outlook){
        .position = sqb_aisle_has_stop(aisle) ? sqb_aisle_stop_point(aisle) : aisle->position,
        .load = sqb_aisle_stage(aisle) != SQB_DROPPING ? aisle->begun : SQB_NO_NODE};
    enter(search, SQB_ROLLING_WEIGH);
    const sqb_effort effort = sqb_contest_rank(search->contest, aisle, search->start_time);
    sqb_weights_adapt(&search->weights, search->contest->stores);
    return effort;
}

static void begin_layer(sqb_rolling *search) {
    sqb_selection_reset(&search->children, search->width, UINT32_MAX);
    search->state = 0;
    enter(search, SQB_ROLLING_OPEN_STATE);
}

static void begin_pass(sqb_rolling *search, uint32_t width) {
    search->width = sqb_min(width, search->widest);
    search->depth = 0;
    search->discount = SQB_NO_DISCOUNT;
    search->has_cut = false;
    search->states[0] = search->root;
    search->state_count = 1;
    sqb_trail_reset(&search->trail, STAND_STILL);
    begin_layer(search);
}

static sqb_effort weigh(sqb_rolling *search, const sqb_aisle *aisle) {
    sqb_effort effort = SQB_EFFORT_CALL;
    while (search->cursor < aisle->queue.waiting && effort < SQB_EFFORT_PIECE) {
        const sqb_node handle = aisle->queue.listed[search->cursor++];
        search->worths[handle] =
            sqb_worth_of(&search->weights, &aisle->queue.jobs[handle], search->start_time);
        effort += sqb_charge(TO_WEIGH_A_JOB, 1);
    }
    if (search->cursor == aisle->queue.waiting) {
        begin_pass(search, FIRST_WIDTH);
    }
    return effort;
}

/* ---- Expanding a layer ---- */

/* Adds a copy of the state being expanded, or returns NULL if it scores too high to be wanted. */
static sqb_outlook *add_child(sqb_rolling *search, uint32_t choice, sqb_terms terms) {
    const sqb_outlook *parent = &search->states[search->state];
    const uint32_t score = parent->score + sqb_cost_of(terms, search->discount);
    if (score >= search->children.threshold) {
        return NULL;
    }
    sqb_outlook *child = (sqb_outlook *)sqb_selection_add(&search->children, score);
    *child = *parent;
    child->score = score;
    child->parent = (uint16_t)search->state;
    child->choice = (uint16_t)choice;
    child->key += sqb_mix(choice + 1);
    return child;
}

static void operate(sqb_rolling *search, const sqb_aisle *aisle, sqb_node handle, uint32_t touch) {
    const sqb_crane *crane = aisle->motion.crane;
    const sqb_queued *queued = &aisle->queue.jobs[handle];
    const sqb_outlook *parent = &search->states[search->state];
    const bool is_pick = touch == SQB_PICK;
    const sqb_point goal = sqb_location_point(crane, is_pick ? &queued->job.from : &queued->job.to);
    const uint32_t move = sqb_motion_time(&aisle->motion, parent->position, goal);
    sqb_terms terms = {0};
    if (is_pick) {
        terms = (sqb_terms){move, search->worths[handle],
                            sqb_worth_of_finishing(&search->weights, queued, search->start_time,
                                                   parent->elapsed + move)};
    }
    sqb_outlook *child = add_child(search, handle * SQB_TOUCHES + touch, terms);
    if (child != NULL) {
        child->elapsed += sqb_min(move + crane->fork_time, SQB_MOST_WORTH);
        child->position = goal;
        child->load = is_pick ? handle : SQB_NO_NODE;
    }
}

/* Writes the jobs of a state's path that were picked, or dropped, and returns their number. */
static uint32_t read_path(const sqb_rolling *search, uint32_t state, uint32_t touch,
                          sqb_node *jobs) {
    uint32_t count = 0;
    sqb_trail_read(&search->trail, state, jobs, search->depth);
    for (uint32_t i = 0; i < search->depth; i++) {
        if (jobs[i] != STAND_STILL && jobs[i] % SQB_TOUCHES == touch) {
            jobs[count++] = jobs[i] / SQB_TOUCHES;
        }
    }
    return count;
}

static sqb_effort gather(const sqb_rolling *search, const sqb_aisle *aisle) {
    sqb_node delivered[SQB_LOOK_AHEAD + 1];
    uint32_t count = read_path(search, search->state, SQB_DROP, delivered);
    if (sqb_aisle_stage(aisle) == SQB_DROPPING) {
        delivered[count++] = aisle->begun;
    }
    const int64_t time = search->start_time + search->states[search->state].elapsed;
    return sqb_charge(TO_READ_A_PATH, search->depth) +
           sqb_contest_gather(search->contest, &aisle->queue, time, delivered, count);
}

static void pass_to_next_state(sqb_rolling *search) {
    const bool is_last = ++search->state == search->state_count;
    enter(search, is_last ? SQB_ROLLING_SELECT : SQB_ROLLING_OPEN_STATE);
}

/* A state with a load, or with nothing to pick, has one child. */
static sqb_effort open_state(sqb_rolling *search, const sqb_aisle *aisle) {
    const sqb_node load = search->states[search->state].load;
    if (load != SQB_NO_NODE) {
        operate(search, aisle, load, SQB_DROP);
        pass_to_next_state(search);
        return sqb_charge(TO_MAKE_A_CHILD, 1);
    }
    const sqb_effort effort = gather(search, aisle);
    if (search->contest->contender_count != 0) {
        enter(search, SQB_ROLLING_EXPAND);
    } else {
        add_child(search, STAND_STILL, (sqb_terms){0});
        pass_to_next_state(search);
    }
    return effort;
}

static sqb_effort expand(sqb_rolling *search, const sqb_aisle *aisle) {
    const sqb_contest *contest = search->contest;
    sqb_effort effort = SQB_EFFORT_CALL;
    while (search->cursor < contest->contender_count && effort < SQB_EFFORT_PIECE &&
           !sqb_selection_full(&search->children)) {
        operate(search, aisle, contest->contenders[search->cursor++], SQB_PICK);
        effort += sqb_charge(TO_MAKE_A_CHILD, 1);
    }
    if (search->cursor == contest->contender_count) {
        pass_to_next_state(search);
    }
    return effort;
}

/* ---- The next layer ---- */

static sqb_effort select_children(sqb_rolling *search) {
    const uint32_t layers_after = SQB_LOOK_AHEAD - search->depth - 1;
    sqb_effort effort = sqb_trail_tidy(&search->trail, search->width, layers_after);
    if (effort == SQB_DONE) {
        search->children.keep =
            sqb_min(search->width, sqb_trail_room(&search->trail, layers_after));
        effort = sqb_selection_cut(&search->children);
    }
    if (effort == SQB_DONE) {
        search->has_cut |= search->children.was_cut;
        search->state_count = 0;
        enter(search, SQB_ROLLING_MERGE);
    }
    return effort;
}

/* States that have done the same and stand at the same point have nearly the same future. */
static void merge_child(sqb_rolling *search, const sqb_outlook *child) {
    sqb_outlook *const end = search->states + search->state_count;
    sqb_outlook *state = search->states;
    while (state != end && (state->key != child->key || state->position.x != child->position.x ||
                            state->position.y != child->position.y)) {
        state++;
    }
    if (state == end || child->score < state->score) {
        *state = *child;
    }
    search->state_count += state == end;
}

static void advise(sqb_rolling *search, const sqb_queue *queue) {
    uint32_t best = 0;
    for (uint32_t state = 1; state < search->state_count; state++) {
        best = search->states[state].score < search->states[best].score ? state : best;
    }
    sqb_node picked[SQB_LOOK_AHEAD];
    search->has_advice = read_path(search, best, SQB_PICK, picked) != 0;
    search->advice = search->has_advice ? queue->jobs[picked[0]].job.id : 0;
}

static void end_layer(sqb_rolling *search, const sqb_queue *queue) {
    sqb_trail_add_layer(&search->trail, search->state_count);
    for (uint32_t state = 0; state < search->state_count; state++) {
        const sqb_outlook *outlook = &search->states[state];
        sqb_trail_set(&search->trail, state, outlook->parent, outlook->choice);
    }
    search->discount = search->discount * SQB_DISCOUNT >> SQB_DISCOUNT_BITS;
    if (++search->depth < SQB_LOOK_AHEAD) {
        begin_layer(search);
        return;
    }
    advise(search, queue);
    if (search->has_cut && search->width < search->widest) {
        begin_pass(search, search->width * WIDENING);
    } else {
        enter(search, SQB_ROLLING_REST);
    }
}

static sqb_effort merge(sqb_rolling *search, const sqb_queue *queue) {
    sqb_effort effort = SQB_EFFORT_CALL;
    while (search->cursor < search->children.count && effort < SQB_EFFORT_PIECE) {
        merge_child(search,
                    (const sqb_outlook *)sqb_selection_record(&search->children, search->cursor++));
        effort += sqb_charge(TO_COMPARE_STATES, search->state_count);
    }
    if (search->cursor == search->children.count) {
        end_layer(search, queue);
    }
    return effort;
}

sqb_effort sqb_rolling_advance(sqb_rolling *search, const sqb_aisle *aisle) {
    const bool is_expanding =
        search->phase == SQB_ROLLING_OPEN_STATE || search->phase == SQB_ROLLING_EXPAND;
    if (is_expanding && sqb_selection_full(&search->children)) {
        return sqb_selection_cut(&search->children);
    }
    switch (search->phase) {
    case SQB_ROLLING_RANK:
    case SQB_ROLLING_REST:
        return rank(search, aisle);
    case SQB_ROLLING_WEIGH:
        return weigh(search, aisle);
    case SQB_ROLLING_OPEN_STATE:
        return open_state(search, aisle);
    case SQB_ROLLING_EXPAND:
        return expand(search, aisle);
    case SQB_ROLLING_SELECT:
        return select_children(search);
    case SQB_ROLLING_MERGE:
        return merge(search, &aisle->queue);
    }
    return SQB_EFFORT_CALL;
}

bool sqb_rolling_is_finished(const sqb_rolling *search, const sqb_aisle *aisle) {
    const int64_t drift = sqb_aisle_start_time(aisle) - search->start_time;
    return search->phase == SQB_ROLLING_REST && drift <= search->weights.trip &&
           -drift <= search->weights.trip;
}
