/* The values in a rack file. Each reader gets what follows a key's `=`, with any comment. */
#ifndef CLI_FORMATS_RACK_VALUES_H
#define CLI_FORMATS_RACK_VALUES_H

#include "formats/crane_files.h"

span unquoted(span text);
span without_comment(span text);

bool read_number(reading *reader, cursor text, int32_t least, int32_t most, int32_t *value);
bool read_point(reading *reader, cursor text, sqb_point *point);

/* The readers below need the size of the rack and its stations. */

/* A place or a point. */
bool read_position(reading *reader, cursor text, const rack *aisle, sqb_point *point);

/* One for each level. */
bool read_heights(reading *reader, cursor text, const rack *aisle, const int32_t **heights);

/* Names parted by commas. `is_named` goes by the station. */
bool read_station_set(reading *reader, cursor text, const rack *aisle, const bool **is_named);

/* Columns, then levels, as in 1-32, 1-9. */
bool read_zone(reading *reader, cursor text, const rack *aisle, sqb_zone *zone);

#endif
