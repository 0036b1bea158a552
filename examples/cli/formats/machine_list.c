#include "formats/machine_list.h"

#define OUT_OF_RANGE (SQB_MAX_TOTAL + 1)

static bool refuse_product(reading *reader, const written_job *job) {
    if (job->product.begin == job->id.begin) {
        return REFUSE(reader, job->line,
                      "'%.*s' has no `product`, and the changeover table has no column of its name",
                      SHOWN(job->id));
    }
    return REFUSE(reader, job->line, "the changeover table has no column for the product '%.*s'",
                  SHOWN(job->product));
}

/* Numbers the columns that have jobs, and gives each job its number. */
static bool find_products(reading *reader, machine_list *read, sqb_listed_job *jobs) {
    const name_list *columns = &read->times.csv.columns;
    const uint32_t n = read->written.ids.count;
    uint32_t *job_counts = TAKE(reader, uint32_t, columns->count);
    uint16_t *product_of_column = TAKE(reader, uint16_t, columns->count);
    span *names = TAKE(reader, span, columns->count);
    if (job_counts == NULL || product_of_column == NULL || names == NULL) {
        return false;
    }
    for (uint32_t job = 0; job < n; job++) {
        uint32_t column = 0;
        if (!name_find(columns, read->written.jobs[job].product, &column)) {
            return refuse_product(reader, &read->written.jobs[job]);
        }
        jobs[job].product = (uint16_t)column;
        job_counts[column]++;
    }
    uint32_t count = 0;
    for (uint32_t column = 0; column < columns->count; column++) {
        if (job_counts[column] != 0) {
            product_of_column[column] = (uint16_t)count;
            names[count] = columns->names[column];
            job_counts[count++] = job_counts[column];
        }
    }
    for (uint32_t job = 0; job < n; job++) {
        jobs[job].product = product_of_column[jobs[job].product];
    }
    read->products.names = (name_list){.count = count, .names = names};
    read->products.job_counts = job_counts;
    return true;
}

/* A state that only the costs have is found too, so that the times are refused for lacking it. */
static bool find_state(reading *reader, const machine_input *input, machine_list *read) {
    span *state = &read->products.state;
    read->refused_file = TIMES_FILE;
    if (input->from != NULL) {
        uint32_t row = 0;
        *state = span_trim(span_of(input->from));
        if (!name_find(&read->times.rows, *state, &row)) {
            return REFUSE(reader, 0, "there is no row for '%.*s', which --from names",
                          SHOWN(*state));
        }
        *state = read->times.rows.names[row];
        return true;
    }
    if (!product_table_find_state(&read->times, state)) {
        return false;
    }
    read->refused_file = COSTS_FILE;
    return !span_is_empty(*state) || !input->has_costs ||
           product_table_find_state(&read->costs, state);
}

static bool read_table(machine_list *read, machine_file file, sqb_changeovers *changeovers) {
    product_table *source = file == TIMES_FILE ? &read->times : &read->costs;
    const size_t count = read->products.names.count;
    read->refused_file = file;
    if (!product_table_read(source, &read->products)) {
        return false;
    }
    changeovers->between = source->values.values;
    if (!span_is_empty(read->products.state)) {
        changeovers->first = source->values.values + count * count;
    }
    return true;
}

static void forbid_in_both(cost_list *times, cost_list *costs) {
    for (size_t i = 0; i < costs->count; i++) {
        if (times->values[i] == SQB_FORBIDDEN || costs->values[i] == SQB_FORBIDDEN) {
            times->values[i] = costs->values[i] = SQB_FORBIDDEN;
        }
    }
}

static int32_t scaled_up_to(decimal value, uint32_t decimals, int32_t most) {
    const int64_t scaled = decimal_scaled(value, decimals);
    return scaled > most ? most : scaled < -OUT_OF_RANGE ? -OUT_OF_RANGE : (int32_t)scaled;
}

/* No job ends after SQB_MAX_TOTAL, so that is as good as any later due date. */
static void scale_jobs(const machine_list *read, sqb_listed_job *jobs) {
    const uint32_t decimals = read->time_decimals;
    for (uint32_t i = 0; i < read->written.ids.count; i++) {
        const written_job *row = &read->written.jobs[i];
        sqb_listed_job *job = &jobs[i];
        job->duration = scaled_up_to(row->duration, decimals, OUT_OF_RANGE);
        job->release = scaled_up_to(row->release, decimals, OUT_OF_RANGE);
        job->weight = scaled_up_to(row->weight, read->written.weight.decimals, OUT_OF_RANGE);
        job->due = job->weight != 0 ? scaled_up_to(row->due, decimals, SQB_MAX_TOTAL) : 0;
    }
}

static bool open_files(reading *reader, const machine_input *input, machine_list *read) {
    if (!read_machine_jobs(reader, input->texts[JOBS_FILE], &read->written)) {
        return false;
    }
    read->refused_file = TIMES_FILE;
    if (!product_table_open(&read->times, reader, input->texts[TIMES_FILE],
                            read->written.time.decimals)) {
        return false;
    }
    read->refused_file = COSTS_FILE;
    return !input->has_costs ||
           product_table_open(&read->costs, reader, input->texts[COSTS_FILE], 0);
}

bool read_machine_list(reading *reader, const machine_input *input, machine_list *read) {
    sqb_job_list *list = &read->list;
    const machine_jobs *written = &read->written;
    *read = (machine_list){.refused_file = JOBS_FILE};
    if (!open_files(reader, input, read)) {
        return false;
    }
    read->refused_file = JOBS_FILE;
    sqb_listed_job *jobs = TAKE(reader, sqb_listed_job, written->ids.count);
    if (jobs == NULL || !find_products(reader, read, jobs) || !find_state(reader, input, read) ||
        !read_table(read, TIMES_FILE, &list->times) ||
        (input->has_costs && !read_table(read, COSTS_FILE, &list->costs))) {
        return false;
    }
    forbid_in_both(&read->times.values, &read->costs.values);
    read->time_decimals = read->times.values.decimals;
    read->cost_decimals = input->has_costs ? read->costs.values.decimals : read->time_decimals;
    read->lateness_decimals = read->time_decimals + written->weight.decimals;
    scale_jobs(read, jobs);
    list->job_count = written->ids.count;
    list->jobs = jobs;
    list->product_count = read->products.names.count;
    list->precedences = written->precedences.links;
    list->precedence_count = written->precedences.count;
    list->couplings = written->couplings;
    list->coupling_count = written->coupling_count;
    return true;
}
