"""Each command's help is enough to use it."""

import shlex
from pathlib import Path

import pytest

from factorfree_cli.commands import factorfree

NO_DEFAULT = {"j", "i", "avoid", "ones", "length"}


@pytest.mark.parametrize("name", factorfree.commands)
def test_the_examples_run(cli, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = cli("list -j 3 -i 1 --ones 5").out
    Path("words.txt").write_text(words)
    Path("words.csv").write_text(f"word\n{words}")
    if name == "report":
        Path("run.json").write_text(cli("verify -j 3 -i 1 --path 1 --workers 1 --format json").out)
    examples = cli(name, "--help").out.split("Examples:\n")[1].splitlines()
    assert examples
    for example in examples:
        program, command, *arguments = shlex.split(example)
        assert (program, command) == ("factorfree", name)
        assert cli(name, *arguments).status == 0


@pytest.mark.parametrize("name", factorfree.commands)
def test_each_option_says_its_default_and_paths_their_notation(cli, name):
    parameters = factorfree.commands[name].params
    for option in (p for p in parameters if p.param_type_name == "option"):
        is_plain = option.required or option.is_flag or option.name in NO_DEFAULT
        assert option.help
        assert is_plain or "[default: " in option.help, option.name
    if any(parameter.name == "path" for parameter in parameters):
        assert "Brackets mark an occurrence" in " ".join(cli(name, "--help").out.split())


def test_verify_reads_a_path_from_standard_input(cli):
    command = "verify -j 3 -i 1 --rule printed --claim complete --workers 1 --path -"
    assert cli(command, stdin=b"00101[1110]\n").status == 1
