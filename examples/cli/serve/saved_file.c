/* The layout, with every number a little-endian word of four bytes:
 *
 *     MAGIC | version | image size | job count | image | id, length, name ... | checksum
 *
 * The magic, the version and the checksum keep their places in every version. */
#include "serve/saved_file.h"

#include "serve/words.h"

#include <inttypes.h>
#include <string.h>

#define MAGIC "SQBSERVE"
#define MAGIC_BYTES (sizeof MAGIC - 1)
#define VERSION 1U
#define WORD_BYTES sizeof(uint32_t)
#define HEAD_BYTES (MAGIC_BYTES + 3 * WORD_BYTES)
#define CRC_POLYNOMIAL 0xEDB88320U /* that of zlib, so that any language can check a file */

uint32_t saved_file_checksum(span bytes) {
    uint32_t remainder = UINT32_MAX;
    for (const char *at = bytes.begin; at != bytes.end; at++) {
        remainder ^= (uint8_t)*at;
        for (uint32_t bit = 0; bit < 8; bit++) {
            remainder = (remainder >> 1) ^ ((remainder & 1U) != 0 ? CRC_POLYNOMIAL : 0);
        }
    }
    return ~remainder;
}

size_t saved_file_limit(size_t image_size, uint32_t jobs) {
    return HEAD_BYTES + image_size + jobs * (2 * WORD_BYTES + LONGEST_JOB_NAME) + WORD_BYTES;
}

/* ---- Writing. Each `put` returns the end of what it wrote. ---- */

static uint8_t *put_word(uint8_t *at, size_t value) {
    for (size_t i = 0; i < WORD_BYTES; i++) {
        *at++ = (uint8_t)(value >> (8 * i));
    }
    return at;
}

static uint8_t *put_bytes(uint8_t *at, span bytes) {
    memcpy(at, bytes.begin, span_length(bytes));
    return at + span_length(bytes);
}

sqb_error saved_file_write(server *self, span *bytes) {
    size_t image_size = 0;
    const sqb_error error = sqb_planner_save(self->planner, self->file_room + HEAD_BYTES,
                                             self->image_limit, &image_size);
    if (error != SQB_OK) {
        return error;
    }
    uint8_t *at = put_bytes(self->file_room, span_of(MAGIC));
    at = put_word(at, VERSION);
    at = put_word(at, image_size);
    at = put_word(at, self->open.count);
    at += image_size;
    for (uint32_t i = 0; i < self->open.count; i++) {
        const named_job *job = &self->open.jobs[i];
        at = put_word(at, job->id);
        at = put_word(at, job->length);
        at = put_bytes(at, job_name(job));
    }
    *bytes = (span){(const char *)self->file_room, (const char *)at};
    bytes->end = (const char *)put_word(at, saved_file_checksum(*bytes));
    return SQB_OK;
}

/* ---- Reading. Each `cut` takes from the front of `rest`, or is false. ---- */

static bool cut_bytes(span *rest, size_t size, span *bytes) {
    if (span_length(*rest) < size) {
        return false;
    }
    *bytes = (span){rest->begin, rest->begin + size};
    rest->begin = bytes->end;
    return true;
}

static bool cut_word(span *rest, uint32_t *value) {
    span bytes;
    if (!cut_bytes(rest, WORD_BYTES, &bytes)) {
        return false;
    }
    *value = 0;
    for (size_t i = 0; i < WORD_BYTES; i++) {
        *value |= (uint32_t)(uint8_t)bytes.begin[i] << (8 * i);
    }
    return true;
}

static bool refuse_damaged(reading *reader) {
    return REFUSE(reader, 0, "the file is torn or damaged");
}

/* Checks the frame that all versions share, and leaves what stands between version and checksum. */
static bool unwrap(reading *reader, span bytes, span *content) {
    const size_t size = span_length(bytes);
    if (memcmp(bytes.begin, MAGIC, size < MAGIC_BYTES ? size : MAGIC_BYTES) != 0) {
        return REFUSE(reader, 0, "the file is damaged, or was not written by `save`");
    }
    span covered;
    uint32_t checksum = 0;
    uint32_t version = 0;
    if (size < MAGIC_BYTES + 2 * WORD_BYTES || !cut_bytes(&bytes, size - WORD_BYTES, &covered) ||
        !cut_word(&bytes, &checksum) || checksum != saved_file_checksum(covered)) {
        return refuse_damaged(reader);
    }
    *content = (span){covered.begin + MAGIC_BYTES, covered.end};
    return (cut_word(content, &version) && version == VERSION) ||
           REFUSE(reader, 0, "the file is of version %" PRIu32 ", and this release reads up to %u",
                  version, VERSION);
}

static bool restore_image(server *self, span image) {
    sqb_restoring restoring = {.image = image.begin, .size = span_length(image)};
    sqb_error error = SQB_OK;
    while (error == SQB_OK && !restoring.is_complete) {
        error = sqb_planner_restore(self->planner, &restoring);
    }
    if (error == SQB_ERROR_PLANNER_FULL) {
        return REFUSE(self->reader, 0, "its jobs and links need a larger --capacity");
    }
    if (error == SQB_ERROR_WRONG_SEARCH) {
        return REFUSE(self->reader, 0, "it was saved %s --stock, and must be restored so",
                      self->has_stock ? "without" : "with");
    }
    return error == SQB_OK || REFUSE(self->reader, 0, "%s", sqb_error_text(error));
}

/* Whether `add` could have taken it. */
static bool is_new_name(const roster *open, span name) {
    span rest = name;
    return !span_is_empty(name) && span_length(name) <= LONGEST_JOB_NAME && is_text(name) &&
           span_length(span_next_word(&rest, "")) == span_length(name) &&
           roster_find_name(open, name) == NULL;
}

/* Gives one more of the planner's jobs its name. */
static bool restore_name(server *self, span *rest) {
    uint32_t id = 0;
    uint32_t length = 0;
    span name;
    sqb_standing standing;
    if (!cut_word(rest, &id) || !cut_word(rest, &length) || !cut_bytes(rest, length, &name) ||
        !is_new_name(&self->open, name) || roster_find_id(&self->open, id) != NULL ||
        sqb_planner_standing(self->planner, id, &standing) != SQB_OK) {
        return false;
    }
    roster_add(&self->open, id, name);
    return true;
}

bool saved_file_restore(server *self, span bytes) {
    span rest;
    span image;
    uint32_t image_size = 0;
    uint32_t count = 0;
    if (!unwrap(self->reader, bytes, &rest)) {
        return false;
    }
    if (!cut_word(&rest, &image_size) || !cut_word(&rest, &count) ||
        !cut_bytes(&rest, image_size, &image)) {
        return refuse_damaged(self->reader);
    }
    if (count > self->open.capacity) {
        return REFUSE(self->reader, 0, "its jobs need a --capacity of at least %" PRIu32, count);
    }
    if (!restore_image(self, image)) {
        return false;
    }
    bool is_whole = count == sqb_planner_best(self->planner).length;
    for (uint32_t i = 0; is_whole && i < count; i++) {
        is_whole = restore_name(self, &rest);
    }
    return (is_whole && span_is_empty(rest)) || refuse_damaged(self->reader);
}
