"""What a back end has been asked to do."""

from dataclasses import dataclass


@dataclass
class Effort:
    variables: int = 0  # of the largest formula
    constraints: int = 0  # clauses or rows of the largest formula
    solving_seconds: float = 0.0

    def note_size(self, variables: int, constraints: int) -> None:
        self.variables = max(self.variables, variables)
        self.constraints = max(self.constraints, constraints)
