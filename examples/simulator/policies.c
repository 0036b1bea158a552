/* A rule ranks what each fork could do next, and dictates the best that the planner allows. So all
 * three policies obey the same releases, conveyors, lanes and links. */
#include "simulator/policies.h"

/* In the order in which a rule sees to them. */
typedef enum errand {
    END_A_RELOCATION,
    PICK_OR_PUT_AWAY,
    UNLOAD_AT_A_STATION
} errand;

typedef struct dispatcher {
    policy rule;
    sqb_planner *planner;
    const ledger *jobs;
    carriage crane;
    sqb_stop stop;       /* what is settled of it; after one operation the crane stands there */
    sqb_stop best;       /* the same with the best further operation so far */
    uint64_t least_rank; /* of that operation */
} dispatcher;

/* ---- Slots ---- */

static bool is_taken(const dispatcher *self, sqb_location slot) {
    return self->stop.operation_count != 0 && is_same_lane(self->stop.operations[0].place, slot);
}

/* No slot of the column is reached sooner. */
static uint32_t time_to_column(const dispatcher *self, uint32_t column, uint8_t fork) {
    const sqb_location foot = {.side = SQB_LEFT, .column = (uint16_t)(column + 1), .level = 1};
    const int32_t x = carriage_position_for(self->crane.crane, foot, fork).x;
    return carriage_time_to(&self->crane, (sqb_point){x, self->crane.position.y});
}

static uint32_t nearest_column(const dispatcher *self, uint8_t fork) {
    uint32_t column = 0;
    while (column + 1 < self->crane.crane->columns &&
           time_to_column(self, column + 1, fork) < time_to_column(self, column, fork)) {
        column++;
    }
    return column;
}

/* Beginning at the crane soon rules most columns out. */
static bool find_open_slot(const dispatcher *self, uint16_t zone, uint8_t fork,
                           sqb_location *nearest) {
    const sqb_crane *crane = self->crane.crane;
    const uint32_t first = nearest_column(self, fork);
    const uint32_t slots = slots_in_column(crane);
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < crane->columns; i++) {
        const uint32_t column = (first + i) % crane->columns;
        const uint32_t end = time_to_column(self, column, fork) < least ? (column + 1) * slots : 0;
        for (uint32_t index = column * slots; index < end; index++) {
            const sqb_location slot = slot_of_index(crane, index);
            if (self->jobs->rack.loads[index] != NO_LOAD || !is_in_zone(crane, slot, zone)) {
                continue;
            }
            const uint32_t time =
                carriage_time_to(&self->crane, carriage_position_for(crane, slot, fork));
            if (time < least && ledger_is_open(self->jobs, slot) && !is_taken(self, slot)) {
                least = time;
                *nearest = slot;
            }
        }
    }
    return least != UINT32_MAX;
}

/* ---- Operations ---- */

/* An abort leaves the planner as it was. */
static bool is_allowed(sqb_planner *planner, sqb_stop stop) {
    return sqb_planner_dictate_stop(planner, &stop) == SQB_OK &&
           sqb_planner_abort_stop(planner) == SQB_OK;
}

/* `for_job` is what the operation serves, if it is a pick. */
static void consider(dispatcher *self, sqb_operation operation, errand kind, const entry *for_job) {
    const sqb_point goal =
        carriage_position_for(self->crane.crane, operation.place, operation.fork);
    if (self->stop.operation_count != 0 && !is_same_point(goal, self->crane.position)) {
        return;
    }
    const uint32_t priority = for_job != NULL ? for_job->job.priority : 0;
    const bool is_by_age = for_job != NULL && self->rule == FIRST_COME;
    const uint64_t youth = is_by_age ? (uint64_t)(for_job - self->jobs->entries) + 1 : 0;
    const uint64_t rank = (uint64_t)kind << 56 | (uint64_t)(UINT8_MAX - priority) << 48 |
                          youth << 32 | carriage_time_to(&self->crane, goal);
    sqb_stop longer = self->stop;
    longer.position = goal;
    longer.operations[longer.operation_count++] = operation;
    if (rank < self->least_rank && is_allowed(self->planner, longer)) {
        self->least_rank = rank;
        self->best = longer;
    }
}

static void consider_drop(dispatcher *self, uint8_t fork) {
    const entry *open = ledger_on_fork(self->jobs, fork);
    sqb_operation drop = {.job = open != NULL ? open->job.id : NO_JOB,
                          .place = open != NULL ? open->job.to : sqb_in_zone(SQB_WHOLE_RACK),
                          .action = SQB_ACTION_DROP,
                          .fork = fork,
                          .is_relocation = open == NULL};
    if (is_zone(drop.place) && !find_open_slot(self, drop.place.station, fork, &drop.place)) {
        return;
    }
    const errand kind = is_station(drop.place) ? UNLOAD_AT_A_STATION : PICK_OR_PUT_AWAY;
    consider(self, drop, drop.is_relocation ? END_A_RELOCATION : kind, NULL);
}

static bool can_go(const sqb_planner *planner, const entry *open) {
    sqb_standing standing;
    return sqb_planner_standing(planner, open->job.id, &standing) == SQB_OK &&
           standing.reason == SQB_READY;
}

/* The slot of a load that stands before either place of the job, and is not its own. */
static bool find_obstacle(const shelves *rack, const sqb_crane_job *job, sqb_location *front) {
    *front = front_of(is_buried(rack, job->from) ? job->from : job->to);
    return is_buried(rack, job->from) ||
           (is_buried(rack, job->to) && !is_same_lane(job->from, job->to));
}

/* A load that is in the way leaves by its own job if that can go, and else is relocated. */
static void consider_pick(dispatcher *self, const entry *open, uint8_t fork) {
    const shelves *rack = &self->jobs->rack;
    sqb_operation pick = {open->job.id, open->job.from, SQB_ACTION_PICK, .fork = fork};
    sqb_location front;
    if (find_obstacle(rack, &open->job, &front)) {
        const entry *owner = ledger_first_wanting(self->jobs, load_at(rack, front));
        if (!can_go(self->planner, open)) {
            return;
        }
        pick.place = front;
        pick.is_relocation = owner == NULL || !can_go(self->planner, owner) ||
                             find_obstacle(rack, &owner->job, &front);
        pick.job = pick.is_relocation ? NO_JOB : owner->job.id;
    }
    consider(self, pick, PICK_OR_PUT_AWAY, open);
}

/* A store that is picked beside a retrieval would only ride to the output and back. */
static void consider_fork(dispatcher *self, uint8_t fork) {
    const ledger *jobs = self->jobs;
    if (ledger_is_fork_loaded(jobs, fork)) {
        consider_drop(self, fork);
        return;
    }
    const entry *beside = ledger_on_fork(jobs, fork == 1 ? 2 : 1);
    const bool is_outbound = beside != NULL && is_retrieval(&beside->job);
    for (const entry *open = jobs->entries; open != jobs->entries + jobs->count; open++) {
        if (open->fork == 0 && !(is_outbound && is_store(&open->job))) {
            consider_pick(self, open, fork);
        }
    }
}

static void add_best_operation(dispatcher *self) {
    const uint8_t busy_fork = self->stop.operation_count != 0 ? self->stop.operations[0].fork : 0;
    self->least_rank = UINT64_MAX;
    for (uint8_t fork = 1; fork <= fork_count(self->crane.crane); fork++) {
        if (fork != busy_fork) {
            consider_fork(self, fork);
        }
    }
    self->stop = self->best;
    self->crane.position = self->best.position;
}

sqb_error policy_next_stop(policy chooser, sqb_planner *planner, const ledger *jobs,
                           const carriage *crane, sqb_stop *stop) {
    dispatcher self = {.rule = chooser, .planner = planner, .jobs = jobs, .crane = *crane};
    if (chooser != PLANNER) {
        add_best_operation(&self);
    }
    /* Where a rule finds nothing, as when no slot is open, the planner may still find a way. If
     * not, it says where to wait. */
    if (self.stop.operation_count == 0) {
        return sqb_planner_next_stop(planner, stop);
    }
    add_best_operation(&self);
    *stop = self.stop;
    return sqb_planner_dictate_stop(planner, stop);
}
