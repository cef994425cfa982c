#!/usr/bin/env python3
"""Checks redlines of real files against pandoc, pdflatex and latexdiff.

Each folder in PAIRS has an old.EXT and a new.EXT, with whatever LaTeX needs beside them.
"""
import argparse
import os
import statistics
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from harness import PINCER  # noqa: E402
from settling import flaws_of, settle_critic, settle_word  # noqa: E402

PANDOC = os.environ.get("PANDOC", "pandoc")


def run(*command, **options):
    return subprocess.run(command, capture_output=True, **options)


def as_read(data, kind, *flags, form="plain"):
    command = [PANDOC, "--from", kind, "--to", form, "--wrap=none", *flags]
    return run(*command, input=data).stdout.decode()


def letters(text):
    """Without what pandoc draws, such as rules, bullets and the numbers of items and notes."""
    words = (
        word
        for word in text.split()
        if not (word[-1] in ".)" and len(word) < 6 and word[0].isalnum())
    )
    return "".join(each for word in words for each in word if each.isalpha())


def sides(folder):
    return [next(folder.glob(f"{name}.*")) for name in ("old", "new")]


def check_word(folder):
    files = sides(folder)
    made = run(PINCER, *files, "-o", folder / "redline.docx")
    if made.returncode > 1:
        return [f"refused: {made.stderr.decode()}"]
    redline = (folder / "redline.docx").read_bytes()
    known = {flaw for each in files for flaw in flaws_of(each.read_bytes())}
    faults = [flaw for flaw in flaws_of(redline) if flaw not in known]
    for file, verb in zip(files, ("reject", "accept")):
        wanted = as_read(file.read_bytes(), "docx")
        if as_read(settle_word(redline, verb == "accept"), "docx").split() != wanted.split():
            faults.append("settled as Word does, it differs")
        direct = as_read(redline, "docx", f"--track-changes={verb}")
        if letters(direct) != letters(wanted):
            faults.append("settled by pandoc, it differs")
    return faults


def check_critic(folder):
    files = sides(folder)
    marked = run(PINCER, "--format=critic", *files).stdout.decode()
    faults = []
    for file, accepts in zip(files, (False, True)):
        settled = settle_critic(marked, accepts).encode()
        if accepts and settled != file.read_bytes():
            faults.append("accepted, its bytes differ")
        if as_read(settled, "gfm", form="html") != as_read(file.read_bytes(), "gfm", form="html"):
            faults.append("it reads otherwise")
    return faults


def check_pairs(check, pairs):
    folders = sorted(Path(pairs).iterdir())
    counts = Counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for folder, faults in zip(folders, pool.map(check, folders)):
            counts.update(set(faults))
            if faults:
                print(folder.name, *faults, sep="; ")
    print(f"{len(folders)} pairs; faults: {dict(counts)}")


def compiles(folder, name):
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-draftmode", name]
    # The second run reads what the first wrote of headings and labels.
    return all(run(*command, cwd=folder, timeout=600).returncode == 0 for _ in range(2))


def check_latex(folder):
    """For each tool, whether its redline compiles, and its seconds."""
    results = []
    for tool in ([PINCER, "--format=latex"], ["latexdiff"]):
        start = time.perf_counter()
        marked = run(*tool, *sides(folder)).stdout
        seconds = time.perf_counter() - start
        name = f"by-{Path(tool[0]).name}.tex"
        (folder / name).write_bytes(marked)
        results.append((compiles(folder, name), seconds))
    return results


def compare_latex(pairs):
    folders = sorted(Path(pairs).iterdir())
    results = [check_latex(folder) for folder in folders]
    for folder, (ours, theirs) in zip(folders, results):
        print(folder.name, ours[0], theirs[0], f"{theirs[1] / ours[1]:.0f}")
    ratios = [theirs[1] / ours[1] for ours, theirs in results]
    compiled = [sum(each[tool][0] for each in results) for tool in (0, 1)]
    print(f"Of {len(folders)}, ours compile: {compiled[0]}; latexdiff's: {compiled[1]}")
    print(f"Times as fast: median {statistics.median(ratios):.0f}, least {min(ratios):.0f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("format", choices=["word", "critic", "latex"])
    parser.add_argument("pairs")
    given = parser.parse_args()
    if given.format == "latex":
        compare_latex(given.pairs)
    else:
        check_pairs(check_word if given.format == "word" else check_critic, given.pairs)


if __name__ == "__main__":
    main()
