#!/usr/bin/env python3
"""Reports the flash, static RAM and worst-case stack of each feature on Cortex-M4 at -Os.

Fails past the limits in the table of docs/firmware.md, which is their only home.
"""
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import call_graph

ROOT = Path(__file__).resolve().parents[2]
OUT = ROOT / "build/footprint"
GCC = ["arm-none-eabi-gcc", "-mthumb", "-mcpu=cortex-m4", "-Os", "-std=c11", "-Iinclude",
       "-ffunction-sections", "-fdata-sections"]
LINK = ["-nostartfiles", "--specs=nano.specs", "-Wl,--gc-sections", "-Lexamples/boards",
        "-Tmps2.ld", "-DBOARD_MHZ=25", "examples/boards/emulated.c", "tests/footprint/solve.c"]
STACK_LIMIT = 768


def run(command):
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def compile_unit(source):
    stem = OUT / source.stem
    run(GCC + call_graph.FLAGS + ["-c", source, "-o", f"{stem}.o"])
    return stem


def link(name, defines, stems):
    image = OUT / f"{name}.elf"
    run(GCC + LINK + defines + [f"{stem}.o" for stem in stems]
        + [f"-Wl,-Map={image}.map", "-o", image])
    text, data, bss = map(int, run(["arm-none-eabi-size", image]).splitlines()[1].split()[:3])
    return text + data, data + bss, Path(f"{image}.map").read_text()


def defines_for(name):
    if name.startswith("sqb_jobs_start"):
        return [f"-DJOBS_METHOD=sqb_method_{name.split('+')[1]}"]
    if name == "sqb_planner":
        return ["-DPLANNER"]
    if name.startswith("sqb_search"):
        return [f"-DSTOPS={name}"] + ["-DWITH_STOCK"] * (name == "sqb_search_stock")
    return [f"-DSHOP_METHOD={name}" if name.startswith("sqb_flowshop") else f"-DMETHOD={name}"]


def read_limits():
    """Each feature's name and KiB. A row that names a method second gives FEATURE+METHOD."""
    rows = re.findall(r"^\| `(sqb_\w+)`(?:, with `sqb_method_(\w+)`)?.*\| ([\d.]+) KiB \|$",
                      (ROOT / "docs/firmware.md").read_text(), re.MULTILINE)
    assert rows, "docs/firmware.md has no table of limits"
    return [(f"{name}+{method}" if method else name, kib) for name, method, kib in rows]


def main():
    OUT.mkdir(parents=True, exist_ok=True)
    limits = read_limits()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        stems = list(pool.map(compile_unit, sorted(ROOT.glob("core/*/*.c"))))
        images = list(pool.map(lambda row: link(row[0], defines_for(row[0]), stems), limits))
    functions = call_graph.read(stems)
    bare_flash, bare_ram, _ = link("bare", [], stems)

    failed = False
    print(f"{'feature':26} {'flash':>6} {'limit':>6} {'RAM':>4} {'stack':>6}")
    for (name, kib), (flash, ram, link_map) in zip(limits, images):
        flash, ram, limit = flash - bare_flash, ram - bare_ram, int(float(kib) * 1024)
        stack, chain = call_graph.deepest(functions, link_map)
        print(f"{name:26} {flash:6} {limit:6} {ram:4} {stack:6}")
        if flash > limit or ram != 0 or stack > STACK_LIMIT:
            print(f"  over a limit; the deepest calls are {' > '.join(chain)}")
            failed = True
    return failed


if __name__ == "__main__":
    sys.exit(main())
