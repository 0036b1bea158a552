/* The layout of a saved planner, which docs/stops.md describes for users. Stored images must open
 * in every later release, so nothing here may change without a new version. */
#ifndef SQB_STOPS_IMAGE_H
#define SQB_STOPS_IMAGE_H

#include "../base/basics.h"
#include "seqbeam/crane.h"

/* An image is 32-bit words, each with its lowest byte first: a header, the jobs as they were
 * listed, the links, the holds, in version 2 the forks and any stock, and a checksum of all those.
 */
#define SQB_WORD_BYTES 4U

#define SQB_IMAGE_MAGIC UINT32_C(0x50425153) /* "SQBP" */

/* A crane with one fork and no stock needs only the first. */
#define SQB_PLAIN_VERSION 1U
#define SQB_IMAGE_VERSION 2U

/* Every version has the first three, and ends with the same checksum. */
enum {
    SQB_HEADER_MAGIC,
    SQB_HEADER_VERSION,
    SQB_HEADER_WORDS, /* of the whole image */
    SQB_HEADER_NUMBER,
    SQB_HEADER_RACK,
    SQB_HEADER_COUNTS, /* halves: jobs, links */
    SQB_HEADER_CLOCK,
    SQB_HEADER_CLOCK_HIGH,
    SQB_HEADER_X,
    SQB_HEADER_Y,
    SQB_HEADER_CROWD,
    SQB_HEADER_EMPTY_TRAVEL,
    SQB_WORDS_A_HEADER
};

enum {
    SQB_RECORD_ID,
    SQB_RECORD_FROM,
    SQB_RECORD_TO,
    SQB_RECORD_RELEASE,
    SQB_RECORD_DUE,
    SQB_RECORD_TIMES_HIGH, /* halves: of the release, of the due time */
    SQB_RECORD_STATE,      /* halves: the bits below, the times overtaken */
    SQB_WORDS_A_RECORD
};

/* The priority is in the lowest byte of a state. */
#define SQB_STATE_STAGE_SHIFT 8U
#define SQB_STATE_LEADS 0x8000U

/* A word that says whether there is a stock, and then these for each of two forks. */
enum {
    SQB_FORK_STATE,  /* halves: the bits below, the record of its job or SQB_NO_NODE */
    SQB_FORK_ORIGIN, /* of a load that is being relocated */
    SQB_FORK_PLACE,  /* of its operation */
    SQB_WORDS_A_FORK
};

/* The kind of its load is in the lowest two bits. */
#define SQB_FORK_KINDS 4U
#define SQB_FORK_WORKS 0x04U
#define SQB_FORK_JOINS 0x08U
#define SQB_FORK_RELOCATES 0x10U

/* A place, from the lowest bits: column, station or zone; level, depth, side. */
#define SQB_PLACE_FIELD_BITS 14U
#define SQB_PLACE_DEPTH_BITS 2U
#define SQB_PLACE_SIDE_SHIFT 30U

#define SQB_HALF_BITS 16U

SQB_INLINE uint32_t sqb_halves(uint32_t low, uint32_t high) {
    SQB_ASSERT(low <= UINT16_MAX && high <= UINT16_MAX);
    return high << SQB_HALF_BITS | low;
}

SQB_INLINE uint16_t sqb_low_half(uint32_t word) {
    return (uint16_t)word;
}

SQB_INLINE uint16_t sqb_high_half(uint32_t word) {
    return (uint16_t)(word >> SQB_HALF_BITS);
}

SQB_INLINE uint32_t sqb_read_word(const uint8_t *image, uint32_t index) {
    const uint8_t *bytes = image + index * SQB_WORD_BYTES;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

SQB_INLINE void sqb_write_word(uint8_t *bytes, uint32_t word) {
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
    bytes[2] = (uint8_t)(word >> 16);
    bytes[3] = (uint8_t)(word >> 24);
}

/* Where the parts begin, in words. */
typedef struct sqb_image_map {
    uint32_t links; /* each is halves: the records of the earlier job and of the later */
    uint32_t holds;
    uint32_t forks;
    uint32_t stock;
    uint32_t checksum;
} sqb_image_map;

sqb_image_map sqb_image_map_of(const sqb_crane *crane, bool has_stock, uint32_t jobs,
                               uint32_t links);

/* By the counts in its header. */
static inline sqb_image_map sqb_map_of_image(const uint8_t *image, const sqb_crane *crane,
                                             bool has_stock) {
    const uint32_t counts = sqb_read_word(image, SQB_HEADER_COUNTS);
    return sqb_image_map_of(crane, has_stock, sqb_low_half(counts), sqb_high_half(counts));
}

static inline uint32_t sqb_version_for(const sqb_crane *crane, bool has_stock) {
    return has_stock || crane->forks > 1 ? SQB_IMAGE_VERSION : SQB_PLAIN_VERSION;
}

/* The place is still to be checked. */
sqb_location sqb_place_of_code(uint32_t code);

/* The first word of a job's record. */
SQB_INLINE uint32_t sqb_record_start(uint32_t age) {
    return SQB_WORDS_A_HEADER + age * SQB_WORDS_A_RECORD;
}

#define SQB_FIRST_SUM UINT32_C(0x9E3779B1)

/* Takes one more word into a checksum. It is one-to-one in the sum and in the word, so a change of
 * any one word always shows. A CRC without kilobytes of tables would be too slow for a watchdog. */
SQB_INLINE uint32_t sqb_sum_on(uint32_t sum, uint32_t word) {
    const uint32_t product = (sum ^ word) * SQB_FIRST_SUM;
    return product << 15 | product >> 17;
}

/* Stands for where the slots, stations and forks are, but not for the drives. Zones count only with
 * a stock. O(stations + levels + zones). */
uint32_t sqb_rack_fingerprint(const sqb_crane *crane, bool has_stock);

#endif
