/* The one line of JSON that a command gets. A command adds members only once it has succeeded. */
#ifndef CLI_SERVE_REPLY_H
#define CLI_SERVE_REPLY_H

#include "serve/server.h"

/* Begins a member, and returns the stream for its value. */
FILE *reply_key(server *self, const char *key);

void reply_flag(server *self, const char *key, bool value);

/* These two write a value. No job is null. */
void put_job(const server *self, const named_job *job);
void put_place(const server *self, sqb_location place);

/* Ends the line. A refusal gives the reader's cause. */
void reply_end(server *self, bool is_ok);

/* True for SQB_OK. Any other answer of the planner becomes a cause. */
bool planner_agrees(server *self, sqb_error error);

#endif
