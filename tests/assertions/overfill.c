/* Breaks an invariant of the core, by adding a record to a full selection. With assertions that is
 * the end of it. Without, the record lands in memory that is spare here, and it exits with 0. */
#include "../../core/base/selection.h"

#define WIDTH 4U

static uint8_t memory[4096];

int main(void) {
    sqb_arena arena = sqb_arena_over(memory, sizeof memory);
    sqb_selection selection;
    sqb_selection_lay_out(&selection, &arena, WIDTH, 1);
    sqb_selection_reset(&selection, WIDTH, UINT32_MAX);
    while (!sqb_selection_full(&selection)) {
        sqb_selection_add(&selection, 1);
    }
    sqb_selection_add(&selection, 1);
    return 0;
}
