/* Takes all the memory that a server will ever need, so that no command can fail for lack of it. */
#include "serve/server.h"

#include "serve/saved_file.h"

bool server_open(server *self, sqb_planner *planner, const sqb_planner_setup *setup) {
    const sqb_crane *crane = setup->crane;
    const uint32_t places =
        crane->station_count + 2 * crane->columns * crane->levels * crane->depth;
    self->planner = planner;
    self->open = (roster){.jobs = TAKE(self->reader, named_job, setup->capacity),
                          .capacity = setup->capacity};
    self->image_limit = self->has_stock
                            ? SQB_STOCK_IMAGE_BYTES(setup->capacity, setup->link_capacity, places)
                            : SQB_IMAGE_BYTES(setup->capacity, setup->link_capacity, places);
    self->file_room =
        reading_reserve(self->reader, saved_file_limit(self->image_limit, setup->capacity));
    return self->open.jobs != NULL && self->file_room != NULL;
}
