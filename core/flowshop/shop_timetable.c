/* The public calls that price a caller's order: its makespan, and when each operation starts. They
 * need no solver and are not stepped. They add in 64 bits, so no time is too large for them. */
#include "../solver/solver.h"
#include "shop_check.h"

/* `seen` is scratch for a value a job. */
static bool check_order(const sqb_flowshop *shop, const sqb_node *order, int64_t *seen,
                        sqb_fault *fault) {
    if (order == NULL || seen == NULL) {
        fault->error = SQB_ERROR_ARGUMENT;
        return false;
    }
    if (!sqb_shop_check_size(shop, fault)) {
        return false;
    }
    memset(seen, 0, shop->job_count * sizeof *seen);
    for (uint32_t place = 0; place < shop->job_count; place++) {
        const sqb_node job = order[place];
        const bool is_repeat = job < shop->job_count && seen[job] != 0;
        if (!sqb_shop_check_place(shop, job, place, is_repeat, fault) ||
            !sqb_shop_check_times(shop, job, fault)) {
            return false;
        }
        seen[job] = 1;
    }
    return true;
}

/* Writes the starts of the job at `place`, and returns when it leaves the last machine. `earlier`
 * holds the starts of the job before it, if there is one, and may be the same array. */
static int64_t start_job(const sqb_flowshop *shop, const sqb_node *order, uint32_t place,
                         const int64_t *earlier, int64_t *starts) {
    const uint32_t machines = shop->machine_count;
    int64_t clock = 0;
    for (uint32_t machine = 0; machine < machines; machine++) {
        const int64_t free_at =
            place == 0 ? 0 : earlier[machine] + shop->times[order[place - 1] * machines + machine];
        starts[machine] = clock > free_at ? clock : free_at;
        clock = starts[machine] + shop->times[order[place] * machines + machine];
    }
    return clock;
}

sqb_error sqb_flowshop_makespan(int64_t *makespan, const sqb_flowshop *shop, const sqb_node *order,
                                int64_t *scratch, sqb_fault *fault) {
    sqb_fault found = {0};
    if (makespan == NULL) {
        found.error = SQB_ERROR_ARGUMENT;
    } else if (check_order(shop, order, scratch, &found)) {
        for (uint32_t place = 0; place < shop->job_count; place++) {
            *makespan = start_job(shop, order, place, scratch, scratch);
        }
    }
    return sqb_report(fault, &found);
}

sqb_error sqb_flowshop_start_times(int64_t *starts, const sqb_flowshop *shop, const sqb_node *order,
                                   sqb_fault *fault) {
    sqb_fault found = {0};
    if (check_order(shop, order, starts, &found)) {
        const int64_t *earlier = starts;
        for (uint32_t place = 0; place < shop->job_count; place++) {
            int64_t *row = starts + order[place] * shop->machine_count;
            start_job(shop, order, place, earlier, row);
            earlier = row;
        }
    }
    return sqb_report(fault, &found);
}
