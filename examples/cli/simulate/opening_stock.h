/* What stands in the rack when a simulated shift begins. */
#ifndef CLI_SIMULATE_OPENING_STOCK_H
#define CLI_SIMULATE_OPENING_STOCK_H

#include "formats/crane_files.h"
#include "simulator/shelves.h"

#define MOST_STOCKED_SLOTS 100000U

/* In `rack`, a slot that no filling may take. */
#define KEPT_EMPTY UINT32_MAX

typedef struct opening_stock {
    shelves rack;
    stock_list list; /* load 1 stands in its first slot, and so on */
} opening_stock;

/* Begins with the slots of `given`. Refuses a rack that is too large. */
bool opening_stock_open(opening_stock *self, reading *reader, const sqb_crane *crane,
                        stock_list given);

/* Puts a new load into an empty slot, and returns it. */
uint32_t opening_stock_add(opening_stock *self, sqb_location slot);

/* Adds loads to a zone until so many per cent of its slots are full, each lane from the rear. They
 * are packed towards `entrance`, as the nearest open slot leaves a rack, or if that is NULL they
 * are scattered. */
bool opening_stock_fill(opening_stock *self, reading *reader, uint16_t zone, double percent,
                        const sqb_point *entrance);

/* Sets every slot of another copy of the rack. */
void opening_stock_lay_out(const opening_stock *self, shelves *copy);

#endif
