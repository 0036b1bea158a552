#!/bin/sh
# Each folder of core/ may include only itself and those before it; the rest of the tree that users
# build sees the public headers only. The README's example is examples/minimal/main.c.
set -eu
cd "$(dirname "$0")/.."

forbid() {
    pattern=$1
    shift
    if grep -rnE --include='*.[ch]' "#include [\"<]($pattern)/" "$@"; then
        echo "These includes go against the order of the layers" >&2
        exit 1
    fi
}

later='base|model|time|order|bound|beam|solver|improve|methods|crane|flowshop|published'
forbid "$later" include port examples/minimal examples/crane_controller examples/bench examples/boards
forbid "$(echo "$later" | sed 's/|crane//')" examples/cli
for layer in base model time order bound beam solver improve methods crane flowshop; do
    later=${later#"$layer|"}
    forbid "$later" "core/$layer"
done

awk '/^```$/ { inside = 0 } inside; /^```c$/ { inside = 1 }' README.md | diff - examples/minimal/main.c
echo "ok: layers and the README's example"
