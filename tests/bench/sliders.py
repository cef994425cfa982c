#!/usr/bin/env python3
"""Scores where pincer and git put sliding hunks, against human ratings.

RATINGS is a corpus/NAME-human.sliders file of mhagger/diff-slider-tools, and REPOSITORY a clone of
that project. A rating names a run of lines by its lowest position, and lists the best shifts.
"""
import argparse
import collections
import re
import subprocess
import tempfile
from pathlib import Path

from measure import ENVIRONMENT, add_pincer_argument, git, print_heading, print_row


def runs_of(patch, sign):
    """(first line, count) of each run of lines with that sign. Context keeps git's own placing."""
    line, run = 0, 0
    for text in patch[patch.find(b"\n@@ ") :].split(b"\n"):
        if text[:1] == sign:
            run += 1
            continue
        if run:
            yield line, run
        line, run = line + run + (text[:1] == b" "), 0
        if header := re.match(rb"@@ -(\d+)\S* \+(\d+)", text):
            line = int(header[1 if sign == b"-" else 2])


def chosen_shift(patch, sign, lines, lowest):
    """How far above `lowest` the patch has the rated run; None if it has no such run."""
    for first, count in runs_of(patch, sign):
        at = first
        while at + count <= len(lines) and lines[at - 1] == lines[at + count - 1] and at < lowest:
            at += 1
        if at == lowest:
            return first - lowest
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ratings", type=Path)
    parser.add_argument("repository")
    add_pincer_argument(parser)
    args = parser.parse_args()
    tools = {"git": ["git", "diff", "--no-index"], "pincer": [args.pincer]}
    verdicts = {tool: collections.Counter() for tool in tools}

    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, "old"), Path(folder, "new")]
        for rating in args.ratings.read_bytes().splitlines():
            *names, sign, lowest = (fields := rating.split())[:4]
            for file, name in zip(files, names):
                file.write_bytes(git(args.repository, "cat-file", "blob", name))
            lines = files[sign == b"+"].read_bytes().split(b"\n")
            for tool, command in tools.items():
                run = subprocess.run([*command, *files], capture_output=True, env=ENVIRONMENT)
                shift = chosen_shift(run.stdout, sign, lines, int(lowest))
                right = shift in map(int, fields[4:])
                verdicts[tool]["absent" if shift is None else "right" if right else "wrong"] += 1

    print_heading("Tool", "As rated", "Elsewhere", "No such run")
    for tool, tally in verdicts.items():
        print_row(tool, tally["right"], tally["wrong"], tally["absent"])


if __name__ == "__main__":
    main()
