"""Messages name the options as the command line spells them. Python's callers get keywords instead."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from sgon_sat.core.errors import InputError
from sgon_sat.core.ranges import SWITCH
from sgon_sat.files import printable
from sgon_sat.options import OPTIONS

_FLAG = re.compile(r"--force \(in Python, (force=True)\)|(?<![\w/'\"-])--(no-)?([a-z-]+)(?: ([\w=]+))?")
_NOT_VALUES = {"does", "is", "names", "needs", "or", "has"}  # words that follow a flag in a sentence


def _keyword(flag: re.Match[str]) -> str:
    force, no, name, word = flag.groups()
    if force or (option := OPTIONS.get(name := name.replace("-", "_"))) is None:
        return force or flag[0]
    rest = f" {word}" if word else ""
    if option.range is SWITCH:
        return f"{name}={not no}{rest}"
    return f'{name}="{word}"' if word and word not in _NOT_VALUES else name + rest


@contextmanager
def in_keywords() -> Iterator[None]:
    """Also a decorator. A command prints the error's `in_flags`.

    >>> with in_keywords():
    ...     raise InputError("give --split or --no-split, unless --weights ignore=x leaves it out")
    Traceback (most recent call last):
    sgon_sat.core.errors.InputError: give split=True or split=False, unless weights="ignore=x" leaves it out
    """
    try:
        yield
    except InputError as error:
        error.in_flags = error.in_flags or str(error)
        error.args = (printable(_FLAG.sub(_keyword, str(error))),)
        raise
