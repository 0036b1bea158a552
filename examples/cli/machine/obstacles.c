#include "machine/obstacles.h"

#include <inttypes.h>

#define WORD_BITS 64U

/* Closing the ways takes p^3 / 64 operations, which are 16 million here. */
#define MOST_TRACED_PRODUCTS 1000U

typedef struct survey {
    const machine_list *read;
    const sqb_job_list *list;
    explanation *told;
    /* A row of bits for each product, and a last for the starting state: the products to which
     * allowed changeovers lead from it, directly or by way of others that have jobs. */
    uint64_t *ways;
    size_t row_words;
} survey;

static bool is_allowed(const sqb_job_list *list, uint32_t from, uint32_t to) {
    return changeover_time(list, from, to) != SQB_FORBIDDEN;
}

static uint64_t *ways_from(const survey *self, uint32_t from) {
    return self->ways + (from != SQB_NO_JOB ? from : self->list->product_count) * self->row_words;
}

static bool leads_to(const survey *self, uint32_t from, uint32_t to) {
    return (ways_from(self, from)[to / WORD_BITS] >> to % WORD_BITS & 1U) != 0;
}

/* Warshall's closure. */
static bool trace_ways(survey *self, reading *reader) {
    const uint32_t count = self->list->product_count;
    self->row_words = count / WORD_BITS + 1;
    self->ways = TAKE(reader, uint64_t, (count + 1) * self->row_words);
    if (self->ways == NULL) {
        return false;
    }
    for (uint32_t from = 0; from <= count; from++) {
        for (uint32_t to = 0; to < count; to++) {
            const uint64_t bit = is_allowed(self->list, from < count ? from : SQB_NO_JOB, to);
            ways_from(self, from)[to / WORD_BITS] |= bit << to % WORD_BITS;
        }
    }
    for (uint32_t via = 0; via < count; via++) {
        for (uint32_t from = 0; from <= count; from++) {
            const size_t words = leads_to(self, from, via) ? self->row_words : 0;
            for (size_t i = 0; i < words; i++) {
                ways_from(self, from)[i] |= ways_from(self, via)[i];
            }
        }
    }
    return true;
}

static void tell_job(const survey *self, const char *words, uint32_t job) {
    const span product = product_of(self->read, job);
    explanation_add(self->told, "%s'%.*s' (%.*s)", words, SHOWN(self->read->written.jobs[job].id),
                    SHOWN(product));
}

static uint32_t first_job_of(const sqb_job_list *list, uint32_t product) {
    uint32_t job = 0;
    while (list->jobs[job].product != product) {
        job++;
    }
    return job;
}

static bool couples_over_forbidden(const survey *self) {
    const sqb_job_list *list = self->list;
    for (uint32_t i = 0; i < list->coupling_count; i++) {
        const sqb_precedence pair = list->couplings[i];
        if (!is_allowed(list, list->jobs[pair.before].product, list->jobs[pair.after].product)) {
            tell_job(self, "", pair.after);
            tell_job(self, " must go directly after ", pair.before);
            explanation_add(self->told, ", and that changeover is forbidden");
            return true;
        }
    }
    return false;
}

/* Jobs of a product that may not follow itself need another job between each two. */
static bool lacks_separators(const survey *self) {
    const needed_products *products = &self->read->products;
    for (uint32_t product = 0; product < products->names.count; product++) {
        const uint32_t own = products->job_counts[product];
        const uint32_t others = self->list->job_count - own;
        if (!is_allowed(self->list, product, product) && own > others + 1) {
            explanation_add(self->told,
                            "'%.*s' may not follow itself, and has %" PRIu32 " jobs with %" PRIu32
                            " of other products to go between them",
                            SHOWN(products->names.names[product]), own, others);
            return true;
        }
    }
    return false;
}

static bool has_unreached_job(const survey *self) {
    for (uint32_t job = 0; job < self->list->job_count; job++) {
        if (!leads_to(self, SQB_NO_JOB, self->list->jobs[job].product)) {
            tell_job(self, "no allowed changeover reaches ", job);
            explanation_add(self->told, " from '%.*s', directly or by way of other listed products",
                            SHOWN(self->read->products.state));
            return true;
        }
    }
    return false;
}

static bool cannot_return(const survey *self) {
    const needed_products *products = &self->read->products;
    for (uint32_t product = 0; product < products->names.count; product++) {
        if (products->job_counts[product] > 1 && !leads_to(self, product, product)) {
            explanation_add(self->told,
                            "'%.*s' has %" PRIu32
                            " jobs, but may not follow itself, and no allowed "
                            "changeovers lead back to it by way of other listed products",
                            SHOWN(products->names.names[product]), products->job_counts[product]);
            return true;
        }
    }
    return false;
}

/* Of any two products, one goes first. This also finds two that cannot be left, or entered. */
static bool has_parted_products(const survey *self) {
    for (uint32_t a = 0; a < self->list->product_count; a++) {
        for (uint32_t b = a + 1; b < self->list->product_count; b++) {
            if (!leads_to(self, a, b) && !leads_to(self, b, a)) {
                tell_job(self, "no allowed changeovers lead from ", first_job_of(self->list, a));
                tell_job(self, " to ", first_job_of(self->list, b));
                explanation_add(self->told,
                                " or back, directly or by way of other listed products");
                return true;
            }
        }
    }
    return false;
}

static bool has_precedence_without_way(const survey *self) {
    const sqb_job_list *list = self->list;
    for (uint32_t i = 0; i < list->precedence_count; i++) {
        const sqb_precedence pair = list->precedences[i];
        if (!leads_to(self, list->jobs[pair.before].product, list->jobs[pair.after].product)) {
            tell_job(self, "", pair.after);
            tell_job(self, " must go after ", pair.before);
            explanation_add(self->told, ", from which no allowed changeovers lead to it");
            return true;
        }
    }
    return false;
}

bool find_obstacle(reading *reader, const machine_list *read, explanation *told) {
    survey self = {.read = read, .list = &read->list, .told = told};
    if (couples_over_forbidden(&self) || lacks_separators(&self)) {
        return true;
    }
    return read->list.product_count <= MOST_TRACED_PRODUCTS && trace_ways(&self, reader) &&
           (has_unreached_job(&self) || cannot_return(&self) || has_parted_products(&self) ||
            has_precedence_without_way(&self));
}
