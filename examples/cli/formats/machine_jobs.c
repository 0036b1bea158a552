#include "formats/machine_jobs.h"

#include "formats/costs.h"
#include "seqbeam/jobs.h"

#include <inttypes.h>

enum {
    ID,
    PRODUCT,
    DURATION,
    RELEASE,
    DUE,
    WEIGHT,
    AFTER,
    DIRECTLY_AFTER,
    FIELD_COUNT
};

static const char *const headings[FIELD_COUNT] = {"id",  "product", "duration", "release",
                                                  "due", "weight",  "after",    "directly_after"};

static bool settle_mark(const listing *list, char *mark) {
    mark_evidence evidence = {0};
    for (size_t field = DURATION; field <= WEIGHT; field++) {
        const size_t column = list->columns[field];
        if (column != NO_COLUMN) {
            table_observe_mark(&list->rows, column, column, &evidence);
        }
    }
    return mark_settle(list->rows.reader, &evidence, list->rows.delimiter == ';', mark);
}

static const char *objection_to(span cell, size_t field, char mark, decimal *value) {
    if (!decimal_parse(cell, mark, value)) {
        if (decimal_parse(cell, mark == '.' ? ',' : '.', value)) {
            return "does not have the file's decimal mark";
        }
        return field == WEIGHT ? "is not a number"
                               : "is not a number; times count from 0, in the changeovers' unit";
    }
    if (value->digits < 0 && field != DUE) {
        return "is negative";
    }
    return decimal_places(*value) > MAX_DECIMALS ? "has more than 9 decimals; round it" : NULL;
}

/* An empty cell leaves the value as it is. */
static bool read_number(const listing *list, size_t field, machine_jobs *read, decimal *value) {
    const span cell = listing_field(list, field);
    const char *objection =
        span_is_empty(cell) ? NULL : objection_to(cell, field, read->mark, value);
    if (objection != NULL) {
        return REFUSE(list->rows.reader, list->rows.line, "`%s`: '%.*s' %s", headings[field],
                      SHOWN(cell), objection);
    }
    finest_number *finest = field == WEIGHT ? &read->weight : &read->time;
    if (decimal_places(*value) > finest->decimals) {
        *finest = (finest_number){decimal_places(*value), {cell, list->rows.line}};
    }
    return true;
}

static bool read_job(const listing *list, machine_jobs *read, written_job *job) {
    const span product = listing_field(list, PRODUCT);
    const span due = listing_field(list, DUE);
    *job = (written_job){.id = listing_field(list, ID),
                         .product = span_is_empty(product) ? listing_field(list, ID) : product,
                         .after = listing_field(list, AFTER),
                         .directly_after = listing_field(list, DIRECTLY_AFTER),
                         .weight.digits = 1,
                         .has_due = !span_is_empty(due) && !is_infinity(due),
                         .line = list->rows.line};
    if (span_is_empty(job->id)) {
        return REFUSE(list->rows.reader, job->line, "`id` is empty");
    }
    if (span_length(job->id) > LONGEST_NAME || span_length(job->product) > LONGEST_NAME) {
        return REFUSE(list->rows.reader, job->line,
                      "the id or the product is over the limit of %u bytes", LONGEST_NAME);
    }
    if (!listing_check_width(list) || !read_number(list, DURATION, read, &job->duration) ||
        !read_number(list, RELEASE, read, &job->release) ||
        (job->has_due && !read_number(list, DUE, read, &job->due)) ||
        !read_number(list, WEIGHT, read, &job->weight)) {
        return false;
    }
    job->weight = job->has_due ? job->weight : (decimal){0};
    return true;
}

static bool read_rows(listing *list, machine_jobs *read) {
    reading *reader = list->rows.reader;
    const uint32_t header_line = list->rows.line;
    size_t capacity = 0;
    for (; table_next(&list->rows); read->ids.count++) {
        if (read->ids.count == SQB_MAX_LISTED_JOBS) {
            return REFUSE(reader, list->rows.line, "the list is over the limit of %d jobs",
                          SQB_MAX_LISTED_JOBS);
        }
        read->jobs =
            reading_extend(reader, read->jobs, read->ids.count, &capacity, sizeof *read->jobs);
        if (read->jobs == NULL || !read_job(list, read, &read->jobs[read->ids.count])) {
            return false;
        }
    }
    return !list->rows.has_failed &&
           (read->ids.count != 0 || REFUSE(reader, header_line, "no job follows the header"));
}

static bool index_ids(reading *reader, machine_jobs *read) {
    span *ids = TAKE(reader, span, read->ids.count);
    uint32_t *lines = TAKE(reader, uint32_t, read->ids.count);
    if (ids == NULL || lines == NULL) {
        return false;
    }
    for (uint32_t job = 0; job < read->ids.count; job++) {
        ids[job] = read->jobs[job].id;
        lines[job] = read->jobs[job].line;
    }
    read->ids.names = ids;
    return name_list_index(reader, &read->ids, lines, 0);
}

/* `followers` holds, for each job, the one that is coupled to it so far, or NULL. */
static bool read_coupling(reading *reader, machine_jobs *read, uint32_t job,
                          const written_job **followers) {
    const written_job *row = &read->jobs[job];
    uint32_t before = 0;
    if (!name_find(&read->ids, row->directly_after, &before)) {
        return REFUSE(reader, row->line,
                      "`directly_after` names '%.*s', which is not the id of one job in the list",
                      SHOWN(row->directly_after));
    }
    if (followers[before] != NULL) {
        return REFUSE(reader, row->line,
                      "'%.*s' cannot go directly after '%.*s', since '%.*s' of line %" PRIu32
                      " does",
                      SHOWN(row->id), SHOWN(row->directly_after), SHOWN(followers[before]->id),
                      followers[before]->line);
    }
    followers[before] = row;
    read->couplings[read->coupling_count++] = (sqb_precedence){(sqb_node)before, (sqb_node)job};
    return true;
}

static bool read_rules(reading *reader, machine_jobs *read) {
    const written_job **followers = TAKE(reader, const written_job *, read->ids.count);
    read->couplings = TAKE(reader, sqb_precedence, read->ids.count);
    bool is_read = followers != NULL && read->couplings != NULL;
    for (uint32_t job = 0; is_read && job < read->ids.count; job++) {
        const written_job *row = &read->jobs[job];
        is_read =
            read_links(reader, &read->ids, (cursor){row->after, row->line}, job,
                       &read->precedences) &&
            (span_is_empty(row->directly_after) || read_coupling(reader, read, job, followers));
    }
    return is_read;
}

bool read_machine_jobs(reading *reader, span text, machine_jobs *read) {
    listing list;
    *read = (machine_jobs){.precedences.most = MAX_LINKS};
    if (!find_id_header(&list.rows, reader, text)) {
        return REFUSE(reader, 0, "there is no header with a column id");
    }
    if (!listing_read_header(&list, headings, FIELD_COUNT)) {
        return false;
    }
    read->unused_columns = list.unused;
    read->delimiter = list.rows.delimiter;
    return settle_mark(&list, &read->mark) && read_rows(&list, read) && index_ids(reader, read) &&
           read_rules(reader, read);
}
