/* Checks the caller's costs and precedences, and copies them into the model. */
#ifndef SQB_MODEL_LOAD_H
#define SQB_MODEL_LOAD_H

#include "model.h"

typedef struct sqb_load {
    uint32_t rows_done;
    uint32_t pairs_done;
} sqb_load;

/* Leaves each node's stated predecessors in its row of `blocked`. Stop at a fault. */
sqb_effort sqb_load_advance(sqb_load *load, const sqb_model *model, sqb_fault *fault);

#endif
