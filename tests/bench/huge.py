#!/usr/bin/env python3
"""Runs pincer and its peers in turn on the huge-file workloads, and verifies pincer's output.

A name such as moved+digits is a mixture: those workloads one after another in one pair of files.
"""
import argparse
import filecmp
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import workloads
from measure import ENVIRONMENT, Contender, add_pincer_argument, peak_megabytes
from measure import print_heading, print_row, race

WORD_OPTIONS = {
    "reflowed": ["--word-diff"],
    "oneline": ["--word-diff", "--word-diff-regex=[A-Za-z0-9_]+|[^[:space:]]"],
}


def make_pair(folder, name, seed, scale):
    """Writes the pair unless it is there, in another process so that this one stays small."""
    folder = Path(folder, f"seed{seed}-scale{scale:g}")
    paths = [folder / f"{name}.{side}" for side in ("old", "new")]
    if paths[1].exists():
        return paths
    if "+" not in name:
        options = [f"--seed={seed}", f"--scale={scale}"]
        subprocess.run([sys.executable, workloads.__file__, folder, name, *options], check=True)
        return paths
    parts = [make_pair(folder.parent, part, seed, scale) for part in name.split("+")]
    for side, path in enumerate(paths):
        with open(path, "wb") as mixture:
            for part in parts:
                with open(part[side], "rb") as piece:
                    shutil.copyfileobj(piece, mixture)
    return paths


def peers_for(name):
    git_diff = ["git", "diff", "--no-index"]
    if name in WORD_OPTIONS:
        return {"git": git_diff + WORD_OPTIONS[name]}
    return {"git": git_diff, "histogram": git_diff + ["--histogram"], "GNU": ["diff", "-u"]}


def changed_lines(patch):
    with open(patch, "rb") as lines:
        return sum(line[:1] in b"+-" for line in lines) - 2


def patch_is_right(patch, old, new):
    result = f"{patch}.applied"
    subprocess.run(["patch", "--quiet", "--fuzz=0", "-o", result, old, patch], check=True)
    right = filecmp.cmp(result, new, shallow=False)
    Path(result).unlink()
    return right


def words_are_right(command, old, new):
    """With all the context, the unchanged and marked words must spell out both files."""
    whole = [*command, "--word-diff=porcelain", "-U1000000000"]
    runs = subprocess.run(whole, stdout=subprocess.PIPE, env=ENVIRONMENT).stdout.splitlines()[3:]
    return all(
        b"".join(b"".join(run[1:].split()) for run in runs if run[:1] in kinds)
        == b"".join(path.read_bytes().split())
        for kinds, path in ((b" -", old), (b" +", new))
    )


def measure(args, name, folder):
    old, new = make_pair(folder, name, args.seed, args.scale)
    commands = {"pincer": [args.pincer, *WORD_OPTIONS.get(name, []), *shlex.split(args.options)]}
    commands.update({} if args.alone else peers_for(name))
    ours, *peers = contenders = [
        Contender(tool, [*command, old, new], f"{folder}/{tool}.out")
        for tool, command in commands.items()
    ]
    race(contenders, args.runs)
    by_words = name in WORD_OPTIONS
    if "--color" not in args.options:
        is_right, evidence = (
            (words_are_right, ours.command) if by_words else (patch_is_right, ours.output)
        )
        if not is_right(evidence, old, new):
            sys.exit(f"{name}: pincer's output is wrong")

    size = "" if by_words or "--color" in args.options else f"{changed_lines(ours.output):,}"
    cells = [name, f"{ours.seconds:.3f}", round(peak_megabytes(ours.command)), size]
    if peers:
        fastest = min(peers, key=lambda peer: peer.seconds)
        smallest = "" if by_words else f"{min(changed_lines(peer.output) for peer in peers):,}"
        cells += [f"{fastest.seconds:.2f} ({fastest.name})", round(peak_megabytes(fastest.command))]
        cells += [smallest, f"{fastest.seconds / ours.seconds:.1f}"]
    print_row(*cells)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(workloads.WORKLOADS))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scale", type=float, default=1.0)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--options", default="", help="more options for pincer")
    parser.add_argument("--alone", action="store_true", help="leave the peers out")
    parser.add_argument("--keep", metavar="DIR", help="keep the inputs here for the next run")
    add_pincer_argument(parser)
    args = parser.parse_args()

    peer_columns = ["Fastest peer, s", "Its MB", "Fewest lines of any peer", "Times faster"]
    print_heading("Workload", "pincer, s", "MB", "Changed lines", *peer_columns * (not args.alone))
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.names or workloads.WORKLOADS:
            measure(args, name, args.keep or scratch)


if __name__ == "__main__":
    main()
