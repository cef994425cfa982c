"""What `cmake --install` puts in place works from there."""
import os

from harness import PINCER, ROOT, SANITIZERS, Repository, needs

HUNKS = b"distance 5\nat 0: -k +s  i\nat 3:  t -e +i  n +g\n"
EXAMPLE = str(ROOT / "contrib/examples/hunks.c")
FLAGS = [f"-fsanitize={SANITIZERS}"] if SANITIZERS else []


class Installed(Repository):
    def setUp(self):
        super().setUp()
        self.prefix = self.home / "prefix"
        self.call("cmake", "--install", os.path.dirname(PINCER), "--prefix", self.prefix)
        self.lib = next(self.prefix.rglob("libpincer.a")).parent
        self.env["PATH"] = f"{self.prefix}/bin:{os.environ['PATH']}"
        self.env["PKG_CONFIG_PATH"] = str(self.lib / "pkgconfig")

    def assert_example_runs(self, program):
        self.assertEqual(
            self.call(program, "kitten", "sitting", LD_LIBRARY_PATH=str(self.lib)).stdout, HUNKS
        )

    def test_only_pincer_names_are_exported(self):
        for library, how in (("libpincer.a", "--extern-only"), ("libpincer.so", "--dynamic")):
            names = self.call(
                "nm", "--defined-only", "--format=just-symbols", how, self.lib / library
            ).stdout
            names = [name for name in names.decode().split() if not name.startswith("__")]
            self.assertIn("pincer_merge", names)
            self.assertEqual([name for name in names if not name.startswith("pincer_")], [])

    @needs("c++")
    def test_example_as_c_and_cpp_through_pkg_config(self):
        flags = self.call("pkg-config", "--cflags", "--libs", "pincer").stdout.decode().split()
        for compiler in (["cc", "-std=c99"], ["c++", "-std=c++11", "-x", "c++"]):
            self.call(
                *compiler, "-Wall", "-Wextra", "-Wpedantic", "-Werror", EXAMPLE, *flags, *FLAGS
            )
            self.assert_example_runs("./a.out")

    def test_example_through_the_cmake_package(self):
        project = "cmake_minimum_required(VERSION 3.18)\nproject(user C)\n"
        project += "find_package(pincer 0.1 REQUIRED)\n"
        for name in ("pincer", "static"):
            project += f"add_executable({name} {EXAMPLE})\n"
            project += f"target_link_libraries({name} pincer::{name})\n"
        self.write("CMakeLists.txt", project)
        self.call("cmake", "-B", "b", f"-DCMAKE_PREFIX_PATH={self.prefix}", CFLAGS=" ".join(FLAGS))
        self.call("cmake", "--build", "b")
        self.assert_example_runs("b/pincer")
        self.assert_example_runs("b/static")

    @needs("man")
    def test_manual(self):
        page = self.git("pincer", "--help", MANPATH=f"{self.prefix}/share/man").decode()
        if "minimized" in page:  # Ubuntu's container images have a stand-in for man.
            self.skipTest("man is a stand-in here")
        self.assertRegex(page, r"-w, --ignore-all-space\s+ignore all white space")

    def test_bash_completion(self):
        script = (
            f'. {self.prefix}/share/bash-completion/completions/pincer; COMP_WORDS=(pincer "$0"); '
        )
        script += 'COMP_CWORD=1; _pincer pincer; echo "${COMPREPLY[@]}"'
        for typed, offered in (
            ("--min", b"--minimal\n"),
            ("--lim", b"--limit=\n"),
            ("res", b"resolve\n"),
        ):
            self.assertEqual(self.call("bash", "-c", script, typed).stdout, offered)

    def test_bash_completion_offers_only_what_the_command_takes(self):
        script = f". {self.prefix}/share/bash-completion/completions/pincer; "
        script += 'COMP_WORDS=(pincer $0 "$1"); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); '
        script += '_pincer pincer; echo "${COMPREPLY[@]}"'
        for command, typed, offered in (
            ("setup", "--d", b"--dry-run\n"),
            ("merge", "--min", b"\n"),
            ("diff", "--glob", b"\n"),
            ("git", "--name-o", b"--name-only\n"),
            ("git blame", "--ignore-revs", b"--ignore-revs-file=\n"),
        ):
            self.assertEqual(self.call("bash", "-c", script, command, typed).stdout, offered)

    def test_bash_quotes_only_the_names_of_files(self):
        self.write("a file", "")
        script = f". {self.prefix}/share/bash-completion/completions/pincer; COMP_CWORD=1; "
        script += 'compopt() { echo "$2"; }; COMP_WORDS=(pincer "$0"); _pincer pincer; '
        script += "complete -p pincer"
        for typed, option in (("--lim", b"nospace"), ("a", b"filenames")):
            told = self.call("bash", "-c", script, typed).stdout
            self.assertEqual(told, option + b"\ncomplete -F _pincer pincer\n")

    @needs("fish")
    def test_fish_completion(self):
        script = f"source {self.prefix}/share/fish/vendor_completions.d/pincer.fish"
        script += "; complete -C 'pincer --min'"
        self.assertTrue(
            self.call("fish", "-c", script).stdout.startswith(b"--minimal\tfind a shortest")
        )

        script = script.replace("--min", "setup --d")
        self.assertRegex(self.call("fish", "-c", script).stdout, rb"\A--dry-run\t.*\n\Z")

        script = script.replace("setup --d", "git blame --ignore-revs")
        self.assertRegex(self.call("fish", "-c", script).stdout, rb"\A--ignore-revs-file\t")

    @needs("zsh")
    def test_zsh_completion(self):
        script = f"""zmodload zsh/zpty; zpty shell zsh -f -i
            zpty -w shell 'fpath=({self.prefix}/share/zsh/site-functions $fpath)'
            zpty -w shell 'autoload compinit; compinit -u -D'
            zpty -w shell $'pincer --mini\\t\\C-aecho >typed '
            zpty -w shell $'pincer git blame --ignore-revs\\t\\C-aecho >>typed '
            zpty -w shell exit; zpty -r shell >/dev/null"""
        self.call("zsh", "-c", script, status=None)
        self.assertEqual(
            self.read("typed"), b"pincer --minimal\npincer git blame --ignore-revs-file\n"
        )
