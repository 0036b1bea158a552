#include "formats/earlier_plan.h"

#include "formats/json.h"
#include "formats/listing.h"

typedef struct plan_file {
    reading *reader;
    const name_list *ids;
    earlier_plan *plan;
    bool *is_placed;
    uint32_t id_count;
} plan_file;

static bool is_listed(const plan_file *file, span id) {
    return name_find(file->ids, id, &(uint32_t){0});
}

static bool add_id(plan_file *file, span id, uint32_t line) {
    earlier_plan *plan = file->plan;
    uint32_t job = 0;
    if (file->id_count++ == MAX_PLANNED_IDS) {
        return REFUSE(file->reader, line, "the plan is over the limit of %u ids", MAX_PLANNED_IDS);
    }
    if (!name_find(file->ids, id, &job)) {
        plan->dropped += !span_is_empty(id);
    } else if (!file->is_placed[job]) {
        file->is_placed[job] = true;
        plan->order[plan->kept++] = (sqb_node)job;
    }
    return true;
}

/* A spreadsheet may have saved the cell with its guard or without. */
static span unguarded(const plan_file *file, span cell) {
    if (span_is_empty(cell) || *cell.begin != FORMULA_GUARD) {
        return cell;
    }
    const span rest = {cell.begin + 1, cell.end};
    return needs_formula_guard(rest) && is_listed(file, rest) ? rest : cell;
}

static bool read_column(plan_file *file, table *rows) {
    const size_t column = table_find(rows, "id");
    bool is_read = true;
    while (is_read && table_next(rows)) {
        is_read = add_id(file, unguarded(file, table_cell(rows, column)), rows->line);
    }
    return is_read && !rows->has_failed;
}

static bool read_json(plan_file *file, span text) {
    json_array order;
    span id;
    bool is_read = json_find_array(&order, file->reader, text, "order");
    while (is_read && json_next_item(&order, &id)) {
        is_read = add_id(file, id, order.at.line);
    }
    return is_read && !order.has_failed;
}

static bool read_words(plan_file *file, cursor line) {
    bool is_read = true;
    while (is_read && !span_is_empty(line.rest)) {
        is_read = add_id(file, span_next_word(&line.rest, ""), line.line);
    }
    return is_read;
}

/* Spaces part ids only if nothing else does. */
static bool read_plain_list(plan_file *file, span text) {
    cursor at = cursor_over(text);
    cursor line;
    bool is_read = true;
    while (is_read && cursor_next_line(&at, &line)) {
        table row;
        is_read = read_row_of_names(&row, file->reader, line, file->ids);
        if (is_read && row.count == 1 && span_length(line.rest) == span_length(span_trim(text)) &&
            !is_listed(file, row.cells[0])) {
            return read_words(file, line);
        }
        for (size_t i = 0; is_read && (i == 0 || i < row.count); i++) {
            is_read = add_id(file, unguarded(file, table_cell(&row, i)), line.line);
        }
    }
    return is_read;
}

/* In a plain list, "id" may be a job's. */
static bool has_header(const plan_file *file, table *rows, span text) {
    return find_id_header(rows, file->reader, text) &&
           (!is_listed(file, span_of("id")) || table_find(rows, "product") != NO_COLUMN);
}

bool read_earlier_plan(reading *reader, span text, const name_list *ids, earlier_plan *plan) {
    *plan = (earlier_plan){.order = TAKE(reader, sqb_node, ids->count + 1)};
    plan_file file = {reader, ids, plan, TAKE(reader, bool, ids->count), 0};
    table rows;
    if (plan->order == NULL || file.is_placed == NULL) {
        return false;
    }
    const bool is_read = looks_like_json(text)            ? read_json(&file, text)
                         : has_header(&file, &rows, text) ? read_column(&file, &rows)
                                                          : read_plain_list(&file, text);
    plan->order[plan->kept] = SQB_NO_JOB;
    return is_read;
}
