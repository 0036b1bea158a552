/* What all readers share: the memory that they take, and the reason if one refuses its input.
 * Readers parse text in memory and never print or exit. */
#ifndef CLI_FORMATS_READING_H
#define CLI_FORMATS_READING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define PRINTF_LIKE(position)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct reading {
    char decimal_mark; /* '.' or ',' if the user has said which, else 0 */
    uint32_t line;     /* of the refusal, from 1; 0 if it concerns the whole file */
    char cause[2048];
    void **blocks;
    size_t block_count;
    size_t block_capacity;
} reading;

PRINTF_LIKE(3) void reading_fail(reading *reader, uint32_t line, const char *format, ...);

/* Records the cause and is false, for `return REFUSE(...)`. */
#define REFUSE(...) (reading_fail(__VA_ARGS__), false)

/* Cleared memory that lasts until reading_close, or NULL with a cause. */
void *reading_take(reading *reader, size_t count, size_t item_size);

#define TAKE(reader, type, count) ((type *)reading_take(reader, count, sizeof(type)))

/* As reading_take, but not cleared, and only the part that is then used costs anything. */
void *reading_reserve(reading *reader, size_t size);

/* Resizes a block of this reader, or makes one from NULL. Added bytes are not cleared. */
void *reading_resize(reading *reader, void *block, size_t count, size_t item_size);

/* Returns the list `items` with room for one more than `count`, or NULL with a cause. */
void *reading_extend(reading *reader, void *items, size_t count, size_t *capacity,
                     size_t item_size);

void reading_close(reading *reader);

#endif
