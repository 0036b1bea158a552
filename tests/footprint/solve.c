/* Firmware that names one feature: METHOD, SHOP_METHOD, JOBS_METHOD, PLANNER or STOPS. With none,
 * it is the same firmware without the library. */
#include <seqbeam/crane.h>
#include <seqbeam/flowshop.h>
#include <seqbeam/jobs.h>
#include <seqbeam/published.h>
#include <seqbeam/stock.h>

/* Volatile, so that the compiler keeps every path. */
static void *volatile input;
static volatile uint32_t amount;

int main(void) {
#if defined(METHOD) || defined(SHOP_METHOD) || defined(JOBS_METHOD)
    sqb_solver *solver = NULL;
#ifdef METHOD
    sqb_error error = sqb_start(&solver, input, amount, input, &METHOD, NULL);
#elif defined(JOBS_METHOD)
    sqb_error error = sqb_jobs_start(&solver, input, amount, input, &JOBS_METHOD, NULL);
#else
    sqb_error error = sqb_flowshop_start(&solver, input, amount, input, &SHOP_METHOD, NULL);
#endif
    while (!sqb_finished(solver)) {
        error = sqb_step(solver, amount);
    }
    return error + sqb_best(solver).status;
#elif defined(PLANNER)
    const sqb_planner_setup setup = {.crane = input, .method = &sqb_method_auto};
    sqb_planner *planner = NULL;
    sqb_planner_start(&planner, input, amount, &setup);
    sqb_planner_add(planner, input, input, amount);
    sqb_planner_cancel(planner, amount);
    sqb_planner_set_time(planner, amount);
    sqb_planner_step(planner, amount);
    sqb_planner_commit(planner, sqb_planner_next(planner)->id);
    return sqb_planner_done(planner, amount);
#elif defined(STOPS)
    sqb_planner *planner = NULL;
    sqb_planner_start_with(&planner, input, amount, input, &STOPS);
#ifdef WITH_STOCK
    sqb_planner_set_stock(planner, (sqb_location){0}, amount);
    sqb_planner_stock(planner, (sqb_location){0}, input);
    sqb_planner_room(planner, 0, input);
#endif
    sqb_planner_check_image(planner, input, amount, input);
    sqb_planner_restore(planner, input);
    sqb_planner_add(planner, input, input, amount);
    sqb_planner_link(planner, amount, 0);
    sqb_planner_update(planner, input);
    sqb_planner_cancel(planner, amount);
    sqb_planner_hold(planner, (sqb_location){0});
    sqb_planner_free(planner, (sqb_location){0});
    sqb_planner_set_time(planner, amount);
    sqb_planner_set_position(planner, (sqb_point){0});
    sqb_planner_step(planner, amount);
    sqb_planner_next_stop(planner, input);
    sqb_planner_stop_for(planner, amount, input);
    sqb_planner_dictate_stop(planner, input);
    sqb_planner_stop_under_way(planner, input);
    sqb_planner_stop_done(planner, input);
    sqb_planner_abort_stop(planner);
    sqb_planner_try_again(planner, amount);
    sqb_planner_standing(planner, amount, input);
    return sqb_planner_save(planner, input, amount, input) + sqb_planner_best(planner).status;
#else
    return (input == NULL) + (int)amount;
#endif
}
