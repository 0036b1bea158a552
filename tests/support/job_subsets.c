/* A state is a set of finished jobs and the last product. It keeps each way there unless another
 * is as soon and as good. */
#include "support/job_subsets.h"

#include "support/require.h"

typedef struct way {
    job_totals totals;
    struct way *next;
} way;

static bool has(uint32_t set, uint32_t job) {
    return (set >> job & 1U) != 0;
}

/* The set alone tells whether a coupling is half done, and so which job must come next. */
static bool may_go_next(const sqb_job_list *list, uint32_t done, uint32_t job) {
    bool may = !has(done, job);
    for (uint32_t i = 0; may && i < list->precedence_count; i++) {
        may = list->precedences[i].after != job || has(done, list->precedences[i].before);
    }
    for (uint32_t i = 0; may && i < list->coupling_count; i++) {
        const sqb_precedence rule = list->couplings[i];
        const bool is_half_done = has(done, rule.before) && !has(done, rule.after);
        may = is_half_done == (rule.after == job);
    }
    return may;
}

/* Whatever follows. Lateness only adds up, and counts first, so with less of it and no more time
 * gone, the objective does not matter. */
static bool is_no_worse(const sqb_job_list *list, const job_totals *one, const job_totals *other) {
    return one->clock <= other->clock && !is_better(list, other, one);
}

static void keep(const sqb_job_list *list, way **ways, const job_totals *totals) {
    while (*ways != NULL) {
        way *known = *ways;
        if (is_no_worse(list, &known->totals, totals)) {
            return;
        }
        if (is_no_worse(list, totals, &known->totals)) {
            *ways = known->next;
            free(known);
        } else {
            ways = &known->next;
        }
    }
    *ways = malloc(sizeof **ways);
    REQUIRE(*ways != NULL);
    **ways = (way){.totals = *totals};
}

/* Adds a job to each way in `from`, which is by last product, and keeps the results in `to`. */
static void extend(const sqb_job_list *list, way *const *from, uint32_t job, way **to) {
    for (uint32_t last = 0; last < list->product_count; last++) {
        for (const way *each = from[last]; each != NULL; each = each->next) {
            job_totals totals = each->totals;
            if (run_job(&totals, list, last, job)) {
                keep(list, to, &totals);
            }
        }
    }
}

/* Frees the ways to one set, and takes the best of them into `best` unless that is NULL. */
static void drain(const sqb_job_list *list, way **ways, job_verdict *best) {
    for (uint32_t last = 0; last < list->product_count; last++) {
        while (ways[last] != NULL) {
            way *each = ways[last];
            if (best != NULL &&
                (!best->is_allowed || is_better(list, &each->totals, &best->totals))) {
                best->is_allowed = true;
                best->totals = each->totals;
            }
            ways[last] = each->next;
            free(each);
        }
    }
}

job_verdict best_by_subsets(const sqb_job_list *list) {
    const uint32_t p = list->product_count;
    const uint32_t all = (1U << list->job_count) - 1;
    way **ways = calloc((size_t)(all + 1) * p, sizeof(way *));
    bool *obeys_rules = calloc(all + 1, sizeof *obeys_rules);
    REQUIRE(ways != NULL && obeys_rules != NULL);
    obeys_rules[0] = true;
    for (uint32_t done = 0; done < all; done++) {
        for (uint32_t job = 0; obeys_rules[done] && job < list->job_count; job++) {
            if (!may_go_next(list, done, job)) {
                continue;
            }
            const uint32_t grown = done | 1U << job;
            way **to = &ways[grown * p + list->jobs[job].product];
            job_totals first = {0};
            obeys_rules[grown] = true;
            if (done == 0 && run_job(&first, list, NO_PRODUCT, job)) {
                keep(list, to, &first);
            }
            extend(list, &ways[done * p], job, to);
        }
        drain(list, &ways[done * p], NULL);
    }
    job_verdict best = {.obeys_rules = obeys_rules[all]};
    drain(list, &ways[all * p], &best);
    free(obeys_rules);
    free(ways);
    return best;
}
