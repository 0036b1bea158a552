/* The commands of the protocol. Each gets the rest of its line, and reads all of it before it acts,
 * so that a refusal changes nothing. */
#ifndef CLI_SERVE_VERBS_H
#define CLI_SERVE_VERBS_H

#include "serve/server.h"

/* The most work that one `step` does, whatever it grants. */
#define LONGEST_STEP 10000000

/* job_verbs.c */
bool serve_add(server *self, span rest);
bool serve_update(server *self, span rest);
bool serve_link(server *self, span rest);
bool serve_cancel(server *self, span rest);

/* crane_verbs.c */
bool serve_time(server *self, span rest);
bool serve_step(server *self, span rest);
bool serve_next(server *self, span rest);
bool serve_done(server *self, span rest);
bool serve_abort(server *self, span rest);
bool serve_position(server *self, span rest);
bool serve_hold(server *self, span rest);
bool serve_free(server *self, span rest);
bool serve_save(server *self, span rest);

/* stock_verbs.c */
bool serve_stock(server *self, span rest);
bool serve_room(server *self, span rest);

/* screen_verbs.c */
bool serve_why(server *self, span rest);
bool serve_jobs(server *self, span rest);

/* Refuses with the reason why an open job cannot go. */
bool refuse_by_standing(server *self, const named_job *job);

#endif
