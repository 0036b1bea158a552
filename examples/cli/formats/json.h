/* Just enough of JSON to read back one array of a result, however a tool has laid it out since. */
#ifndef CLI_FORMATS_JSON_H
#define CLI_FORMATS_JSON_H

#include "formats/reading.h"
#include "formats/text.h"

typedef struct json_array {
    reading *reader;
    cursor at;
    char *room; /* for the strings that are still to be read */
    bool has_failed;
} json_array;

/* Whether it begins as an object or as an array of strings does. */
bool looks_like_json(span text);

/* Moves into the array that is the whole text, or the outermost object's member `key`. */
bool json_find_array(json_array *array, reading *reader, span text, const char *key);

/* The next string, without its escapes. False at the end, or with `has_failed` and a cause. */
bool json_next_item(json_array *array, span *item);

#endif
