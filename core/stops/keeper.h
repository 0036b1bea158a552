/* All that the planner of stops asks of a stock. The folder `stock` has the answers and their
 * contracts. They are reached only through this table, so firmware without a stock links none. */
#ifndef SQB_STOPS_KEEPER_H
#define SQB_STOPS_KEEPER_H

#include "../base/arena.h"
#include "../base/effort.h"
#include "forks.h"

typedef struct sqb_stock sqb_stock;
typedef struct sqb_scene sqb_scene;
typedef struct sqb_scoring sqb_scoring;
typedef struct sqb_stop_planner sqb_stop_planner;

/* As in sqb_standing. */
typedef struct sqb_hindrance {
    uint8_t reason;
    bool has_obstacle; /* the load at `place` must first be relocated */
    sqb_node other;
    sqb_location place;
} sqb_hindrance;

typedef struct sqb_keeper {
    /* The rules. */
    sqb_hindrance (*hindrance_of_pick)(const sqb_scene *scene, sqb_node handle);
    sqb_hindrance (*hindrance_of_drop)(const sqb_scene *scene, uint32_t fork);
    bool (*find_obstacle)(const sqb_scene *scene, const sqb_crane_job *job, sqb_location *front);
    uint32_t (*keep_considerate)(const sqb_scene *scene, sqb_node *jobs, uint32_t count);
    bool (*may_be_dictated)(const sqb_scene *scene, const sqb_choice *choice);
    bool (*find_last_resort)(const sqb_scene *scene, sqb_choice *choice);

    /* The choice of slot. */
    sqb_effort (*begin_weighing)(sqb_scoring *scoring);
    sqb_effort (*shortlist_slots_for)(sqb_scoring *scoring, sqb_node handle);
    sqb_effort (*offer_slots)(sqb_scoring *scoring, uint32_t fork);
    bool (*would_offer)(const sqb_scene *scene, const sqb_choice *drop);
    bool (*has_work_beside)(const sqb_scene *scene, const sqb_choice *choice);

    /* The books. */
    sqb_stock *(*lay_out)(sqb_arena *arena, const sqb_crane *crane, const uint32_t *holds);
    sqb_error (*check_job)(const sqb_stop_planner *stops, const sqb_crane_job *job,
                           uint32_t *service);
    void (*book)(sqb_stop_planner *stops, const sqb_choice *choice, const sqb_load *before);
    void (*set_full)(sqb_stock *stock, const sqb_location *slot, bool is_full);
    void (*note_hold)(sqb_stock *stock, const sqb_location *slot);
    const uint32_t *(*full_slots)(const sqb_stock *stock);
    bool (*restore)(sqb_stop_planner *stops, const uint8_t *image, uint32_t step);
} sqb_keeper;

#endif
