/* A crane's job list, as CSV. */
#include "formats/crane_files.h"
#include "formats/listing.h"

enum {
    ID,
    FROM,
    TO,
    PRIORITY,
    RELEASE,
    DUE,
    AFTER,
    ARRIVAL, /* last, since not every list may have it */
    FIELD_COUNT
};

static const char *const headings[FIELD_COUNT] = {"id",      "from", "to",    "priority",
                                                  "release", "due",  "after", "arrival"};

typedef struct jobs_file {
    listing list;
    char mark;
    span ids[MAX_JOBS];
    span after[MAX_JOBS];
    uint32_t lines[MAX_JOBS];
    int64_t priorities[MAX_JOBS];
} jobs_file;

static bool has_headings(const table *row, const void *context) {
    (void)context;
    return table_find(row, headings[ID]) != NO_COLUMN &&
           table_find(row, headings[FROM]) != NO_COLUMN &&
           table_find(row, headings[TO]) != NO_COLUMN;
}

static bool read_header(jobs_file *file, job_list *read) {
    listing *list = &file->list;
    if (!listing_read_header(list, headings, read->arrivals != NULL ? FIELD_COUNT : ARRIVAL)) {
        return false;
    }
    if (list->unused.count != 0) {
        read->ignored_column = list->unused.names[0];
    }
    mark_evidence evidence = {0};
    for (size_t field = PRIORITY; field < FIELD_COUNT; field++) {
        if (field != AFTER && list->columns[field] != NO_COLUMN) {
            table_observe_mark(&list->rows, list->columns[field], list->columns[field], &evidence);
        }
    }
    return mark_settle(list->rows.reader, &evidence, true, &file->mark);
}

/* An empty cell leaves 0. */
static bool read_time(const jobs_file *file, size_t field, int64_t *time) {
    const span cell = listing_field(&file->list, field);
    if (span_is_empty(cell)) {
        return true;
    }
    if (!whole_parse(cell, file->mark, 0, SQB_MAX_TIME / 2, time)) {
        return REFUSE(file->list.rows.reader, file->list.rows.line,
                      "`%s` must be a time in whole ms from the start, not '%.*s'", headings[field],
                      SHOWN(cell));
    }
    *time += EPOCH;
    return true;
}

static bool read_job(jobs_file *file, const rack *aisle, job_list *read) {
    reading *reader = file->list.rows.reader;
    const uint32_t line = file->list.rows.line;
    const uint32_t index = read->ids.count++;
    if (index == MAX_JOBS) {
        return REFUSE(reader, line, "the list is over the limit of %u jobs", MAX_JOBS);
    }
    if (!listing_check_width(&file->list)) {
        return false;
    }
    for (size_t field = ID; field <= TO; field++) {
        if (span_is_empty(listing_field(&file->list, field))) {
            return REFUSE(reader, line, "`%s` is empty", headings[field]);
        }
    }
    const span priority = listing_field(&file->list, PRIORITY);
    if (!span_is_empty(priority) &&
        !whole_parse(priority, file->mark, INT32_MIN, INT32_MAX, &file->priorities[index])) {
        return REFUSE(reader, line, "`priority` must be a whole number, not '%.*s'",
                      SHOWN(priority));
    }
    file->ids[index] = listing_field(&file->list, ID);
    file->after[index] = listing_field(&file->list, AFTER);
    file->lines[index] = line;
    sqb_crane_job *job = &read->jobs[index];
    job->id = index;
    return read_place(reader, (cursor){listing_field(&file->list, FROM), line}, aisle,
                      &job->from) &&
           read_destination(reader, (cursor){listing_field(&file->list, TO), line}, aisle,
                            &job->to) &&
           read_time(file, RELEASE, &job->release) && read_time(file, DUE, &job->due) &&
           (read->arrivals == NULL || read_time(file, ARRIVAL, &read->arrivals[index]));
}

/* Only the order of the priorities matters, so each becomes its rank. */
static bool rank_priorities(const jobs_file *file, job_list *read) {
    int64_t ranked = INT64_MIN;
    for (uint32_t rank = 0, left = read->ids.count; left != 0; rank++) {
        if (rank > UINT8_MAX) {
            return REFUSE(file->list.rows.reader, 0, "there are over 256 different priorities");
        }
        int64_t least = INT64_MAX;
        for (uint32_t i = 0; i < read->ids.count; i++) {
            if (file->priorities[i] > ranked && file->priorities[i] < least) {
                least = file->priorities[i];
            }
        }
        for (uint32_t i = 0; i < read->ids.count; i++) {
            if (file->priorities[i] == least) {
                read->jobs[i].priority = (uint8_t)rank;
                left--;
            }
        }
        ranked = least;
    }
    return true;
}

/* `read` is empty, but for any room for arrivals. */
static bool read_list(reading *reader, span text, const rack *aisle, job_list *read) {
    jobs_file *file = TAKE(reader, jobs_file, 1);
    read->jobs = TAKE(reader, sqb_crane_job, MAX_JOBS);
    if (file == NULL || read->jobs == NULL) {
        return false;
    }
    if (!table_open(&file->list.rows, reader, text, has_headings, NULL)) {
        return REFUSE(reader, 0, "there is no header with the columns id, from and to");
    }
    read->ids.names = file->ids;
    read->lines = file->lines;
    bool is_read = read_header(file, read);
    while (is_read && table_next(&file->list.rows)) {
        is_read = read_job(file, aisle, read);
    }
    is_read = is_read && !file->list.rows.has_failed &&
              name_list_index(reader, &read->ids, file->lines, 0) && rank_priorities(file, read);
    link_list rules = {.most = UINT16_MAX};
    for (uint32_t job = 0; is_read && job < read->ids.count; job++) {
        is_read = read_links(reader, &read->ids, (cursor){file->after[job], file->lines[job]}, job,
                             &rules);
    }
    read->links = rules.links;
    read->link_count = rules.count;
    return is_read;
}

bool read_jobs(reading *reader, span text, const rack *aisle, job_list *read) {
    *read = (job_list){0};
    return read_list(reader, text, aisle, read);
}

bool read_arriving_jobs(reading *reader, span text, const rack *aisle, job_list *read) {
    *read = (job_list){.arrivals = TAKE(reader, int64_t, MAX_JOBS)};
    return read->arrivals != NULL && read_list(reader, text, aisle, read);
}

bool require_named_places(reading *reader, const rack *aisle, const job_list *list) {
    for (uint32_t i = 0; i < list->ids.count; i++) {
        if (!require_named_place(reader, list->lines[i], aisle, list->jobs[i].to)) {
            return false;
        }
    }
    return true;
}
