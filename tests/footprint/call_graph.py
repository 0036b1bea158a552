"""The deepest stack of a linked image, from what GCC says about each object.

A call through a pointer is taken to reach every function in the image that has its address taken
and the same signature.
"""
import re
from dataclasses import dataclass, field
from pathlib import Path

FLAGS = ["-fcallgraph-info=su", "-fdump-tree-optimized", "-fdump-ipa-cgraph"]
# These come without figures: newlib's mem*, and the compiler's helpers, such as 64-bit division.
MEMORY_FUNCTION_BYTES = 24
HELPER_BYTES = 48


@dataclass
class Function:
    name: str
    unit: str
    frame: int
    calls: set[str] = field(default_factory=set)
    pointer_calls: set[str] = field(default_factory=set)
    signature: str = ""
    is_address_taken: bool = False


def signature_of(result, parameters, are_named):
    """Whether there is a result, and the parameters' types, without a `const` on themselves."""
    types = [re.sub(r"\w+$", "", each) if are_named else each for each in parameters.split(",")]
    types = [re.sub(r"\bconst\b(?!.*\*)", "", each) for each in types]
    return re.sub(r"struct |\s", "", ",".join([str(result.strip() == "void"), *types]))


def read_unit(stem):
    """The functions of one object, by GCC's title: the name, after the file if it is static."""
    graph = Path(f"{stem}.ci").read_text()
    functions = {}
    nodes = re.findall(r'title: "([^"]+)" label: "[^"]*\\n(\d+) bytes \((\w+)', graph)
    for title, frame, kind in nodes:
        assert kind == "static", f"{title} has a frame of varying size"
        functions[title] = Function(title.split(":")[-1], stem.name, int(frame))
    for source, target in re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"', graph):
        functions[source].calls.add(target)

    tree = "".join(path.read_text() for path in stem.parent.glob(f"{stem.name}.c.*.optimized"))
    cgraph = "".join(path.read_text() for path in stem.parent.glob(f"{stem.name}.c.*.cgraph"))
    by_name = {function.name: function for function in functions.values()}
    for body in tree.split(";; Function ")[1:]:
        function = by_name.get(re.match(r"\S+ \(([^,]+),", body)[1])
        if function is None:
            continue
        head = re.search(r"(.*) \S+ \((.*)\)\n\{", body)
        function.signature = signature_of(head[1], head[2], True)
        for result, parameters, variable in re.findall(r"(.*) \(\*<T\w+>\) \((.*)\) (\S+);", body):
            if re.search(rf"(?<![\w.]){re.escape(variable)} \(", body):
                function.pointer_calls.add(signature_of(result, parameters, False))
        assert function.pointer_calls or "__indirect_call" not in function.calls, function.name
    taken = set(re.findall(r"([\w.]+)/\d+ \(addr\)", cgraph))
    return functions, taken


def read(stems):
    functions = {}
    units = [read_unit(stem) for stem in stems]
    taken_anywhere = set().union(*(taken for _, taken in units))
    for unit, taken in units:
        for title, function in unit.items():
            function.is_address_taken = function.name in (taken if ":" in title else taken_anywhere)
        functions.update(unit)
    return functions


def deepest(functions, link_map):
    """The most stack that a call into the image's part of the library can take, and its path."""
    kept = link_map.split("Linker script and memory map")[1]
    linked = set(re.findall(r"^ \.text\.(\S+)\s+0x\S+\s+0x\S+ \S*?(\w+)\.o$", kept, re.MULTILINE))
    image = {title: f for title, f in functions.items() if (f.name, f.unit) in linked}
    assert image, "the link map names no function of the library"
    known = {}

    def below(title, path):
        assert title not in path, f"recursion: {' > '.join(path + [title])}"
        if title == "__indirect_call":
            return 0, []
        if title not in image:
            return MEMORY_FUNCTION_BYTES if title.startswith("mem") else HELPER_BYTES, [title]
        if title not in known:
            function = image[title]
            targets = function.calls | {
                other for other, f in image.items()
                if f.is_address_taken and f.signature in function.pointer_calls}
            depth, chain = max((below(t, path + [title]) for t in targets), default=(0, []))
            known[title] = (function.frame + depth, [function.name] + chain)
        return known[title]

    return max(below(title, []) for title in image)
