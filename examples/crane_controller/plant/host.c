/* The warehouse system has one message on the link at a time. Its own books change only when that
 * is acknowledged. */
#include "plant/plant.h"
#include "simulator/placing.h"

#define ORDER_SEED 1U
#define ONE_CHANGE_IN 5000U   /* ticks, for each kind of hold and each change of mind */
#define ONE_COUNT_IN 1000U    /* ticks */
#define ONE_IN_SEQUENCE_IN 3U /* retrievals that come straight after another */
#define LONGEST_HOLD (240U * SECOND)

typedef struct hold {
    sqb_location place;
    int64_t until;
    bool is_in_force;
} hold;

/* At most one station and one slot are held at a time. */
static hold station_hold;
static hold slot_hold;

static order_stream stream;
static order offer; /* the next order */
static int64_t closing;
static uint32_t stranded_job; /* its bin was occupied */
static uint32_t listed_slots; /* how far the list of full slots has got */
static host_message pending;
static uint32_t times_sent; /* of `pending`; 0: there is none */

static void draw_offer(void) {
    const sqb_crane_job last = offer.job;
    offer = traffic_next(&stream, aisle.now);
    if (is_retrieval(&last) && is_retrieval(&offer.job) &&
        plant_suffers(LOADED_IN_SEQUENCE, ONE_IN_SEQUENCE_IN)) {
        offer.after = last.id;
    }
}

void host_open(const scenario *shift) {
    stream = (order_stream){.pattern = shift->orders, .luck = {ORDER_SEED}, .stock = shift->stock};
    closing = (int64_t)shift->hours * HOUR;
    draw_offer();
}

bool host_has_finished(void) {
    return offer.arrival >= closing && times_sent == 0 && !station_hold.is_in_force &&
           !slot_hold.is_in_force;
}

static hold *hold_for(sqb_location place) {
    return is_station(place) ? &station_hold : &slot_hold;
}

bool host_holds(sqb_location place) {
    return hold_for(place)->is_in_force && is_same_place(hold_for(place)->place, place);
}

/* ---- Each of these puts a message in `pending`, or is false. ---- */

static bool redirect_stranded_job(void) {
    if (stranded_job == NO_JOB) {
        return false;
    }
    pending = (host_message){UPDATE_JOB, .job = ledger_find(&aisle.jobs, stranded_job)->job};
    pending.job.to = any_slot(aisle.crane, &aisle.luck);
    return true;
}

/* A relocation has found its bin empty. */
static bool cancel_job_without_load(void) {
    const ledger *jobs = &aisle.jobs;
    for (const entry *open = jobs->entries; open != jobs->entries + jobs->count; open++) {
        if (has_stock(&jobs->rack) && open->fork == 0 && is_slot(open->job.from) &&
            load_at(&jobs->rack, open->job.from) != open->load &&
            !ledger_is_relocating(jobs, open->load)) {
            pending = (host_message){CANCEL_JOB, .job = open->job};
            return true;
        }
    }
    return false;
}

/* Half of the slots that are counted have been filled or emptied by hand. */
static bool count_a_slot(void) {
    if (!has_stock(&aisle.jobs.rack) || !plant_is_unlucky(ONE_COUNT_IN)) {
        return false;
    }
    const sqb_location slot = any_slot(aisle.crane, &aisle.luck);
    pending = (host_message){COUNT_SLOT, .place = slot, .is_full = dice_one_in(&aisle.luck, 2)};
    return !ledger_names(&aisle.jobs, slot) && !ledger_is_at_lane(&aisle.jobs, slot);
}

static bool end_hold(const hold *held) {
    pending = (host_message){FREE_PLACE, .place = held->place};
    return held->is_in_force && aisle.now >= held->until;
}

/* Mishaps befall the newest job, or its places, so that they are in the crane's way. */
static bool disturb_newest_job(void) {
    if (aisle.jobs.count == 0) {
        return false;
    }
    const entry *newest = &aisle.jobs.entries[aisle.jobs.count - 1];
    const sqb_location place =
        dice_one_in(&aisle.luck, 2) || is_zone(newest->job.to) ? newest->job.from : newest->job.to;
    pending = (host_message){.job = newest->job, .place = place};
    if (!hold_for(place)->is_in_force && plant_is_unlucky(ONE_CHANGE_IN / 2)) {
        pending.kind = HOLD_PLACE;
    } else if (plant_is_unlucky(ONE_CHANGE_IN)) {
        pending.kind = UPDATE_JOB;
        pending.job.priority++;
    } else if (plant_is_unlucky(ONE_CHANGE_IN / 2)) {
        pending.kind = CANCEL_JOB; /* which often comes too late */
    } else {
        return false;
    }
    return true;
}

static bool offer_order(void) {
    if (offer.arrival > aisle.now || offer.arrival >= closing ||
        aisle.jobs.count == aisle.jobs.capacity) {
        return false;
    }
    const placement found = place_order(&offer, &aisle.jobs, &aisle.luck);
    if (found == LOAD_IS_GONE) {
        draw_offer();
    }
    pending = (host_message){ADD_JOB, offer.job, offer.after, .after_count = offer.after != NO_JOB};
    return found == PLACED;
}

/* The books are ahead of the planner until it has heard how a stop ended. */
static bool compose_message(void) {
    const drive_state drives = drives_status().state;
    return drives != DRIVES_DONE && drives != DRIVES_ABORTED &&
           (redirect_stranded_job() || cancel_job_without_load() || end_hold(&station_hold) ||
            end_hold(&slot_hold) || disturb_newest_job() || count_a_slot() || offer_order());
}

bool host_receive(host_message *message) {
    if (times_sent == 0 && !compose_message()) {
        return false;
    }
    times_sent++;
    *message = pending;
    return true;
}

/* ---- The controller's answers and reports ---- */

static void book_update(void) {
    ledger_find(&aisle.jobs, pending.job.id)->job = pending.job;
    if (pending.job.id == stranded_job) {
        stranded_job = NO_JOB;
    } else {
        aisle.mishaps[PRIORITY_RAISED]++;
    }
}

static bool is_count_a_surprise(void) {
    return pending.is_full != (load_at(&aisle.jobs.rack, pending.place) != NO_LOAD);
}

static void book_pending(void) {
    switch (pending.kind) {
    case ADD_JOB:
        ledger_open(&aisle.jobs, &offer);
        aisle.orders++;
        draw_offer();
        break;
    case UPDATE_JOB:
        book_update();
        break;
    case CANCEL_JOB:
        ledger_withdraw(&aisle.jobs, pending.job.id);
        aisle.mishaps[JOB_CANCELLED]++;
        aisle.withdrawals++;
        break;
    case COUNT_SLOT:
        ledger_correct(&aisle.jobs, pending.place, pending.is_full);
        break;
    case HOLD_PLACE:
        *hold_for(pending.place) =
            (hold){pending.place, aisle.now + dice_below(&aisle.luck, LONGEST_HOLD), true};
        aisle.mishaps[is_station(pending.place) ? STATION_HELD : SLOT_HELD]++;
        break;
    default:
        hold_for(pending.place)->is_in_force = false;
        break;
    }
}

/* An order or a new slot is then tried again, and a change of mind is dropped. */
static bool is_fair_refusal(sqb_error answer) {
    return answer == SQB_ERROR_PLANNER_FULL || answer == SQB_ERROR_CYCLE ||
           answer == SQB_ERROR_JOB_COMMITTED || answer == SQB_ERROR_OUT_OF_TURN;
}

void host_acknowledge(sqb_error answer) {
    const bool was_obeyed_before =
        times_sent > 1 && ((pending.kind == ADD_JOB && answer == SQB_ERROR_DUPLICATE_JOB) ||
                           (pending.kind == CANCEL_JOB && answer == SQB_ERROR_NO_SUCH_JOB));
    times_sent = 0;
    if (answer == SQB_OK || was_obeyed_before) {
        book_pending();
    } else if (!is_fair_refusal(answer)) {
        plant_fail(sqb_error_text(answer));
    }
}

void host_report(const sqb_operation *operation, uint8_t outcome) {
    if (operation->is_relocation) {
        return;
    }
    if (outcome == SQB_BIN_OCCUPIED && !is_zone(ledger_find(&aisle.jobs, operation->job)->job.to)) {
        stranded_job = operation->job;
    }
    aisle.withdrawals += outcome == SQB_BIN_EMPTY;
    aisle.reported_deliveries += operation->action == SQB_ACTION_DROP && outcome == SQB_AS_PLANNED;
}

void host_announce_start(bool has_its_jobs) {
    if (!has_its_jobs && aisle.orders != 0) {
        plant_fail("both copies were lost");
    }
    listed_slots = 0;
}

bool host_list_full_slot(sqb_location *slot) {
    while (listed_slots < slot_count(aisle.crane)) {
        const uint32_t index = listed_slots++;
        if (aisle.jobs.rack.loads[index] != NO_LOAD) {
            *slot = slot_of_index(aisle.crane, index);
            return true;
        }
    }
    return false;
}

void host_report_correction(sqb_location slot) {
    if (!is_same_place(slot, pending.place) || !is_count_a_surprise()) {
        plant_fail("the planner's stock was wrong");
    }
    aisle.mishaps[STOCK_CORRECTED]++;
}

void host_show_room(uint16_t zone, uint32_t slots) {
    aisle.room[zone] = slots;
}
