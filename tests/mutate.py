#!/usr/bin/env python3
"""Plants small faults in a copy of the source, one at a time, and reports those that no test sees.

Faults are drawn at random, or read from a file of lines in the form in which they are reported:
PATH, the old text and the new, between tabs. The old text must occur once in the file.
"""
import argparse
import random
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SWAPS = [
    (" == ", " != "),
    (" != ", " == "),
    (" && ", " || "),
    (" || ", " && "),
    (" < ", " <= "),
    (" <= ", " < "),
    (" > ", " >= "),
    (" >= ", " > "),
    (" + ", " - "),
    (" - ", " + "),
    (" + 1", ""),
    (" - 1", ""),
    ("MIN(", "MAX("),
    ("MAX(", "MIN("),
    ("[OLD]", "[NEW]"),
    ("[NEW]", "[OLD]"),
    ("true", "false"),
    ("false", "true"),
    ("(!", "("),
]
COMMENTS_AND_STRINGS = re.compile(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.S)
# The quick suites come first, so that most faults are caught in seconds.
SUITES = ["unit/", "cli/test_(fix|wrap|pro|word|merge$|text|view|color|invis|thread)", "cli/"]


def possible_faults(folders: list[str]) -> Iterator[list[str]]:
    for path in sorted(path for folder in folders for path in (ROOT / folder).glob("*.c")):
        text = path.read_text()
        code = COMMENTS_AND_STRINGS.sub(lambda found: re.sub(".", "#", found[0]), text)
        for line, bare in zip(text.split("\n"), code.split("\n")):
            for old, new in SWAPS if text.count(line.strip()) == 1 else []:
                for found in re.finditer(re.escape(old), bare):
                    changed = line[: found.start()] + new + line[found.end() :]
                    yield [str(path.relative_to(ROOT)), line.strip(), changed.strip()]


def succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, capture_output=True).returncode == 0


def verdict(build: Path, skipped: str) -> str:
    if not succeeds("cmake", "--build", build, "--parallel", "2"):
        return "does not build"
    for index, suite in enumerate(SUITES):
        done = "|".join([*SUITES[:index], skipped])
        patience = str(90 * (index + 1) ** 2)
        options = ["-j2", "--stop-on-failure", "--timeout", patience, "-R", suite, "-E", done]
        if not succeeds("ctest", "--test-dir", build, *options):
            return "caught"
    return "MISSED"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", help="such as src/core")
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--faults", type=Path, help="plant these instead")
    parser.add_argument("--skip", default="^$", help="a regex of suites to leave out")
    args = parser.parse_args()
    if args.faults:
        faults = [line.split("\t")[-3:] for line in args.faults.read_text().splitlines()]
    else:
        faults = random.Random(args.seed).sample(list(possible_faults(args.folders)), args.count)

    with tempfile.TemporaryDirectory() as scratch:
        copy, build = Path(scratch, "pincer"), Path(scratch, "build")
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("build", ".git"))
        succeeds("cmake", "-S", copy, "-B", build, "-DCMAKE_C_FLAGS_RELEASE=-O1")
        if verdict(build, args.skip) != "MISSED":
            log = build / "Testing" / "Temporary" / "LastTest.log"
            raise SystemExit(f"{log.read_text()}\nThe tests do not pass even with no fault.")
        for path, old, new in faults:
            text = (copy / path).read_text()
            if text.count(old) != 1:
                raise SystemExit(f"{path} has {old!r} {text.count(old)} times")
            (copy / path).write_text(text.replace(old, new))
            print(verdict(build, args.skip), path, old, new, sep="\t", flush=True)
            (copy / path).write_text(text)


if __name__ == "__main__":
    main()
