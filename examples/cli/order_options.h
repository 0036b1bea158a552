/* The options of `simulate` that describe random orders, and how their values are read. */
#ifndef CLI_ORDER_OPTIONS_H
#define CLI_ORDER_OPTIONS_H

#include "formats/text.h"

/* Orders an hour. */
#define LEAST_RATE 0.1
#define MOST_RATE 10000.0

#define ORDER_KINDS 3

typedef struct order_options {
    double rate;          /* orders an hour; 0: the list is always full */
    bool is_rate_a_share; /* `rate` is in per cent of what nearest pick does with a full list */
    uint32_t mix[ORDER_KINDS]; /* stores, retrievals and moves */
    uint32_t least_notice;     /* seconds; 0: no due times */
    uint32_t most_notice;
    const char *inputs; /* names parted by commas, or NULL */
    const char *outputs;
    const char *zones;
    double fill; /* per cent of the slots that are full at the start */
    bool has_fill;
} order_options;

/* `full`, 80 or 80%. */
bool parse_rate(order_options *orders, span value);

/* 45,45,10 or 1:1. */
bool parse_mix(order_options *orders, span value);

/* 600 or 300-1200. */
bool parse_notice(order_options *orders, span value);

/* 60 or 60%. */
bool parse_fill(order_options *orders, span value);

#endif
