/* A coupling is a precedence too, and the model's arcs forbid all else that would part it.
 *
 *     for each coupling: note it on both its jobs                      couple
 *     for each job that begins a chain: tell its jobs of its ends      find_chain
 *     for each precedence: add it between the ends of two chains       add_precedence */
#include "job_rules.h"

static const sqb_tariff TO_TAKE_A_RULE = {.each = 100};
static const sqb_tariff TO_FOLLOW_COUPLINGS = {.once = SQB_EFFORT_CALL, .each = 24};

static void couple(sqb_rules *rules, const sqb_job_model *jobs, sqb_fault *fault) {
    const uint32_t index = rules->couplings_made++;
    const sqb_job_list *list = jobs->list;
    if (!sqb_check_rule(list, list->precedence_count + index, fault)) {
        return;
    }
    const sqb_precedence rule = list->couplings[index];
    sqb_chore *before = &jobs->workload.chores[rule.before];
    sqb_chore *after = &jobs->workload.chores[rule.after];
    if (sqb_parts_coupling(&jobs->workload, rule.before, rule.after)) {
        const bool has_follower = before->follower != SQB_NO_NODE;
        fault->index = index;
        sqb_fail(fault, SQB_ERROR_COUPLING, has_follower ? rule.before : rule.after,
                 has_follower ? before->follower : after->leader);
        return;
    }
    rules->forbid_listed_order |= rule.after != rule.before + 1;
    before->follower = rule.after;
    after->leader = rule.before;
    sqb_add(sqb_blocked_row(&jobs->model, rule.after), rule.before);
}

/* Couplings that form a ring have no first job. Each of those stays a chain of its own, and the
 * ring is found later as a cycle. */
static sqb_effort find_chain(sqb_chain *chains, const sqb_chore *chores, uint32_t job) {
    sqb_chain chain = {(sqb_node)job, (sqb_node)job};
    if (chores[job].leader != SQB_NO_NODE) {
        chains[job] = chains[job].first != SQB_NO_NODE ? chains[job] : chain;
        return SQB_EFFORT_CALL;
    }
    uint32_t length = 1;
    for (; chores[chain.last].follower != SQB_NO_NODE; length++) {
        chain.last = chores[chain.last].follower;
    }
    for (uint32_t member = job; member != SQB_NO_NODE; member = chores[member].follower) {
        chains[member] = chain;
    }
    return sqb_charge(TO_FOLLOW_COUPLINGS, length);
}

static void add_precedence(sqb_rules *rules, const sqb_job_model *jobs, sqb_fault *fault) {
    const uint32_t index = rules->precedences_added++;
    const sqb_chain *chains = rules->chains;
    if (!sqb_check_rule(jobs->list, index, fault)) {
        return;
    }
    sqb_precedence rule = jobs->list->precedences[index];
    rules->forbid_listed_order |= rule.after <= rule.before;
    if (chains[rule.before].first != chains[rule.after].first) {
        rule = (sqb_precedence){chains[rule.before].last, chains[rule.after].first};
    }
    sqb_add(sqb_blocked_row(&jobs->model, rule.after), rule.before);
}

sqb_effort sqb_rules_advance(sqb_rules *rules, const sqb_job_model *jobs, sqb_fault *fault) {
    const sqb_job_list *list = jobs->list;
    if (rules->couplings_made < list->coupling_count) {
        couple(rules, jobs, fault);
        return sqb_charge(TO_TAKE_A_RULE, 1);
    }
    if (rules->jobs_chained < list->job_count) {
        if (rules->jobs_chained == 0) {
            memset(rules->chains, UINT8_MAX, list->job_count * sizeof *rules->chains);
        }
        return find_chain(rules->chains, jobs->workload.chores, rules->jobs_chained++);
    }
    if (rules->precedences_added < list->precedence_count) {
        add_precedence(rules, jobs, fault);
        return sqb_charge(TO_TAKE_A_RULE, 1);
    }
    return SQB_DONE;
}
