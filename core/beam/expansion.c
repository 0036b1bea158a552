/* The library's innermost loop, which expansion.h explains. */
#include "expansion.h"

sqb_effort sqb_expand_plain(sqb_expansion *expansion, sqb_layer *layer) {
    SQB_ASSERT(layer->timings == NULL && layer->guide->estimate == NULL);
    sqb_effort effort = SQB_EFFORT_CALL;
    sqb_branch branch = expansion->branch; /* a copy can stay in registers */
    while (sqb_branch_seek(&branch, layer, &effort)) {
        sqb_extend_plain(layer, &branch, &effort);
    }
    expansion->branch = branch;
    return effort;
}
