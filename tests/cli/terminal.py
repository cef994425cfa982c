"""A terminal that a test can answer and type on."""
import fcntl
import os
import pty
import re
import select
import struct
import termios
import time

QUESTION = b"\x1b]11;?"
WHITE, BLACK = (
    b"\x1b]11;rgb:%s/%s/%s\x1b\\\x1b[?62c" % ((level,) * 3) for level in (b"ffff", b"0000")
)
MUTE = b"\x1b[?62c"
SEQUENCE = re.compile(rb"\x1b\[[0-9;]*[mKc]|\x1b\].*?\x1b\\")


def plain_text(output):
    """The lines that a terminal would show."""
    return SEQUENCE.sub(b"", output).decode().splitlines()


class Terminal:
    """Runs a shell command with a new terminal as its own."""

    def __init__(self, sandbox, command, answer=BLACK, columns=80, **env):
        self.answer, self.shown, self.seen, self.status = answer, b"", 0, None
        self.deadline = time.monotonic() + 120
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 50, columns, 0, 0))
            os.chdir(sandbox.cwd)
            os.execvpe(
                "sh", ["sh", "-c", command], {**sandbox.env, "TERM": "xterm-256color", **env}
            )
        sandbox.addCleanup(os.close, self.fd)

    def read(self):
        """False once the command has ended."""
        patience = self.deadline - time.monotonic()
        assert patience > 0 and select.select([self.fd], [], [], patience)[0], self.shown[-4000:]
        try:
            chunk = os.read(self.fd, 65536)
        except OSError:  # how Linux tells that the other end has closed
            return False
        self.shown += chunk
        if QUESTION in chunk:
            self.type(self.answer)
        return bool(chunk)

    def type(self, keys):
        os.write(self.fd, keys)

    def expect(self, text):
        """Waits for `text`, and returns all that has been shown since the last wait."""
        while (found := self.shown.find(text.encode(), self.seen)) < 0:
            assert self.read(), (text, self.shown)
        start, self.seen = self.seen, found + len(text.encode())
        return self.shown[start : self.seen].decode()

    def finish(self):
        """All that was shown."""
        while self.read():
            pass
        self.status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return self.shown.replace(b"\r\n", b"\n")
