/* sqb_method_decompose. A fixed node is one that every other either precedes or follows, so the
 * stretch between two is a problem of its own: a region. A region that is too wide for an exact
 * beam is split into cases by artificial precedences. These fix more nodes, and so cut it into
 * sections.
 *
 *     twice, the first time without branching:
 *         for each region:                                             NEXT_REGION
 *             for each of its cases, depth first:                      CLOSE_REGION
 *                 for each section, while the case has hope:           NEXT_SECTION
 *                     close its precedences                            CLOSE_SECTION
 *                     find its assignment duals                        BOUND_SECTION
 *                     search it with the beam                          SEARCH_SECTION
 *                 offer the sections' best orders, joined              JUDGE
 *                 if there is hope but a section is not proved:
 *                     branch on which of two of its nodes comes first
 *
 * The first sweep gives every region an order and a bound, so that a hard one starves none. */
#include "../beam/widening.h"
#include "../bound/duals.h"
#include "../solver/method.h"
#include "seqbeam/published.h"
#include "subproblem.h"

static const sqb_tariff TO_OPEN_SUBPROBLEMS = {.each = 2000};
static const sqb_tariff TO_MOVE_A_SECTION_ON = {.each = SQB_EFFORT_PIECE / 2};
static const sqb_tariff TO_END_A_SECTION = {.once = 100, .each = 60}; /* by the node */

/* A section that needs a wider beam for its proof is branched on instead. */
#define WIDEST_BEAM 16384U
/* A path could hold a branch for each pair of nodes. This limit keeps its room linear. */
#define BRANCHES_A_NODE 4U
/* A table of costs may take a quarter of the spare room, so that two leave half to the beam. */
#define TABLE_ONE_IN 4U

/* A stretch of one arc. */
#define LEAST_STRETCH 2U

typedef enum decomposition_phase {
    NEXT_REGION,
    CLOSE_REGION,
    NEXT_SECTION,
    CLOSE_SECTION,
    BOUND_SECTION,
    SEARCH_SECTION,
    JUDGE,
    FINISHED
} decomposition_phase;

typedef struct decomposition {
    sqb_task *task;
    sqb_node *order;         /* scratch */
    uint32_t *region_bounds; /* by first position */
    uint64_t total_bound;    /* their sum */
    decomposition_phase phase;
    bool may_branch; /* this is the second sweep */

    /* The region in hand. */
    sqb_arena region_room;
    sqb_subproblem *region;
    uint32_t region_first;   /* its first position in the whole */
    uint32_t least_given_up; /* the least bound of a case that could not branch */

    /* Its case in hand. */
    sqb_precedence *branches;
    uint8_t *is_second; /* for each branch, whether its opposite has been searched */
    uint32_t depth;
    uint32_t case_bound;     /* the sum over the sections so far */
    sqb_precedence proposal; /* from the first section that is not proved */
    bool has_proposal;

    /* That case's section in hand. */
    uint32_t section_first; /* its first position in the region */
    sqb_arena section_room; /* what the region leaves */
    sqb_subproblem *section;
    sqb_widening widening;
} decomposition;
SQB_STATE_BYTES(decomposition, 224);

/* For a region and a section that are as large as the whole. */
static uint32_t least_room(const sqb_model *model) {
    sqb_arena trial = {0};
    sqb_subproblem_open(model, model->size, &trial);
    sqb_subproblem_open(model, model->size, &trial);
    sqb_duals_open(model, NULL, &trial);
    return trial.used;
}

static void *open_decomposition(sqb_task *task, sqb_arena *arena) {
    const uint32_t size = task->model->size;
    decomposition draft = {.task = task, .phase = NEXT_REGION};
    draft.order = SQB_CARVE(arena, sqb_node, size);
    draft.region_bounds = sqb_carve_cleared(arena, size * (uint32_t)sizeof(uint32_t));
    draft.branches = SQB_CARVE(arena, sqb_precedence, size * BRANCHES_A_NODE);
    draft.is_second = SQB_CARVE(arena, uint8_t, size * BRANCHES_A_NODE);
    decomposition *search = SQB_PLACE(arena, decomposition, &draft);
    const sqb_arena room = *arena;
    if (sqb_carve(arena, 1, least_room(task->model)) == NULL || search == NULL) {
        return NULL;
    }
    search->region_room = room;
    return search;
}

/* The subproblem from a fixed node of a valid order to the next one. It always fits. */
static sqb_subproblem *open_stretch(const decomposition *search, const sqb_model *model,
                                    const sqb_node *stretch, sqb_arena *arena) {
    uint32_t size = LEAST_STRETCH;
    while (sqb_position_count(model, stretch[size - 1]) > 1) {
        size++;
    }
    const uint32_t spare = sqb_arena_left(&search->region_room) - least_room(search->task->model);
    sqb_subproblem *subproblem = sqb_subproblem_open(model, size, arena);
    SQB_ASSERT(subproblem != NULL);
    sqb_subproblem_add_table(subproblem, arena, spare / TABLE_ONE_IN);
    sqb_subproblem_take(subproblem, stretch);
    return subproblem;
}

static sqb_effort opening_effort(const sqb_subproblem *subproblem) {
    return sqb_charge(TO_OPEN_SUBPROBLEMS, 1) + sqb_offer_effort(&subproblem->model);
}

static sqb_effort end_sweep(decomposition *search) {
    search->phase = search->may_branch ? FINISHED : NEXT_REGION;
    search->may_branch = true;
    search->region_first = 0;
    return SQB_EFFORT_CALL;
}

static sqb_effort next_region(decomposition *search) {
    const sqb_task *task = search->task;
    SQB_ASSERT(search->depth == 0 && search->region_first < task->model->size);
    if (search->region_first == task->model->size - 1) {
        return end_sweep(search);
    }
    search->section_room = search->region_room;
    search->region = open_stretch(search, task->model, task->best->order + search->region_first,
                                  &search->section_room);
    sqb_incumbent *best = &search->region->best;
    sqb_incumbent_raise_bound(best, search->region_bounds[search->region_first]);
    search->least_given_up = SQB_BEYOND;
    search->has_proposal = false;
    search->phase = sqb_incumbent_is_settled(best) ? JUDGE : CLOSE_REGION;
    return opening_effort(search->region);
}

static sqb_effort close_region(decomposition *search) {
    const sqb_effort effort = sqb_subproblem_close(search->region);
    if (effort == SQB_DONE) {
        search->section_first = 0;
        search->case_bound = 0;
        search->has_proposal = false;
        search->phase = NEXT_SECTION;
    }
    return sqb_max(effort, SQB_EFFORT_CALL);
}

static bool case_has_hope(const decomposition *search) {
    return search->case_bound < sqb_cutoff(&search->region->best);
}

static sqb_effort next_section(decomposition *search) {
    sqb_subproblem *region = search->region;
    SQB_ASSERT(search->section_first < region->model.size);
    if (search->section_first == region->model.size - 1 || !case_has_hope(search)) {
        sqb_model_offer(&region->model, &region->best, region->order);
        search->phase = JUDGE;
        return sqb_offer_effort(&region->model);
    }
    sqb_arena room = search->section_room;
    sqb_subproblem *section =
        open_stretch(search, &region->model, region->order + search->section_first, &room);
    if (section->model.size == LEAST_STRETCH) { /* nothing to search, and nothing to branch on */
        sqb_incumbent_raise_bound(&section->best, sqb_cutoff(&section->best));
    }
    sqb_guide *duals = sqb_duals_open(&section->model, &section->best, &room);
    SQB_ASSERT(duals != NULL);
    search->section = section;
    search->widening = (sqb_widening){.guide = duals, .expand = sqb_expand_plain, .room = room};
    search->phase = CLOSE_SECTION;
    return opening_effort(section);
}

static bool is_proved(const sqb_subproblem *section) {
    return section->best.lower_bound >= sqb_cutoff(&section->best);
}

/* The position, in the best order, of the node that is nearest to being fixed in the middle. */
static uint32_t find_pivot(const sqb_subproblem *section) {
    const sqb_model *model = &section->model;
    uint32_t pivot = 0;
    uint32_t least = UINT32_MAX;
    for (uint32_t position = 1; position < model->size - 1; position++) {
        const uint32_t node = section->best.order[position];
        const uint32_t most_before = sqb_last_position(model, node);
        const uint32_t most_after = model->size - 1 - sqb_first_position(model, node);
        const uint32_t looseness = sqb_max(most_before, most_after);
        if (looseness < least) {
            least = looseness;
            pivot = position;
        }
    }
    SQB_ASSERT(pivot != 0);
    return pivot;
}

/* Holds the pivot and its nearest free neighbour the way round that they have in the best order. No
 * inner node of a section is fixed, so there is one. The result names nodes of the region. */
static sqb_precedence propose(const sqb_subproblem *section) {
    const sqb_model *model = &section->model;
    const sqb_node *order = section->best.order;
    const sqb_node *nodes = section->nodes;
    const uint32_t pivot = find_pivot(section);
    for (uint32_t step = 1;; step++) {
        SQB_ASSERT(step < model->size);
        if (step < pivot && !sqb_precedes(model, order[pivot - step], order[pivot])) {
            return (sqb_precedence){nodes[order[pivot - step]], nodes[order[pivot]]};
        }
        if (pivot + step < model->size && !sqb_precedes(model, order[pivot], order[pivot + step])) {
            return (sqb_precedence){nodes[order[pivot]], nodes[order[pivot + step]]};
        }
    }
}

static sqb_effort end_section(decomposition *search) {
    const sqb_subproblem *section = search->section;
    if (!is_proved(section) && !search->has_proposal) {
        search->proposal = propose(section);
        search->has_proposal = true;
    }
    sqb_subproblem_write_best(section, search->region->order + search->section_first);
    const uint32_t bound = sqb_min(section->best.lower_bound, sqb_cutoff(&section->best));
    search->case_bound = sqb_min(search->case_bound + bound, SQB_BEYOND);
    search->section_first += section->model.size - 1;
    search->phase = NEXT_SECTION;
    return sqb_charge(TO_END_A_SECTION, section->model.size);
}

/* A proof may come in any of a section's three phases, and ends it at once. */
static sqb_effort close_section(decomposition *search) {
    if (is_proved(search->section)) {
        return end_section(search);
    }
    const sqb_effort effort = sqb_subproblem_close(search->section);
    if (effort != SQB_DONE) {
        return effort;
    }
    search->phase = BOUND_SECTION;
    return sqb_charge(TO_MOVE_A_SECTION_ON, 1);
}

static sqb_effort bound_section(decomposition *search) {
    if (is_proved(search->section)) {
        return end_section(search);
    }
    sqb_widening *widening = &search->widening;
    const sqb_effort effort = sqb_duals_advance(widening->guide);
    if (effort != SQB_DONE) {
        return effort;
    }
    const uint32_t fitting = sqb_pass_widest(&search->section->model, &widening->room);
    widening->widest = sqb_min(fitting, WIDEST_BEAM);
    search->phase = SEARCH_SECTION;
    return sqb_charge(TO_MOVE_A_SECTION_ON, 1);
}

static sqb_effort search_section(decomposition *search) {
    if (is_proved(search->section)) {
        return end_section(search);
    }
    const sqb_effort effort = sqb_widening_advance(&search->widening);
    return effort != SQB_DONE ? effort : end_section(search);
}

/* Goes down to the first of the two cases of the proposal, and returns whether it could. */
static bool branch(decomposition *search) {
    if (!search->has_proposal || !case_has_hope(search)) {
        return false;
    }
    if (!search->may_branch || search->depth == search->task->model->size * BRANCHES_A_NODE) {
        search->least_given_up = sqb_min(search->least_given_up, search->case_bound);
        return false;
    }
    search->is_second[search->depth] = false;
    search->branches[search->depth++] = search->proposal;
    return true;
}

/* Turns round the deepest branch that has a case left, and returns whether there is one. */
static bool backtrack(decomposition *search) {
    while (search->depth > 0 && search->is_second[search->depth - 1]) {
        search->depth--;
    }
    if (search->depth == 0) {
        return false;
    }
    sqb_precedence *deepest = &search->branches[search->depth - 1];
    *deepest = (sqb_precedence){.before = deepest->after, .after = deepest->before};
    search->is_second[search->depth - 1] = true;
    return true;
}

/* Only a case that was given up can hold a better order. */
static void end_region(decomposition *search) {
    const sqb_subproblem *region = search->region;
    uint32_t *bound = &search->region_bounds[search->region_first];
    const uint32_t found = sqb_min(search->least_given_up, sqb_cutoff(&region->best));
    search->total_bound += sqb_excess(found, *bound);
    *bound = sqb_max(*bound, found);
    const uint64_t total = search->total_bound;
    sqb_incumbent_raise_bound(search->task->best,
                              total < SQB_BEYOND ? (uint32_t)total : SQB_BEYOND);
    search->region_first += region->model.size - 1;
    search->phase = NEXT_REGION;
}

static sqb_effort judge(decomposition *search) {
    const sqb_task *task = search->task;
    memcpy(search->order, task->best->order, task->model->size * sizeof *search->order);
    sqb_subproblem_write_best(search->region, search->order + search->region_first);
    sqb_model_offer(task->model, task->best, search->order);
    if (branch(search) || backtrack(search)) {
        sqb_subproblem_restrict(search->region, search->branches, search->depth);
        search->phase = CLOSE_REGION;
    } else {
        end_region(search);
    }
    return sqb_offer_effort(task->model);
}

static sqb_effort advance_decomposition(void *state) {
    decomposition *search = state;
    switch (search->phase) {
    case NEXT_REGION:
        return next_region(search);
    case CLOSE_REGION:
        return close_region(search);
    case NEXT_SECTION:
        return next_section(search);
    case CLOSE_SECTION:
        return close_section(search);
    case BOUND_SECTION:
        return bound_section(search);
    case SEARCH_SECTION:
        return search_section(search);
    case JUDGE:
        return judge(search);
    case FINISHED:
        break;
    }
    return SQB_DONE;
}

const sqb_method sqb_method_decompose = {.open = open_decomposition,
                                         .advance = advance_decomposition};
