/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZING_H
#define TESTS_FUZZING_H

#include "formats/reading.h"
#include "formats/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The fuzzer's bytes, read as a series of choices. */
typedef struct choices {
    const uint8_t *next;
    size_t left;
} choices;

/* A number below `limit`, from a `choices`; 0 once they have run out. */
uint32_t next_choice(void *source, uint32_t limit);

/* Decodes the input as the command does, and aborts if the result is not valid UTF-8. */
bool decode_input(reading *reader, const uint8_t *data, size_t size, span *text);

/* Passes a reader's outcome on, and aborts if it is a refusal without a cause. */
bool explained(bool outcome, const reading *reader);

/* Takes the next of several files, which are parted by '@'. */
span next_file(span *rest);

#endif
