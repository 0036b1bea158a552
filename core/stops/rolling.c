/* scoring.h says what a path costs. Each operation counts a little less than the one before,
 * because new orders will have changed the plan by then.
 *
 *     rank the jobs                                                    RANK
 *     note the worth of each, and shortlist the slots near it          WEIGH
 *     for each width, until one has been wide enough or is the widest:
 *         layer = the crane at the end of the stop under way
 *         as often as it looks ahead, and while anything can be done:
 *             for each state of the layer:
 *                 replay its path                                      OPEN_STATE
 *                 offer the drops of each fork as children             DROP
 *                 offer the picks for its contenders                   PICK
 *             layer = the best children, no two alike                  END_LAYER
 *         advice = the path to the best state
 *     finished, until the clock has moved on                           REST */
#include "rolling.h"

#define FIRST_WIDTH 2U
#define WIDENING 4U

/* With slots to choose or two forks a state has many more children, and width buys more than depth.
 */
#define SHORT_LOOK_AHEAD 8U

/* The jobs that slots are shortlisted for: the oldest. */
#define MOST_SHORTLISTED_FOR 48U

_Static_assert(SQB_LOOK_AHEAD <= INT32_MAX / SQB_DEAREST_OPERATION, "a score fits a word");
_Static_assert(SQB_MOST_ROLLING_WIDTH <= UINT8_MAX, "a parent fits a footstep");

static const sqb_tariff TO_WEIGH_A_JOB = {.each = 150};
static const sqb_tariff TO_REPLAY_A_PATH = {.once = 4 * SQB_EFFORT_CALL, .each = 110};
static const sqb_tariff TO_END_A_LAYER = {.once = 2 * SQB_EFFORT_CALL, .each = 30};

void sqb_rolling_lay_out(sqb_rolling *search, sqb_arena *arena, uint32_t capacity, uint32_t width,
                         bool has_stock) {
    sqb_scoring *scoring = &search->scoring;
    search->widest = width;
    sqb_contest_lay_out(&scoring->contest, arena, capacity);
    scoring->worths = SQB_CARVE(arena, int32_t, capacity);
    scoring->parent.scene.done = SQB_CARVE(arena, sqb_choice, SQB_MAX_OPERATIONS + SQB_LOOK_AHEAD);
    scoring->children.best = SQB_CARVE(arena, sqb_candidate, width);
    search->states = SQB_CARVE(arena, sqb_outlook, width);
    search->trail = SQB_CARVE(arena, sqb_footstep, width * SQB_LOOK_AHEAD);
    if (has_stock) {
        search->places = SQB_CARVE(arena, sqb_location, width * SQB_LOOK_AHEAD);
    }
}

void sqb_rolling_begin(sqb_rolling *search, const sqb_forks *forks) {
    const sqb_scene *scene = &search->scoring.parent.scene;
    const bool is_plain = scene->keeper == NULL && sqb_fork_count(sqb_scene_crane(scene)) == 1;
    search->forks = forks;
    search->look_ahead = is_plain ? SQB_LOOK_AHEAD : SHORT_LOOK_AHEAD;
}

static void enter(sqb_rolling *search, sqb_rolling_phase phase) {
    search->phase = phase;
    search->cursor = 0;
}

/* ---- Paths ---- */

static void note_footstep(const sqb_rolling *search, uint32_t state, const sqb_candidate *child) {
    const uint32_t index = search->depth * search->widest + state;
    const sqb_choice *choice = &child->choice;
    search->trail[index] = (sqb_footstep){choice->job, (uint8_t)child->parent,
                                          (uint8_t)(choice->kind * SQB_MAX_FORKS + choice->fork)};
    if (search->places != NULL) {
        search->places[index] = choice->place;
    }
}

static sqb_choice choice_at(const sqb_rolling *search, uint32_t index) {
    const sqb_footstep *footstep = &search->trail[index];
    sqb_choice choice = {.job = footstep->job,
                         .fork = footstep->kind_and_fork % SQB_MAX_FORKS,
                         .kind = footstep->kind_and_fork / SQB_MAX_FORKS};
    if (search->places != NULL) {
        choice.place = search->places[index];
    } else if (choice.kind != SQB_STANDS_STILL) {
        const sqb_crane_job *job = &sqb_scene_job(&search->scoring.parent.scene, choice.job)->job;
        choice.place = sqb_drops(&choice) ? job->to : job->from;
    }
    return choice;
}

/* Makes the scene that of a state. */
static sqb_effort replay(sqb_rolling *search, uint32_t state) {
    sqb_scene *scene = &search->scoring.parent.scene;
    sqb_scene_reset(scene, search->forks);
    for (uint32_t i = 0; i < scene->aisle->operations; i++) {
        sqb_scene_do(scene, &search->forks->stop[i]);
    }
    scene->can_be_joined = false;
    scene->time = search->start_time + search->states[state].elapsed;
    uint8_t ancestors[SQB_LOOK_AHEAD];
    for (uint32_t layer = search->depth; layer-- != 0;) {
        ancestors[layer] = (uint8_t)state;
        state = search->trail[layer * search->widest + state].parent;
    }
    for (uint32_t layer = 0; layer < search->depth; layer++) {
        const sqb_choice choice = choice_at(search, layer * search->widest + ancestors[layer]);
        sqb_scene_do(scene, &choice);
    }
    return sqb_charge(TO_REPLAY_A_PATH, scene->done_count);
}

/* ---- Before the passes ---- */

static sqb_effort rank(sqb_rolling *search) {
    sqb_scoring *scoring = &search->scoring;
    sqb_scene *scene = &scoring->parent.scene;
    sqb_scene_reset(scene, search->forks);
    scene->time = search->start_time = sqb_aisle_start_time(scene->aisle);
    enter(search, SQB_ROLLING_WEIGH);
    const sqb_effort effort = sqb_contest_rank(&scoring->contest, scene);
    return effort + sqb_adapt_weights(scoring);
}

static void begin_layer(sqb_rolling *search) {
    search->scoring.children.count = 0;
    search->scoring.parent.index = 0;
    enter(search, SQB_ROLLING_OPEN_STATE);
}

static void begin_pass(sqb_rolling *search, uint32_t width) {
    search->scoring.children.width = sqb_min(width, search->widest);
    search->scoring.parent.discount = SQB_NO_DISCOUNT;
    search->scoring.parent.is_at_first_sight = false;
    search->depth = 0;
    search->has_cut = false;
    search->states[0] = (sqb_outlook){0};
    search->state_count = 1;
    begin_layer(search);
}

static sqb_effort weigh(sqb_rolling *search) {
    sqb_scoring *scoring = &search->scoring;
    const sqb_queue *queue = &scoring->parent.scene.aisle->queue;
    const sqb_keeper *keeper = scoring->parent.scene.keeper;
    sqb_effort effort = SQB_EFFORT_CALL;
    for (; search->cursor < queue->waiting && effort < SQB_EFFORT_PIECE; search->cursor++) {
        const sqb_node handle = queue->listed[search->cursor];
        scoring->worths[handle] =
            sqb_worth_of(&scoring->weights, &queue->jobs[handle], search->start_time);
        effort += sqb_charge(TO_WEIGH_A_JOB, 1);
        if (keeper != NULL && search->cursor < MOST_SHORTLISTED_FOR) {
            effort += keeper->shortlist_slots_for(scoring, handle);
        }
    }
    if (search->cursor == queue->waiting) {
        begin_pass(search, FIRST_WIDTH);
    }
    return effort;
}

/* ---- Expanding a layer ---- */

static sqb_effort open_state(sqb_rolling *search) {
    sqb_scoring *scoring = &search->scoring;
    sqb_parent *parent = &scoring->parent;
    parent->outlook = search->states[parent->index];
    sqb_effort effort = replay(search, parent->index);
    effort += sqb_contest_gather(&scoring->contest, &parent->scene);
    effort += sqb_scoring_begin(scoring);
    enter(search, SQB_ROLLING_DROP);
    return effort;
}

static sqb_effort drop(sqb_rolling *search) {
    sqb_effort effort = SQB_EFFORT_CALL;
    while (search->cursor < SQB_MAX_FORKS && effort < SQB_EFFORT_PIECE) {
        effort += sqb_offer_drops(&search->scoring, search->cursor++);
    }
    if (search->cursor == SQB_MAX_FORKS) {
        enter(search, SQB_ROLLING_PICK);
    }
    return effort;
}

static sqb_effort pick(sqb_rolling *search) {
    sqb_scoring *scoring = &search->scoring;
    const sqb_contest *contest = &scoring->contest;
    sqb_effort effort = SQB_EFFORT_CALL;
    while (search->cursor < contest->contender_count && effort < SQB_EFFORT_PIECE) {
        effort += sqb_offer_picks(scoring, contest->contenders[search->cursor++]);
    }
    if (search->cursor == contest->contender_count) {
        effort += scoring->parent.has_children ? 0 : sqb_offer_standstill(scoring);
        const bool is_last = ++scoring->parent.index == search->state_count;
        enter(search, is_last ? SQB_ROLLING_END_LAYER : SQB_ROLLING_OPEN_STATE);
    }
    return effort;
}

/* ---- The next layer ---- */

static sqb_effort advise(sqb_rolling *search) {
    const sqb_scene *scene = &search->scoring.parent.scene;
    const sqb_effort effort = replay(search, 0);
    search->advice_count = sqb_min(scene->done_count - scene->aisle->operations, SQB_ADVICE_LENGTH);
    memcpy(search->advice, scene->done + scene->aisle->operations,
           search->advice_count * sizeof *search->advice);
    return effort;
}

static sqb_effort end_pass(sqb_rolling *search) {
    const sqb_effort effort = advise(search);
    const uint32_t width = search->scoring.children.width;
    if (search->has_cut && width < search->widest) {
        begin_pass(search, width * WIDENING);
    } else {
        enter(search, SQB_ROLLING_REST);
    }
    return effort;
}

static sqb_effort end_layer(sqb_rolling *search) {
    sqb_scoring *scoring = &search->scoring;
    const sqb_ranking *children = &scoring->children;
    bool has_moved = false;
    for (uint32_t state = 0; state < children->count; state++) {
        const sqb_candidate *child = &children->best[state];
        search->states[state] = (sqb_outlook){child->firm_score, child->elapsed};
        note_footstep(search, state, child);
        has_moved |= child->choice.kind != SQB_STANDS_STILL;
    }
    search->state_count = children->count;
    search->has_cut |= sqb_ranking_is_full(children);
    SQB_ASSERT(children->count != 0);
    search->depth++;
    scoring->parent.discount = scoring->parent.discount * SQB_DISCOUNT >> SQB_DISCOUNT_BITS;
    const sqb_effort effort = sqb_charge(TO_END_A_LAYER, children->count);
    if (!has_moved || search->depth == search->look_ahead) {
        return effort + end_pass(search);
    }

    begin_layer(search);
    return effort;
}

sqb_effort sqb_rolling_advance(sqb_rolling *search) {
    switch (search->phase) {
    case SQB_ROLLING_RANK:
    case SQB_ROLLING_REST:
        return rank(search);
    case SQB_ROLLING_WEIGH:
        return weigh(search);
    case SQB_ROLLING_OPEN_STATE:
        return open_state(search);
    case SQB_ROLLING_DROP:
        return drop(search);
    case SQB_ROLLING_PICK:
        return pick(search);
    case SQB_ROLLING_END_LAYER:
        return end_layer(search);
    }
    return SQB_EFFORT_CALL;
}

bool sqb_rolling_is_finished(const sqb_rolling *search) {
    const int64_t trip = search->scoring.weights.trip;
    const int64_t drift =
        sqb_aisle_start_time(search->scoring.parent.scene.aisle) - search->start_time;
    return search->phase == SQB_ROLLING_REST && drift <= trip && -drift <= trip;
}
