#!/bin/sh
# An archive may want mem* and the compiler's integer helpers, and may hold nothing writable.
#
#     tests/targets/freestanding.sh firmware|hosted NM ARCHIVE
#
# A hosted compiler may add stack guards and checked mem* unasked, and its constant tables of
# pointers count as data until they are relocated.
set -eu

"$2" "$3" | awk -v kind="$1" '
    NF == 3 { defined[$3] = 1 }
    NF == 3 && $2 ~ /[bBdDcC]/ && kind == "firmware" { print "writable: " $3; bad = 1 }
    $1 == "U" { wanted[$2] = 1 }
    END {
        allowed = "mem(cpy|move|set|cmp)|__gnu_thumb1_case_.*|__(clz|ctz|popcount)[sd]i2|" \
            "__aeabi_(u?[il]div(mod)?|lmul|lls[lr]|lasr|u?lcmp)"
        if (kind == "hosted") {
            allowed = allowed "|bcmp|_GLOBAL_OFFSET_TABLE_|[.]TOC[.]|__u?(div|mod|divmod)di[34]|" \
                "__stack_chk_.*|__mem(cpy|move|set)_chk"
        }
        for (name in wanted) {
            if (!(name in defined) && name !~ "^(" allowed ")$") { print "wants: " name; bad = 1 }
        }
        if (!("sqb_start" in defined)) { print "the archive has no sqb_start"; bad = 1 }
        exit bad
    }'
