/* The stock as it would be in a scene. */
#ifndef SQB_STOCK_FORESIGHT_H
#define SQB_STOCK_FORESIGHT_H

#include "../stops/scene.h"
#include "stock.h"

sqb_lane sqb_scene_lane(const sqb_scene *scene, const sqb_location *slot);

/* Whether a zone has at least so many vacant slots. */
bool sqb_scene_has_room(const sqb_scene *scene, uint32_t zone, uint32_t slots);

#endif
