"""Following a guide as its reader would, and comparing each output with the one that it prints.

A block with `title="NAME"` is saved as that file. In a `console` block each `$ paxflow` or `$ cat`
line is run, and a `pycon` block is a doctest. In a command's output, `...` stands for any text.
"""

import doctest
import re
import shlex
from pathlib import Path

from tests.support import ROOT

_BLOCK = re.compile(r'(?ms)^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$')
_COMMAND = re.compile(r"(?ms)^\$ ([^\n]*)\n(.*?)(?=^\$ |\Z)")
_TIMES = re.compile(r"(?m)^(\d[\d,]* documents?,|Time per step:|\d+%:).*\n")


def follow(page, cli):
    """Gives the number of commands and Python statements that were checked."""
    checked, variables = 0, {}
    for language, name, body in _BLOCK.findall((ROOT / page).read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(body, encoding="utf-8")
        elif language == "console":
            for command, expected in _COMMAND.findall(body):
                output = _output(command, cli).strip()
                pattern = ".*".join(map(re.escape, expected.strip().split("...")))
                assert re.fullmatch(pattern, output, re.DOTALL), f"$ {command}\n{output}"
                checked += 1
        elif language == "pycon":
            test, report = doctest.DocTestParser().get_doctest(body, variables, page, page, 0), []
            runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE, verbose=False)
            checked += runner.run(test, out=report.append, clear_globs=False).attempted
            assert not report, "".join(report)
            variables = test.globs
    return checked


def _output(command, cli):
    program, *arguments = shlex.split(command)
    if program == "cat":
        return Path(*arguments).read_text(encoding="utf-8")
    done = cli(*arguments)
    assert done.status == 0, done.err
    return _TIMES.sub("", done.err) + done.out.replace("\r\n", "\n")
