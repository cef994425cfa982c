#!/usr/bin/env python3
"""Times one driver call on a small file against `git --version`."""
import argparse
import tempfile
from pathlib import Path

from measure import ENVIRONMENT, Contender, add_pincer_argument, git, print_heading, print_row, race


def make_call(repository, name):
    """Commits a 1,000-line file, edits it, and returns the arguments that git would pass."""
    lines = [f"int value_{number} = {number};\n" for number in range(1000)]
    Path(repository, name).write_text("".join(lines))
    Path(repository, f"old-{name}").write_text("".join(lines))
    git(repository, "add", name)
    blob = git(repository, "rev-parse", f":{name}").decode().strip()
    lines[50::100] = ['int changed = 0; /* and "why" */\n'] * 10
    Path(repository, name).write_text("".join(lines))
    return [name, f"old-{name}", blob, "100644", name, "0" * len(blob), "100644"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1000)
    add_pincer_argument(parser)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as repository:
        git(repository, "init", "--quiet")
        c_file, python_file = make_call(repository, "a.c"), make_call(repository, "a.py")
        contenders = [
            Contender("`git --version`", ["git", "--version"]),
            Contender("driver, C file", [args.pincer, *c_file]),
            Contender(
                "driver, Python file, themed",
                [args.pincer, "--color", "--theme=dark", *python_file],
            ),
        ]
        # As under git. The driver then looks for git among the processes that started it.
        ENVIRONMENT["GIT_DIFF_PATH_COUNTER"] = "1"
        race(contenders, args.runs, cwd=repository)
    print_heading("Command", "ms", "Ratio")
    for each in contenders:
        ratio = each.seconds / contenders[0].seconds
        print_row(each.name, f"{each.seconds * 1000:.2f}", f"{ratio:.2f}")


if __name__ == "__main__":
    main()
