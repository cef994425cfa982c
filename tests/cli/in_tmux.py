"""A repository with a real terminal on it: tmux, with a shell that has job control."""
import re
import time

from harness import Repository


class InTmux(Repository):
    def setUp(self):
        super().setUp()
        self.write(
            "../tmux.conf",
            "set -g status off\nset -g escape-time 0\nset -g default-terminal screen-256color\n",
        )
        self.tmux(
            "-f",
            "../tmux.conf",
            "new-session",
            "-d",
            "-x",
            "120",
            "-y",
            "20",
            "env PS1='ready ' HISTFILE= bash --norc",
        )
        self.addCleanup(self.tmux, "kill-server")
        self.expect("ready")

    def tmux(self, *arguments, **options):
        return self.call(
            "tmux", "-u", "-S", str(self.home / "socket"), *arguments, **options
        ).stdout.decode()

    def expect(self, pattern):
        """Waits for the screen to match, with one space for each run of them."""
        deadline = time.monotonic() + 60
        while not (
            found := re.search(
                pattern, screen := re.sub(" +", " ", self.tmux("capture-pane", "-p"))
            )
        ):
            self.assertLess(time.monotonic(), deadline, f"{pattern}\n{screen}")
            time.sleep(0.005)
        return found

    def press(self, keys, pattern):
        self.tmux("send-keys", "--", *keys.split())
        return self.expect(pattern)
