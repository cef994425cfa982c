"""Help for each command, and guesses at what was meant."""
from harness import Repository


class Help(Repository):
    def test_each_command_lists_only_its_own_options(self):
        own = {
            "diff": "--exclude",
            "git": "--cached",
            "merge": "--stdout",
            "resolve": "--stage",
            "setup": "--undo",
        }
        for command in own:
            text = self.pincer(command, "--help", status=0).decode()
            self.assertRegex(text, rf"\Ausage: .*{command}")
            self.assertEqual(
                [each for each in own if own[each] in text.replace("=", " ").split()], [command]
            )

    def test_mistyped_flags(self):
        for arguments, hint in (
            ("--colour a b", "'--color'"),
            ("--side-by-sdie a b", "'--side-by-side'"),
            ("--no-colour a b", "'--no-color'"),
            ("--ignore-all a b", "'--ignore-all-space'"),
            ("setup --gobal", "'--global'"),
            ("--global a b", "'pincer setup'"),
            ("git --name-onyl", "'--name-only'"),
            ("merge --zzzzz a b c", "see pincer --help-all"),
        ):
            self.assert_refused(arguments.split(), hint)

    def test_mistyped_commands(self):
        for arguments, meant in (
            ("setpu --global", "setup"),
            ("reslove", "resolve"),
            ("mrege a b c", "merge"),
            ("gti HEAD", "git"),
            ("show", "git show"),
        ):
            self.assert_refused(arguments.split(), f"did you mean 'pincer {meant}'")
        self.assertIn(b"'git pincer show'", self.call("git", "pincer", "shwo", status=128).stderr)

    def test_a_file_is_no_mistyped_command(self):
        self.write("marge", "1\n")
        self.assertEqual(self.pincer("marge", "marge", status=0), b"")
