/* Lanes are numbered column by column, so a word of the set skips many full ones at once. */
#include "walk.h"

#define NO_COLUMN UINT32_MAX

static const sqb_tariff TO_BEGIN = {.once = 250};
static const sqb_tariff TO_SCAN_WORDS = {.once = 50, .each = 8};
static const sqb_tariff TO_MASK_A_WORD = {.once = 40};

SQB_INLINE uint32_t lanes_in_a_column(const sqb_crane *crane) {
    return SQB_SIDES * crane->levels;
}

/* The bits of a word that lie below a position, which may be outside it. */
SQB_INLINE uint32_t bits_before(int32_t position) {
    return position <= 0                       ? 0
           : position < (int32_t)SQB_WORD_BITS ? sqb_bits_below((uint32_t)position)
                                               : UINT32_MAX;
}

/* The zone's levels in a column whose foot is at a position, as far as they lie in the word. */
SQB_INLINE uint32_t run_of_levels(const sqb_zone *zone, int32_t foot) {
    return bits_before(foot + (int32_t)SQB_SIDES * zone->last_level) &
           ~bits_before(foot + (int32_t)SQB_SIDES * (zone->first_level - 1));
}

static uint32_t repeated_levels(const sqb_crane *crane, const sqb_zone *zone) {
    uint32_t levels = run_of_levels(zone, 0);
    for (uint32_t shift = lanes_in_a_column(crane); shift < SQB_WORD_BITS; shift *= 2) {
        levels |= levels << shift;
    }
    return levels;
}

/* The lanes of one word that are on the zone's levels: what is left of the column in which the word
 * begins, and the columns after it. */
static uint32_t on_the_levels(sqb_walk *walk, uint32_t index) {
    const uint32_t period = lanes_in_a_column(walk->crane);
    const uint32_t begun = index * SQB_WORD_BITS % period;
    const uint32_t rest = period - begun;
    walk->effort += sqb_charge(TO_MASK_A_WORD, 0);
    return run_of_levels(&walk->zone, -(int32_t)begun) |
           (rest < SQB_WORD_BITS ? walk->levels << rest : 0);
}

SQB_INLINE uint32_t word_at(sqb_walk *walk, uint32_t index) {
    const uint32_t word = walk->lanes[index];
    return word == 0 || walk->has_all_levels ? word : word & on_the_levels(walk, index);
}

/* The walk's lowest lane from `first` to `last`, or SQB_NO_LANE. */
static uint32_t lowest(sqb_walk *walk, uint32_t first, uint32_t last) {
    uint32_t index = first / SQB_WORD_BITS;
    uint32_t word = word_at(walk, index) & ~sqb_bits_below(first);
    while (word == 0 && index < last / SQB_WORD_BITS) {
        word = word_at(walk, ++index);
    }
    walk->effort += sqb_charge(TO_SCAN_WORDS, index - first / SQB_WORD_BITS);
    const uint32_t lane = word != 0 ? index * SQB_WORD_BITS + sqb_lowest_bit(word) : SQB_NO_LANE;
    return lane <= last ? lane : SQB_NO_LANE;
}

static uint32_t highest(sqb_walk *walk, uint32_t first, uint32_t last) {
    uint32_t index = last / SQB_WORD_BITS;
    uint32_t word = word_at(walk, index) & sqb_bits_up_to(last);
    while (word == 0 && index > first / SQB_WORD_BITS) {
        word = word_at(walk, --index);
    }
    walk->effort += sqb_charge(TO_SCAN_WORDS, last / SQB_WORD_BITS - index);
    const uint32_t lane = word != 0 ? index * SQB_WORD_BITS + sqb_highest_bit(word) : SQB_NO_LANE;
    return lane >= first ? lane : SQB_NO_LANE;
}

SQB_INLINE uint32_t column_of(const sqb_walk *walk, uint32_t lane) {
    return lane / lanes_in_a_column(walk->crane);
}

SQB_INLINE uint32_t left_lane(const sqb_walk *walk, uint32_t column, uint32_t level) {
    return SQB_SIDES * (column * walk->crane->levels + level);
}

/* The first and the last lane that the zone has in a column. */
SQB_INLINE uint32_t foot(const sqb_walk *walk, uint32_t column) {
    return left_lane(walk, column, walk->zone.first_level - 1U);
}

SQB_INLINE uint32_t head(const sqb_walk *walk, uint32_t column) {
    return left_lane(walk, column, walk->zone.last_level) - 1;
}

/* Of the columns or levels from `first` to `last`, one next to a coordinate. They may run in either
 * direction. If they keep to neither, walks only begin further off. */
static uint32_t next_to(const sqb_crane *crane, bool is_level, uint32_t first, uint32_t last,
                        int32_t coordinate) {
    int32_t low = is_level ? sqb_level_y(crane, first) : sqb_column_x(crane, first);
    int32_t high = is_level ? sqb_level_y(crane, last) : sqb_column_x(crane, last);
    const bool rises = low <= high;
    while (last - first > 1) {
        const uint32_t middle = (first + last) / 2;
        const int32_t there = is_level ? sqb_level_y(crane, middle) : sqb_column_x(crane, middle);
        if ((there <= coordinate) == rises) {
            first = middle;
            low = there;
        } else {
            last = middle;
            high = there;
        }
    }
    return (coordinate - low <= high - coordinate) == rises ? first : last;
}

void sqb_walk_begin(sqb_walk *walk, const sqb_crane *crane, const uint32_t *lanes, sqb_zone zone,
                    sqb_point from) {
    SQB_ASSERT(sqb_lanes_of_zone(&zone) != 0);
    const uint32_t column =
        next_to(crane, false, zone.first_column - 1U, zone.last_column - 1U, from.x);
    *walk = (sqb_walk){
        .crane = crane,
        .lanes = lanes,
        .zone = zone,
        .has_all_levels = zone.first_level == 1 && zone.last_level == crane->levels,
        .column = column,
        .level = next_to(crane, true, zone.first_level - 1U, zone.last_level - 1U, from.y),
        .ahead = column,
        .behind = column,
        .pending = SQB_NO_LANE,
        .effort = sqb_charge(TO_BEGIN, 0)};
    walk->levels = walk->has_all_levels ? UINT32_MAX : repeated_levels(crane, &zone);
}

/* Each moves its side of the walk past one column, and returns that if it has a lane for the walk.
 * Otherwise it returns NO_COLUMN, and skips any further columns that have none. */
static uint32_t step_ahead(sqb_walk *walk) {
    const uint32_t last = walk->zone.last_column - 1U;
    const uint32_t lane = lowest(walk, foot(walk, walk->ahead), head(walk, last));
    const uint32_t column = lane != SQB_NO_LANE ? column_of(walk, lane) : last + 1;
    const bool has_lane = column == walk->ahead;
    walk->ahead = sqb_max(column, walk->ahead + 1);
    return has_lane ? column : NO_COLUMN;
}

static uint32_t step_behind(sqb_walk *walk) {
    const uint32_t first = walk->zone.first_column - 1U;
    const uint32_t lane = highest(walk, foot(walk, first), head(walk, walk->behind - 1));
    const uint32_t end = lane != SQB_NO_LANE ? column_of(walk, lane) + 1 : first;
    const bool has_lane = end == walk->behind;
    walk->behind = sqb_min(end, walk->behind - 1);
    return has_lane ? end - 1 : NO_COLUMN;
}

/* The nearest column that the walk has not seen and that has a lane for it, or NO_COLUMN. */
static uint32_t next_column(sqb_walk *walk) {
    uint32_t column = NO_COLUMN;
    while (column == NO_COLUMN) {
        const bool has_ahead = walk->ahead < walk->zone.last_column;
        const bool has_behind = walk->behind >= walk->zone.first_column;
        if (!has_ahead && !has_behind) {
            break;
        }
        const bool is_ahead_nearer = walk->ahead - walk->column <= walk->column - walk->behind;
        column =
            has_ahead && (is_ahead_nearer || !has_behind) ? step_ahead(walk) : step_behind(walk);
    }
    return column;
}

static uint32_t next_lane(sqb_walk *walk) {
    const uint32_t pending = walk->pending;
    walk->pending = SQB_NO_LANE;
    const uint32_t column = pending == SQB_NO_LANE ? next_column(walk) : NO_COLUMN;
    if (column == NO_COLUMN) {
        return pending;
    }
    const uint32_t middle = left_lane(walk, column, walk->level);
    const uint32_t above = lowest(walk, middle, head(walk, column));
    const uint32_t below =
        middle != foot(walk, column) ? highest(walk, foot(walk, column), middle - 1) : SQB_NO_LANE;
    walk->pending = above != SQB_NO_LANE ? below : SQB_NO_LANE;
    return above != SQB_NO_LANE ? above : below;
}

bool sqb_walk_next(sqb_walk *walk, sqb_location *front) {
    const uint32_t lane = next_lane(walk);
    if (lane != SQB_NO_LANE) {
        *front = sqb_slot_of_lane(walk->crane, lane, SQB_FRONT);
    }
    return lane != SQB_NO_LANE;
}
