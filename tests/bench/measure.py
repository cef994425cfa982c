"""What the benchmarks share: finding pincer, timing commands and printing tables."""
import os
import resource
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The user's own settings would change what the tools print.
ENVIRONMENT = {
    **{k: v for k, v in os.environ.items() if not k.startswith(("GIT_", "PINCER_"))},
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_NOSYSTEM": "1",
}


def add_pincer_argument(parser):
    parser.add_argument(
        "--pincer",
        default=str(ROOT / "build" / "pincer"),
        type=os.path.abspath,
        help="the program to measure",
    )


def git(repository, *arguments, stdin=None, **variables):
    return subprocess.run(
        ["git", "-C", str(repository), *arguments],
        input=stdin,
        env={**ENVIRONMENT, **variables},
        stdout=subprocess.PIPE,
        check=True,
    ).stdout


def run_once(command, output, cwd=None):
    """Seconds for a command that exits as diff does, with its output going to a new file."""
    if os.path.isfile(output):
        os.unlink(output)
    with open(output, "wb") as file:
        start = time.perf_counter()
        status = subprocess.call(command, stdout=file, env=ENVIRONMENT, cwd=cwd)
        seconds = time.perf_counter() - start
    if status not in (0, 1):
        sys.exit(f"{command[0]} exited with status {status}")
    return seconds


def peak_megabytes(command, cwd=None):
    """Peak resident size, mapped input files included, as GNU time reports it."""
    timed = ["time", "--quiet", "--format=%M", *command]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    run = subprocess.run(timed, cwd=cwd, env=ENVIRONMENT, **streams)
    return int(run.stderr.split()[-1]) / 1024


@dataclass
class Contender:
    name: str
    command: list
    output: str = os.devnull
    seconds: float = 0.0
    cpu_seconds: float = 0.0


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def race(contenders, runs, cwd=None, patience=8.0):
    """Runs the contenders in turn and sets each one's medians. A slow one runs only once."""
    times = [[] for _ in contenders]
    for _ in range(runs):
        for contender, taken in zip(contenders, times):
            if not taken or taken[0][0] < patience:
                cpu_before = cpu_of_children()
                seconds = run_once(contender.command, contender.output, cwd)
                taken.append((seconds, cpu_of_children() - cpu_before))
    for contender, taken in zip(contenders, times):
        contender.seconds, contender.cpu_seconds = map(statistics.median, zip(*taken))


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_heading(*cells):
    print_row(*cells)
    print("|" + "---|" * len(cells))
