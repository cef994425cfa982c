#!/usr/bin/env python3
"""Times `git diff` with each flag after `pincer setup`, on many small files, with the first git on
PATH."""
import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from measure import ENVIRONMENT, Contender, add_pincer_argument, git, print_heading, print_row, race

FLAGS = (
    "--color",
    "--color --color-moved",
    "-w",
    "-w --exit-code",
    "--exit-code",
    "--name-only --exit-code",
    "--stat -p",
    "--histogram",
    "--binary",
    "-W",
    "--full-index",
    "-I other",
    "-I other --exit-code",
    "--word-diff",
    "--word-diff=porcelain",
    "--color-words",
)


def write_files(repository: str, count: int, value: int) -> None:
    for number in range(count):
        lines = (
            f"int value_{number}_{line} = {value if line == 20 else 0};\n" for line in range(40)
        )
        Path(repository, f"file{number}.c").write_text("".join(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=300)
    parser.add_argument("--runs", type=int, default=5)
    add_pincer_argument(parser)
    args = parser.parse_args()
    ENVIRONMENT["PATH"] = f"{Path(args.pincer).parent}{os.pathsep}{ENVIRONMENT['PATH']}"
    with tempfile.TemporaryDirectory() as repository:
        git(repository, "init", "--quiet")
        write_files(repository, args.files, 1)
        git(repository, "add", ".")
        write_files(repository, args.files, 2)
        subprocess.run(
            [args.pincer, "setup"],
            cwd=repository,
            env=ENVIRONMENT,
            check=True,
            stdout=subprocess.DEVNULL,
        )
        # Before 2.46, git can report a difference under -w only as a failure.
        contenders = [
            Contender(f"git diff {flags}".strip(), ["sh", "-c", f"git diff {flags} 2>&1; true"])
            for flags in ("", *FLAGS)
        ]
        race(contenders, args.runs, cwd=repository)
    print_heading("Command", "Seconds", "Ratio")
    for each in contenders:
        ratio = each.seconds / contenders[0].seconds
        print_row(f"`{each.name}`", f"{each.seconds:.2f}", f"{ratio:.2f}")


if __name__ == "__main__":
    main()
