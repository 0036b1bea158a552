/* The cheapest way from each product to each, by way of products that have jobs to spare. Going
 * from black to white through grey may cost less than going directly.
 *
 * Costs here are surcharges: what a changeover costs beyond the least for the product that it leads
 * to. Every job pays that least anyway, so a job spent on a shortcut adds nothing else. */
#ifndef SQB_JOBS_SHORTCUTS_H
#define SQB_JOBS_SHORTCUTS_H

#include "job_model.h"

typedef struct sqb_shortcuts {
    const sqb_job_model *jobs;
    const uint16_t *free_counts; /* for each product, its jobs that no rule names */
    uint32_t *surcharges;        /* from each product to each; NULL if none has jobs to spare */
    uint16_t *next;              /* the first product on that way */
    uint32_t via;                /* SQB_NO_PRODUCT while the direct ways are noted */
    uint32_t from;
} sqb_shortcuts;

/* Of a product's free jobs, all but one are to spare. */
SQB_INLINE bool sqb_has_spare_jobs(const sqb_shortcuts *shortcuts, uint32_t product) {
    return shortcuts->free_counts[product] > 1;
}

/* `jobs` and `free_counts` are set. */
void sqb_shortcuts_lay_out(sqb_shortcuts *shortcuts, sqb_arena *arena);

/* One piece of finding them. O(products) each. */
sqb_effort sqb_shortcuts_advance(sqb_shortcuts *shortcuts);

/* Of the arc from one job to another; SQB_BEYOND if the changeover is forbidden. */
uint32_t sqb_direct_surcharge(const sqb_job_model *jobs, uint32_t from, uint32_t to);

/* The same by the cheapest way. */
uint32_t sqb_least_surcharge(const sqb_shortcuts *shortcuts, uint32_t from, uint32_t to);

/* The product to run next on the cheapest way from one product to another. */
SQB_INLINE uint32_t sqb_next_product(const sqb_shortcuts *shortcuts, uint32_t from, uint32_t to) {
    return shortcuts->next != NULL ? shortcuts->next[from * shortcuts->jobs->product_count + to]
                                   : to;
}

#endif
