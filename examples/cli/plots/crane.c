/* The path of a plan of whole jobs, with each job's number at its slots. */
#include "output/escape.h"
#include "plots/plots.h"
#include "plots/rack_face.h"

#define MOST_LABELLED_JOBS 60U

static void draw_path(const rack_face *face) {
    const crane_report *plan = face->plan;
    const uint32_t count = plan->found->best.length;
    for (uint32_t i = 0; i < count; i++) {
        const sqb_crane_job *job = &plan->list->jobs[plan->found->best.order[i]];
        const spot pick = spot_of_place(face, job->from);
        draw_move(face, spot_of(face, plan->states[i].position), pick, EMPTY);
        draw_move(face, pick, spot_of_place(face, job->to), style_of_job(job));
    }
    draw_move(face, spot_of(face, plan->states[count].position), spot_of(face, plan->end.position),
              EMPTY);
}

static bool is_labelled(const crane_report *plan) {
    return plan->found->best.length <= MOST_LABELLED_JOBS;
}

/* How many labels of earlier jobs stand at the same point. */
static uint32_t earlier_stops(const crane_report *plan, uint32_t position, sqb_location place) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < position; i++) {
        const sqb_crane_job *job = &plan->list->jobs[plan->found->best.order[i]];
        const sqb_location ends[] = {job->from, job->to};
        for (size_t end = 0; end < COUNT_OF(ends); end++) {
            count += ends[end].column == place.column && ends[end].level == place.level;
        }
    }
    return count;
}

static void draw_stop(const rack_face *face, uint32_t position, sqb_location place) {
    const crane_report *plan = face->plan;
    spot at = spot_of_place(face, place);
    at.x += is_labelled(plan) ? 1.7 * MARK_RADIUS * earlier_stops(plan, position, place) : 0;
    fprintf(face->out, "<circle cx='%.1f' cy='%.1f' r='%.0f' fill='white' stroke='" INK "'><title>",
            at.x, at.y, is_labelled(plan) ? MARK_RADIUS : 2);
    put_xml(face->out, plan->list->ids.names[plan->found->best.order[position]]);
    fputs("</title></circle>\n", face->out);
    if (is_labelled(plan)) {
        draw_number(face, at, position);
    }
}

void plot_crane(FILE *out, const void *content) {
    const crane_report *plan = content;
    const rack_face face =
        rack_face_begin(out, plan, FACE_BOTTOM + BELOW_PLOT,
                        is_labelled(plan) ? " Numbers give the order of the jobs." : "");
    draw_path(&face);
    for (uint32_t i = 0; i < plan->found->best.length; i++) {
        const sqb_crane_job *job = &plan->list->jobs[plan->found->best.order[i]];
        if (job->from.side != SQB_STATION) {
            draw_stop(&face, i, job->from);
        }
        if (job->to.side != SQB_STATION) {
            draw_stop(&face, i, job->to);
        }
    }
    rack_face_end(&face);
}
