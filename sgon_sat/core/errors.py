"""The errors that users meet."""


class InputError(ValueError):
    """A graph, file or option that cannot be used. The message names the place and the cause."""

    in_flags = ""  # the message for the command line, once it has been reworded for Python


class CheckError(Exception):
    """A morphism or certificate that is not what it claims to be. `defect` names the rule it breaks."""

    def __init__(self, defect: str, detail: str) -> None:
        super().__init__(defect, detail)
        self.defect = defect

    def __str__(self) -> str:
        return ": ".join(self.args)


class LimitReached(RuntimeError):
    """A time or memory limit ended work that has no partial result to give."""


class SolverError(RuntimeError):
    """A solver crashed, or gave an answer that failed its check."""
