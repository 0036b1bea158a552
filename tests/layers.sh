#!/bin/sh
# Holds the sources to the layout that docs/design.md describes, and the README to its example.
set -eu
cd "$(dirname "$0")/.."

layers='base model time order bound beam solver improve methods jobs crane stops stock flowshop published'
failed=0

# Fails the run if the command after the complaint prints anything.
refuse() {
    complaint=$1
    shift
    found=$("$@") || true
    if [ -n "$found" ]; then
        printf '%s:\n%s\n' "$complaint" "$found" >&2
        failed=1
    fi
}

includes_of() {
    folders=$(echo "$1" | tr ' ' '|')
    shift
    grep -rnE --include='*.[ch]' "#include [\"<]([^\">]*/)?($folders)/" "$@"
}

unknown_folders() {
    for folder in core/*; do
        echo " $layers " | grep -qF " ${folder#core/} " || echo "$folder"
    done
}

includes_of_later_layers() {
    later=$layers
    for layer in ${layers% *}; do
        later=${later#"$layer "}
        includes_of "$later" "core/$layer" || true
    done
}

includes_by_search_path() {
    grep -rnE '#include "[a-z_]+/' core | grep -v '"seqbeam/'
}

# A module is a source and its header. Base names are unique, so they name the modules.
circles() {
    grep -rE '#include "(\.\./[a-z]+/)?[a-z0-9_]+\.h"' core |
        sed -E 's|^[^:]*/([^/:]+)\.[ch]:.*["/]([a-z0-9_]+)\.h".*|\1 \2|' | { tsort >/dev/null; } 2>&1
}

modules() {
    find core port -name '*.[ch]' | sed 's/\.[ch]$//' | sort -u
}

shared_names() {
    modules | sed 's|.*/||' | sort | uniq -d
}

files_without_opening() {
    find core port -name '*.[ch]' -exec awk 'FNR == 1 && !/^\/\* / { print FILENAME }' {} +
}

modules_off_the_map() {
    for module in $(modules | grep '^core/'); do
        grep -qF "\`${module##*/}\`" docs/design.md || echo "$module"
    done
}

example_differences() {
    awk '/^```$/ { inside = 0 } inside; /^```c$/ { inside = 1 }' README.md |
        diff - examples/minimal/main.c
}

refuse "These folders have no place in the order of the layers" unknown_folders
refuse "These includes go against the order of the layers" includes_of_later_layers
refuse "These reach past the public headers" includes_of "$layers" include port examples
refuse "These includes are not relative" includes_by_search_path
refuse "Modules include each other" circles
refuse "Two modules have each of these names" shared_names
refuse "These do not open with what they are for" files_without_opening
refuse "The map in docs/design.md lacks" modules_off_the_map
refuse "The README's example is not examples/minimal/main.c" example_differences
[ "$failed" = 0 ] || exit 1
echo "ok: the layout, and the README's example"
