/* Uses the C library and none of seqbeam. If this cannot be built or run in some way, the machine
 * lacks something. */
#include <stdint.h>
#include <stdlib.h>

static int allocates(void) {
    void *volatile block = malloc(1);
    const int status = block != NULL ? EXIT_SUCCESS : EXIT_FAILURE;
    free(block);
    return status;
}

#ifdef FOR_LIBFUZZER
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    (void)data;
    (void)size;
    return allocates();
}
#else
int main(void) {
    return allocates();
}
#endif
