/* The planner takes a job that it does not know for done. So the host holds an order back until all
 * that it must follow have arrived, and a link is made as soon as the planner has both its jobs. */
#include "simulate/listed_orders.h"

#include "output/explain.h"

#include <stdlib.h>

static int64_t later(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static order order_of(const job_list *list, uint32_t index) {
    order made = {.job = list->jobs[index], .arrival = list->arrivals[index]};
    made.arrival = made.arrival != 0 ? made.arrival : later(made.job.release, EPOCH);
    made.job.id = index + 1;
    made.job.release = later(made.job.release, made.arrival);
    return made;
}

/* `orders` are still as listed. Each pass carries an arrival at least one link further. */
static void hold_back_followers(const job_list *list, order *orders) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < list->link_count; i++) {
            const int64_t earliest = orders[list->links[i].before].arrival;
            int64_t *arrival = &orders[list->links[i].after].arrival;
            has_changed = has_changed || *arrival < earliest;
            *arrival = later(*arrival, earliest);
        }
    }
}

static int compare_arrivals(const void *left, const void *right) {
    const order *a = left;
    const order *b = right;
    return a->arrival != b->arrival ? (a->arrival < b->arrival ? -1 : 1)
                                    : (int)a->job.id - (int)b->job.id;
}

bool listed_orders_open(listed_orders *self, reading *reader, const job_list *list) {
    const uint32_t count = list->ids.count;
    *self = (listed_orders){.list = list,
                            .reader = reader,
                            .orders = TAKE(reader, order, count),
                            .turns = TAKE(reader, uint32_t, count)};
    if (self->orders == NULL || self->turns == NULL) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        self->orders[i] = order_of(list, i);
    }
    hold_back_followers(list, self->orders);
    qsort(self->orders, count, sizeof *self->orders, compare_arrivals);
    for (uint32_t turn = 0; turn < count; turn++) {
        self->turns[self->orders[turn].job.id - 1] = turn;
    }
    return true;
}

bool listed_orders_need_stock(const listed_orders *self, const request *asked) {
    bool is_needed = asked->has_stock || asked->orders.has_fill;
    for (uint32_t i = 0; i < self->list->ids.count; i++) {
        is_needed = is_needed || is_zone(self->list->jobs[i].to);
    }
    return is_needed;
}

/* A slot's first job says whether it begins full. */
static void note_first_use(opening_stock *stock, const sqb_crane_job *job) {
    if (is_slot(job->from) && load_at(&stock->rack, job->from) == NO_LOAD) {
        opening_stock_add(stock, job->from);
    }
    if (load_at(&stock->rack, job->to) == NO_LOAD) {
        shelves_set(&stock->rack, job->to, KEPT_EMPTY);
    }
}

static bool refuse_slot(const listed_orders *self, const rack *aisle, const order *listed,
                        sqb_location slot, const char *state) {
    slot_text room;
    const span name = place_name(aisle, slot, &room);
    return REFUSE(self->reader, self->list->lines[listed->job.id - 1],
                  "the slot %.*s is %s after the jobs that arrive earlier", SHOWN(name), state);
}

/* An order's load is the one that its `from` holds by the list's own account, which knows no
 * relocations and no choice of slot. */
static bool name_loads(listed_orders *self, const rack *aisle, const opening_stock *stock) {
    const uint32_t count = self->list->ids.count;
    const uint32_t slots = slot_count(&aisle->crane);
    shelves account = {&aisle->crane, TAKE(self->reader, uint32_t, slots)};
    if (account.loads == NULL) {
        return false;
    }
    opening_stock_lay_out(stock, &account);
    for (order *listed = self->orders; listed != self->orders + count; listed++) {
        const sqb_crane_job *job = &listed->job;
        listed->load = is_station(job->from) ? slots + job->id : load_at(&account, job->from);
        if (listed->load == NO_LOAD) {
            return refuse_slot(self, aisle, listed, job->from, "empty");
        }
        shelves_set(&account, job->from, NO_LOAD);
        if (load_at(&account, job->to) != NO_LOAD) {
            return refuse_slot(self, aisle, listed, job->to, "full");
        }
        shelves_set(&account, job->to, listed->load);
    }
    return true;
}

bool listed_orders_use_stock(listed_orders *self, const request *asked, const rack *aisle,
                             opening_stock *stock) {
    for (uint32_t i = 0; !asked->has_stock && i < self->list->ids.count; i++) {
        note_first_use(stock, &self->orders[i].job);
    }
    return name_loads(self, aisle, stock) &&
           opening_stock_fill(stock, self->reader, SQB_WHOLE_RACK, asked->orders.fill,
                              &aisle->position);
}

static bool next_listed(void *source, int64_t now, order *next) {
    listed_orders *self = source;
    (void)now;
    if (self->drawn == self->list->ids.count) {
        return false;
    }
    *next = self->orders[self->drawn++];
    return true;
}

static explanation explain_cycle(const job_list *list, const sqb_planner *planner) {
    const uint32_t *ids = NULL;
    sqb_node cycle[MAX_JOBS];
    const sqb_fault fault = {.error = SQB_ERROR_CYCLE,
                             .cycle = cycle,
                             .cycle_length = sqb_planner_conflict(planner, &ids)};
    for (uint32_t i = 0; i < fault.cycle_length; i++) {
        cycle[i] = (sqb_node)(ids[i] - 1);
    }
    return explain_fault(&fault, &list->ids, 0);
}

static sqb_error make_link(listed_orders *self, sqb_planner *planner, sqb_precedence link) {
    const job_list *list = self->list;
    const sqb_error error = sqb_planner_link(planner, link.before + 1U, link.after + 1U);
    const bool is_delivered_before =
        error == SQB_ERROR_NO_SUCH_JOB && self->turns[link.before] < self->turns[link.after];
    if (error == SQB_OK || is_delivered_before) {
        return SQB_OK;
    }
    self->has_refused = true;
    if (error == SQB_ERROR_CYCLE) {
        reading_fail(self->reader, list->lines[link.after], "%s",
                     explain_cycle(list, planner).text);
    } else {
        reading_fail(self->reader, list->lines[link.after],
                     "the planner had no room in time to put '%.*s' after '%.*s'; raise --capacity",
                     SHOWN(list->ids.names[link.after]), SHOWN(list->ids.names[link.before]));
    }
    return error;
}

static sqb_error link_newest(void *source, sqb_planner *planner) {
    listed_orders *self = source;
    sqb_error error = SQB_OK;
    for (uint32_t i = 0; error == SQB_OK && i < self->list->link_count; i++) {
        const sqb_precedence link = self->list->links[i];
        if (later(self->turns[link.before], self->turns[link.after]) == self->drawn - 1) {
            error = make_link(self, planner, link);
        }
    }
    return error;
}

order_source listed_orders_rewind(listed_orders *self) {
    self->drawn = 0;
    return (order_source){self, next_listed, link_newest};
}
