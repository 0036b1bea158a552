/* A crane's job list, as CSV. */
#include "formats/crane_files.h"
#include "formats/table.h"

#define ID_SEPARATORS ",;|"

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
    table rows;
    size_t columns[FIELD_COUNT];
    size_t width;
    char mark;
    span ids[MAX_JOBS];
    span after[MAX_JOBS];
    uint32_t lines[MAX_JOBS];
    int64_t priorities[MAX_JOBS];
    size_t link_capacity;
} jobs_file;

static bool has_headings(const table *row, const void *context) {
    (void)context;
    return table_find(row, headings[ID]) != NO_COLUMN &&
           table_find(row, headings[FROM]) != NO_COLUMN &&
           table_find(row, headings[TO]) != NO_COLUMN;
}

static bool read_header(jobs_file *file, job_list *read) {
    const table *header = &file->rows;
    const size_t known = read->arrivals != NULL ? FIELD_COUNT : ARRIVAL;
    mark_evidence evidence = {0};
    file->width = header->count;
    for (size_t field = 0; field < known; field++) {
        const size_t column = file->columns[field] = table_find(header, headings[field]);
        if (field >= PRIORITY && field != AFTER && column != NO_COLUMN) {
            table_observe_mark(header, column, column, &evidence);
        }
    }
    for (size_t column = header->count; column-- > 0;) {
        const span heading = header->cells[column];
        size_t field = 0;
        while (field < known && !span_is(heading, headings[field])) {
            field++;
        }
        if (field == known && !span_is_empty(heading)) {
            read->ignored_column = heading;
        } else if (field != known && file->columns[field] != column) {
            return REFUSE(header->reader, header->line, "there are two columns `%s`",
                          headings[field]);
        }
    }
    return mark_settle(header->reader, &evidence, true, &file->mark);
}

static span field_of(const jobs_file *file, size_t field) {
    return table_cell(&file->rows, file->columns[field]);
}

/* An empty cell leaves 0. */
static bool read_time(const jobs_file *file, size_t field, int64_t *time) {
    const span cell = field_of(file, field);
    if (span_is_empty(cell)) {
        return true;
    }
    if (!whole_parse(cell, file->mark, 0, SQB_MAX_TIME / 2, time)) {
        return REFUSE(file->rows.reader, file->rows.line,
                      "`%s` must be a time in whole ms from the start, not '%.*s'", headings[field],
                      SHOWN(cell));
    }
    *time += EPOCH;
    return true;
}

static bool read_job(jobs_file *file, const rack *aisle, job_list *read) {
    reading *reader = file->rows.reader;
    const uint32_t line = file->rows.line;
    const uint32_t index = read->ids.count++;
    if (index == MAX_JOBS) {
        return REFUSE(reader, line, "the list is over the limit of %u jobs", MAX_JOBS);
    }
    if (file->rows.count > file->width) {
        return REFUSE(reader, line, "the row has more cells than the header; part ids with spaces");
    }
    for (size_t field = ID; field <= TO; field++) {
        if (span_is_empty(field_of(file, field))) {
            return REFUSE(reader, line, "`%s` is empty", headings[field]);
        }
    }
    const span priority = field_of(file, PRIORITY);
    if (!span_is_empty(priority) &&
        !whole_parse(priority, file->mark, INT32_MIN, INT32_MAX, &file->priorities[index])) {
        return REFUSE(reader, line, "`priority` must be a whole number, not '%.*s'",
                      SHOWN(priority));
    }
    file->ids[index] = field_of(file, ID);
    file->after[index] = field_of(file, AFTER);
    file->lines[index] = line;
    sqb_crane_job *job = &read->jobs[index];
    job->id = index;
    return read_place(reader, (cursor){field_of(file, FROM), line}, aisle, &job->from) &&
           read_destination(reader, (cursor){field_of(file, TO), line}, aisle, &job->to) &&
           read_time(file, RELEASE, &job->release) && read_time(file, DUE, &job->due) &&
           (read->arrivals == NULL || read_time(file, ARRIVAL, &read->arrivals[index]));
}

/* Only the order of the priorities matters, so each becomes its rank. */
static bool rank_priorities(const jobs_file *file, job_list *read) {
    int64_t ranked = INT64_MIN;
    for (uint32_t rank = 0, left = read->ids.count; left != 0; rank++) {
        if (rank > UINT8_MAX) {
            return REFUSE(file->rows.reader, 0, "there are over 256 different priorities");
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

static bool add_link(jobs_file *file, job_list *read, span id, uint32_t after) {
    reading *reader = file->rows.reader;
    uint32_t before = 0;
    if (!name_find(&read->ids, id, &before)) {
        return REFUSE(reader, file->lines[after], "`after` names '%.*s', which is not in the list",
                      SHOWN(id));
    }
    if (read->link_count == UINT16_MAX) {
        return REFUSE(reader, file->lines[after], "`after` names over %d jobs in all", UINT16_MAX);
    }
    read->links = reading_extend(reader, read->links, read->link_count, &file->link_capacity,
                                 sizeof *read->links);
    if (read->links != NULL) {
        read->links[read->link_count++] = (sqb_precedence){(sqb_node)before, (sqb_node)after};
    }
    return read->links != NULL;
}

/* An id may hold spaces or separators itself, so the longest reading is tried first. */
static bool read_links(jobs_file *file, job_list *read, uint32_t job) {
    for (span rest = file->after[job];;) {
        span after_word = rest;
        span id = span_next_word(&after_word, ID_SEPARATORS);
        if (span_is_empty(id)) {
            return true;
        }
        const span whole = {id.begin, rest.end};
        const span part = span_trim(span_before(whole, ID_SEPARATORS));
        if (name_find(&read->ids, whole, &(uint32_t){0})) {
            id = whole;
        } else if (name_find(&read->ids, part, &(uint32_t){0})) {
            id = part;
        }
        if (!add_link(file, read, id, job)) {
            return false;
        }
        rest.begin = id.end;
    }
}

/* `read` is empty, but for any room for arrivals. */
static bool read_list(reading *reader, span text, const rack *aisle, job_list *read) {
    jobs_file *file = TAKE(reader, jobs_file, 1);
    read->jobs = TAKE(reader, sqb_crane_job, MAX_JOBS);
    if (file == NULL || read->jobs == NULL) {
        return false;
    }
    if (!table_open(&file->rows, reader, text, has_headings, NULL)) {
        return REFUSE(reader, 0, "there is no header with the columns id, from and to");
    }
    read->ids.names = file->ids;
    read->lines = file->lines;
    bool is_read = read_header(file, read);
    while (is_read && table_next(&file->rows)) {
        is_read = read_job(file, aisle, read);
    }
    is_read = is_read && !file->rows.has_failed &&
              name_list_index(reader, &read->ids, file->lines, 0) && rank_priorities(file, read);
    for (uint32_t job = 0; is_read && job < read->ids.count; job++) {
        is_read = read_links(file, read, job);
    }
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
