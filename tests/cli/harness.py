"""A scratch home and repository for each test, with real git and the pincer under test."""
import fcntl
import os
import pty
import re
import shutil
import struct
import subprocess
import tempfile
import termios
import tty
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PINCER = os.environ.get("PINCER", str(ROOT / "build" / "pincer"))
# The same program with every size threshold made small, and one that counts its work.
PINCER_SMALL, PINCER_METERED = (
    str(Path(PINCER).parent / "tests" / f"pincer-{name}") for name in ("small", "metered")
)
SEARCH_METERED = str(Path(PINCER).parent / "tests" / "search-alone")
SANITIZERS = os.environ.get("PINCER_SANITIZE")
SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "handle_sigill=1",
    "LSAN_OPTIONS": f"suppressions='{ROOT}/tests/cli/leaks.supp':print_suppressions=0",
}
ESCAPE = re.compile(rb"\x1b\[[0-9;]*m")


def needs(program):
    """Skips a test where a program is missing. contrib/check installs them all."""
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


needs_limits = unittest.skipIf(SANITIZERS, "a sanitizer needs far more address space")


def sample(cases):
    """Under a sanitizer, the slowest properties take only the first third of their cases."""
    return cases[: (len(cases) + 2) // 3] if SANITIZERS else cases


def as_bytes(text):
    return text if isinstance(text, bytes) else text.encode()


def numbers(count, **edits):
    """Lines 1 to `count`, like seq; numbers(9, n3="x") has x for line 3."""
    return "".join(f"{edits.get(f'n{n}', n)}\n" for n in range(1, count + 1))


def log(count):
    """A list of `count` distinct lines."""
    return [b"%09d some message that fills the line up\n" % n for n in range(count)]


def body(patch):
    """The patch from its first hunk on."""
    return patch[patch.index(b"@@") :]


def changed_lines(patch):
    return len(re.findall(rb"^[-+]", patch.partition(b"\n@@")[2], re.M))


def painted(output, code):
    """The stretches of `output` that are shown with the SGR parameters `code` in effect."""
    stretches, active = [], []
    for piece in re.split(rb"(\x1b\[[0-9;]*m)", output):
        if ESCAPE.fullmatch(piece):
            active = active + [piece[2:-1].decode()] if piece != b"\x1b[m" else []
        elif piece and code in active:
            stretches.append(piece.decode())
    return stretches


def emphasised(output):
    return painted(output, "7")


class Sandbox(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.home = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.home)
        self.cwd = self.home / "work"
        self.cwd.mkdir()
        self.env = {
            "PATH": f"{os.path.dirname(PINCER)}:{os.environ['PATH']}",
            "HOME": str(self.home),
            "TERM": "xterm",
            "PAGER": "cat",
            "LC_ALL": "C.UTF-8",
            **SANITIZER_OPTIONS,
            "GIT_CONFIG_NOSYSTEM": "1",
            "GIT_CEILING_DIRECTORIES": str(self.home.parent),
        }
        (self.home / ".gitconfig").write_text(
            "[user]\nname = Test\nemail = test@example.com\n"
            "[init]\ndefaultBranch = main\n[protocol]\nallow = always\n"
        )

    def call(self, *command, status=0, stdin=b"", **env):
        """Runs a command that must exit with `status`, or with any if that is None."""
        run = subprocess.run(
            command,
            cwd=self.cwd,
            env={**self.env, **env},
            input=as_bytes(stdin),
            capture_output=True,
            timeout=120,
        )
        if status is not None:
            self.assertEqual(run.returncode, status, (command, run.stderr, run.stdout[:2000]))
        return run

    def git(self, *arguments, **options):
        return self.call("git", *arguments, **options).stdout

    def pincer(self, *arguments, status=1, **options):
        run = self.call(PINCER, *arguments, status=status, **options)
        self.assertEqual(run.stderr, b"")
        return run.stdout

    def on_any_threads(self, program, *arguments, counts=(1, 2, 5)):
        """The diff that `program` prints, which must be the same with each count of threads."""
        alone, *others = (
            self.call(program, f"--threads={count}", *arguments, status=1).stdout
            for count in counts
        )
        self.assertTrue(others == [alone] * len(others))
        return alone

    def driver(self, *arguments, **options):
        """The output of a git command with pincer as its external diff."""
        run = self.call("git", *arguments, **{"GIT_EXTERNAL_DIFF": "pincer", **options})
        self.assertEqual(run.stderr, b"")
        return run.stdout

    def on_terminal(self, *command, columns=80, **env):
        """All that a command writes to a terminal."""
        ours, theirs = pty.openpty()
        tty.setraw(theirs)
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
        streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
        with subprocess.Popen(command, cwd=self.cwd, env={**self.env, **env}, **streams):
            os.close(theirs)
            shown = b""
            try:
                while chunk := os.read(ours, 65536):
                    shown += chunk
            except OSError:  # how Linux tells that the other end has closed
                pass
        os.close(ours)
        return shown

    def write(self, name, content):
        path = self.cwd / os.fsdecode(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(content))
        return path

    def read(self, name):
        return (self.cwd / name).read_bytes()

    def commit(self, files=(), message="change"):
        for name, content in dict(files).items():
            self.write(name, content)
        self.git("add", "--all")
        self.git("commit", "--quiet", "--allow-empty", "--message", message)

    def diverge(self, base, ours, theirs):
        """Commits these files, leaving ours on main and theirs on the branch side."""
        self.commit(base, "base")
        self.git("checkout", "--quiet", "-b", "side")
        self.commit(theirs, "theirs")
        self.git("checkout", "--quiet", "main")
        self.commit(ours, "ours")

    def compare(self, old, new, *options, suffix="", **more):
        """pincer's output for two files with these contents."""
        names = ["old" + suffix, "new" + suffix]
        for name, content in zip(names, (old, new)):
            self.write(name, content)
        return self.pincer(*options, *names, **more)

    def assert_as_git(self, *arguments, **options):
        """The driver prints what git's own diff does, which must be something."""
        expected = self.git(*arguments, **options)
        self.assertTrue(expected)
        self.assertEqual(self.driver(*arguments, **options), expected)
        return expected

    def assert_refused(self, arguments, *named, **options):
        """Exit 2 and one line on stderr that holds all of `named`."""
        run = self.call(PINCER, *arguments, status=2, **options)
        self.assertRegex(run.stderr, rb"\Apincer: [^\n]*\n\Z")
        for name in named:
            self.assertIn(as_bytes(name), run.stderr)
        return run


class Repository(Sandbox):
    def setUp(self):
        super().setUp()
        self.git("init", "--quiet")
