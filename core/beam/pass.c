/* The memory of a pass, and the order of its phases. */
#include "pass.h"

#include "../order/offer.h"

#define LEAST_BYTES_A_STATE 64U

enum {
    EXPAND,
    MAKE_ROOM,
    TIDY_TRAIL,
    SELECT,
    ADMIT,
    CLEAR_TABLE,
    FIND_GROUPS,
    SIZE_GROUPS,
    FILL_GROUPS,
    FINISHED
};

static uint32_t table_size_for(uint32_t states) {
    return 2 * states;
}

sqb_beam *sqb_beam_open(const sqb_model *model, sqb_arena *arena, uint32_t width) {
    sqb_beam draft = {.model = model, .width = width};
    draft.state_words = model->windows != NULL ? SQB_CHILD_WORDS - SQB_CHILD_COST : 1;
    sqb_slots_lay_out(&draft.slots, arena, model);
    draft.group_words = SQB_GROUP_SETS + 2 * draft.slots.words;
    draft.path = SQB_CARVE(arena, sqb_node, model->size);
    draft.states = SQB_CARVE(arena, uint32_t, width * draft.state_words);
    draft.groups = sqb_carve(arena, width, draft.group_words * (uint32_t)sizeof(uint32_t));
    draft.new_groups = sqb_carve(arena, width, draft.group_words * (uint32_t)sizeof(uint32_t));
    draft.table = SQB_CARVE(arena, uint32_t, table_size_for(width));
    sqb_selection_lay_out(&draft.children, arena, width, SQB_CHILD_COST + draft.state_words);
    sqb_trail_lay_out(&draft.trail, arena, width, model->size + 1);
    return SQB_PLACE(arena, sqb_beam, &draft);
}

uint32_t sqb_beam_widest(const sqb_model *model, const sqb_arena *arena) {
    uint32_t width = 0;
    for (uint32_t more = sqb_bit(sqb_highest_bit(arena->size / LEAST_BYTES_A_STATE | 1)); more != 0;
         more /= 2) {
        sqb_arena trial = sqb_arena_trial(arena);
        sqb_beam_open(model, &trial, width + more);
        width += sqb_arena_fits(&trial) ? more : 0;
    }
    return width;
}

static void enter(sqb_beam *beam, uint8_t phase) {
    beam->phase = phase;
    beam->cursor = 0;
    beam->group = beam->groups;
    beam->first_state = 0;
    beam->state = 0;
}

static void begin_layer(sqb_beam *beam) {
    const uint32_t dearest = sqb_cutoff(beam->best) - ((beam->flags & SQB_BEAM_TAKE_TIES) == 0);
    sqb_selection_reset(&beam->children, beam->width, (dearest << beam->guide->shift) + 1);
    sqb_slots_move_on(&beam->slots, beam->guide, beam->position);
    beam->front = 0;
    enter(beam, EXPAND);
}

/* The start is the only child of a group that has visited nothing. */
void sqb_beam_begin(sqb_beam *beam, sqb_guide *guide, uint32_t flags) {
    const sqb_model *model = beam->model;
    beam->guide = guide;
    beam->best = guide->best;
    beam->flags = flags;
    beam->least_dropped = sqb_cutoff(beam->best);
    sqb_trail_reset(&beam->trail, 0);
    sqb_slots_reset(&beam->slots, model);
    sqb_slots_admit(&beam->slots, model, 0);
    begin_layer(beam);

    uint32_t *root = memset(beam->groups, 0, beam->group_words * sizeof *root);
    root[SQB_GROUP_END] = 1;
    root[SQB_GROUP_SETS] = 1;
    for (uint32_t node = 0; node < model->size; node++) {
        root[SQB_GROUP_POTENTIALS] += (uint32_t)guide->potentials[node];
        root[SQB_GROUP_ENTRIES] += sqb_guide_entry(guide, node);
    }
    uint32_t *start = sqb_selection_add(&beam->children, 0);
    memset(start, 0, beam->children.stride * sizeof *start);
    enter(beam, SELECT);
}

void sqb_beam_read_path(const sqb_beam *beam, uint32_t parent, uint32_t slot) {
    sqb_trail_read(&beam->trail, parent, beam->path, beam->position);
    beam->path[beam->position] = beam->slots.slot[slot].node;
}

static sqb_effort expand(sqb_beam *beam) {
    const sqb_effort effort = sqb_beam_expand(beam);
    if (beam->group == beam->groups_end) {
        beam->phase = TIDY_TRAIL;
    } else if (sqb_selection_full(&beam->children)) {
        beam->phase = MAKE_ROOM;
    }
    return effort;
}

static bool is_late_answer(const sqb_merit *merit) {
    return merit->forbidden_arcs == 0 && merit->lateness != 0 && merit->cost <= SQB_MAX_TOTAL;
}

/* While no order is on time, a pass scores by lateness too. It then bounds the cost only if it
 * dropped nothing, and of a late order shows no more than that the best is too dear to search. */
static sqb_effort finish(sqb_beam *beam) {
    if (!beam->weighs_lateness || (!beam->dropped_states && !is_late_answer(&beam->best->merit))) {
        sqb_incumbent_raise_bound(beam->best, beam->least_dropped);
    }
    beam->phase = FINISHED;
    return SQB_EFFORT_CALL;
}

static sqb_effort cut(sqb_beam *beam) {
    const sqb_effort effort = sqb_selection_cut(&beam->children);
    if (beam->children.was_cut) {
        beam->dropped_states = true;
        beam->least_dropped =
            sqb_min(beam->least_dropped, sqb_guide_unscale(beam->guide, beam->children.threshold));
        if ((beam->flags & SQB_BEAM_ALL_OR_NOTHING) != 0) {
            beam->phase = FINISHED;
            return SQB_EFFORT_CALL;
        }
    }
    return effort;
}

static sqb_effort make_room(sqb_beam *beam) {
    const sqb_effort effort = cut(beam);
    if (effort == SQB_DONE) {
        beam->front = beam->children.count;
        beam->phase = EXPAND;
    }
    return effort;
}

static sqb_effort tidy_trail(sqb_beam *beam) {
    const uint32_t layers_after = beam->model->size - 1 - beam->position;
    const uint32_t wanted = sqb_min(beam->children.count, beam->width);
    const sqb_effort effort = sqb_trail_tidy(&beam->trail, wanted, layers_after);
    if (effort == SQB_DONE) {
        beam->children.keep = sqb_min(beam->width, sqb_trail_room(&beam->trail, layers_after));
        enter(beam, SELECT);
    }
    return effort;
}

static sqb_effort select_survivors(sqb_beam *beam) {
    const sqb_effort effort = cut(beam);
    if (effort != SQB_DONE) {
        return effort;
    }
    const uint32_t survivors = beam->children.count;
    if (beam->position + 1 == beam->model->size && beam->cursor < survivors) {
        const uint32_t *child = sqb_selection_record(&beam->children, beam->cursor++);
        sqb_beam_read_path(beam, child[SQB_CHILD_PARENT], child[SQB_CHILD_SLOT]);
        sqb_model_offer(beam->model, beam->best, beam->path);
        return sqb_offer_effort(beam->model);
    }
    if (beam->cursor == survivors) {
        return finish(beam);
    }
    sqb_trail_add_layer(&beam->trail, survivors);
    beam->table_size = table_size_for(survivors);
    beam->groups_end = beam->new_groups;
    beam->phase = ADMIT;
    return 600 + 32 * beam->slots.count;
}

static sqb_effort admit(sqb_beam *beam) {
    return sqb_slots_admit(&beam->slots, beam->model, beam->position + 1);
}

static sqb_effort regroup(sqb_beam *beam) {
    static sqb_effort (*const sweeps[])(sqb_beam *) = {
        admit,
        sqb_beam_clear_table,
        sqb_beam_find_groups,
        sqb_beam_size_groups,
        sqb_beam_fill_groups,
    };
    const sqb_effort effort = sweeps[beam->phase - ADMIT](beam);
    if (effort == SQB_DONE && beam->phase == FILL_GROUPS) {
        uint32_t *old_groups = beam->groups;
        beam->groups = beam->new_groups;
        beam->new_groups = old_groups;
        beam->position++;
        const uint32_t *ready = beam->groups + SQB_GROUP_SETS + beam->slots.words;
        beam->most_ready = sqb_max(beam->most_ready, sqb_count_set(ready, beam->slots.words));
        begin_layer(beam);
    } else if (effort == SQB_DONE) {
        enter(beam, (uint8_t)(beam->phase + 1));
    }
    return effort;
}

/* Each phase returns SQB_DONE when it has done no more than hand over to the next. */
sqb_effort sqb_beam_advance(sqb_beam *beam) {
    sqb_effort effort = SQB_DONE;
    while (beam->phase != FINISHED && effort < SQB_EFFORT_PIECE / 2) {
        switch (beam->phase) {
        case EXPAND:
            effort += expand(beam);
            break;
        case MAKE_ROOM:
            effort += make_room(beam);
            break;
        case TIDY_TRAIL:
            effort += tidy_trail(beam);
            break;
        case SELECT:
            effort += select_survivors(beam);
            break;
        default:
            effort += regroup(beam);
            break;
        }
    }
    return effort;
}
