#!/usr/bin/env python3
"""Runs pincer and its peers in turn on pairs of real files, and verifies pincer's patches.

FOLDER has a folder for each pair, with old.EXT and new.EXT. docs/benchmarks.md lists ours.
"""
import argparse
import math
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from huge import changed_lines, patch_is_right, peers_for
from measure import Contender, add_pincer_argument, peak_megabytes, print_heading, print_row, race

# Each column's title, and which of its values is the worst.
COLUMNS = {
    "Times faster": min,
    "Than imara-diff": min,
    "Themed, times faster": min,
    "`-w`, times our cost": max,
    "% more lines than the fewest": max,
}
PATIENCE = 10  # seconds; a histogram can take many minutes on an export
WORD_COLUMNS = {"`--word-diff`, time / git's": max, "Memory / git's": max}


def pair_in(folder: Path) -> list[Path]:
    return [next(folder.glob(f"{side}.*")) for side in ("old", "new")]


def finishes(command: list[str], pair: list[Path]) -> bool:
    try:
        subprocess.run([*command, *pair], stdout=subprocess.DEVNULL, timeout=PATIENCE, check=False)
    except subprocess.TimeoutExpired:
        print(f"Left out after {PATIENCE} s: {' '.join(command)} {pair[0]}", file=sys.stderr)
        return False
    return True


def race_on(
    pair: list[Path], commands: dict[str, list[str]], runs: int, scratch: str
) -> dict[str, Contender]:
    contenders = {
        name: Contender(name, [*command, *pair], f"{scratch}/{name}.out")
        for name, command in commands.items()
    }
    race(list(contenders.values()), runs, patience=2.0)
    return contenders


def by_lines(args: argparse.Namespace, pair: list[Path], scratch: str) -> list[float]:
    peers = {**peers_for(""), **({"imara": [args.imara]} if args.imara else {})}
    peers = {name: command for name, command in peers.items() if finishes(command, pair)}
    commands = {
        "plain": [args.pincer],
        "themed": [args.pincer, "--color=always", "--theme=dark"],
        "spaceless": [args.pincer, "-w"],
        **peers,
    }
    ran = race_on(pair, commands, args.runs, scratch)
    plain = ran["plain"]
    if not patch_is_right(plain.output, *pair):
        sys.exit(f"{pair[0]}: pincer's output is wrong")
    fastest = min(ran[peer].seconds for peer in peers if peer != "imara")
    fewest = min(changed_lines(ran[peer].output) for peer in peers)
    return [
        plain.seconds * 1000,
        fastest / plain.seconds,
        ran["imara"].seconds / plain.seconds if "imara" in peers else math.inf,
        fastest / ran["themed"].seconds,
        ran["spaceless"].seconds / plain.seconds,
        100 * (changed_lines(plain.output) / fewest - 1),
    ]


def by_words(args: argparse.Namespace, pair: list[Path], scratch: str) -> list[float]:
    commands = {
        "pincer": [args.pincer, "--word-diff"],
        "git": ["git", "diff", "--no-index", "--word-diff"],
    }
    ours, gits = race_on(pair, commands, args.runs, scratch).values()
    memory = peak_megabytes(ours.command) / peak_megabytes(gits.command)
    return [ours.seconds * 1000, ours.seconds / gits.seconds, memory]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--imara", help="a program that prints imara-diff's patch for two files")
    parser.add_argument("--words", action="store_true", help="measure --word-diff instead")
    parser.add_argument("--runs", type=int, default=9)
    add_pincer_argument(parser)
    args = parser.parse_args()
    measure, columns = (by_words, WORD_COLUMNS) if args.words else (by_lines, COLUMNS)
    print_heading("Pair", "MB", "pincer, ms", *columns)
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.names or sorted(path.name for path in args.folder.iterdir()):
            pair = pair_in(args.folder / name)
            milliseconds, *ratios = measure(args, pair, scratch)
            rows.append(ratios)
            size = pair[1].stat().st_size / 1e6
            print_row(name, f"{size:.0f}", f"{milliseconds:.0f}", *(f"{x:.2f}" for x in ratios))
    values = list(zip(*rows))
    print_row("Median", "", "", *(f"{statistics.median(each):.2f}" for each in values))
    print_row("Worst", "", "", *(f"{worst(x):.2f}" for worst, x in zip(columns.values(), values)))


if __name__ == "__main__":
    main()
