#include "output/c_source.h"

#include "output/escape.h"

#include <ctype.h>
#include <inttypes.h>

#define VALUES_A_LINE 12U

void put_c_macro(FILE *out, const char *name, const char *suffix, uint32_t value) {
    fputs("#define ", out);
    for (; *name != 0; name++) {
        fputc(toupper((unsigned char)*name), out);
    }
    fprintf(out, "_%s %" PRIu32 "\n", suffix, value);
}

void put_c_value(FILE *out, uint32_t column, int32_t value) {
    fprintf(out, "%s%" PRId32 ",", column % VALUES_A_LINE == 0 ? "\n    " : " ", value);
}

void put_c_names(FILE *out, const char *name, const char *suffix, const name_list *names) {
    fprintf(out, "\nconst char *const %s_%s[] = {\n", name, suffix);
    for (uint32_t i = 0; i < names->count; i++) {
        fputs("    ", out);
        put_c_string(out, names->names[i]);
        fputs(",\n", out);
    }
    fputs("};\n", out);
}

void put_c_pairs(FILE *out, const char *name, const char *kind, const sqb_precedence *pairs,
                 uint32_t count) {
    if (count != 0) {
        fprintf(out, "\nstatic const sqb_precedence %s_%ss[] = {\n", name, kind);
        for (uint32_t i = 0; i < count; i++) {
            fprintf(out, "    {%d, %d},\n", pairs[i].before, pairs[i].after);
        }
        fputs("};\n", out);
    }
}

void put_c_pair_fields(FILE *out, const char *name, const char *kind, uint32_t count) {
    if (count != 0) {
        fprintf(out, "    .%ss = %s_%ss,\n    .%s_count = %" PRIu32 ",\n", kind, name, kind, kind,
                count);
    }
}
