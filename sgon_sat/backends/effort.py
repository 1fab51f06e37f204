"""What a back end has been asked to do."""


class Effort:
    def __init__(self) -> None:
        self.variables = 0  # of the largest formula
        self.constraints = 0  # clauses or rows of the largest formula
        self.solving_seconds = 0.0

    def note_size(self, variables: int, constraints: int) -> None:
        self.variables = max(self.variables, variables)
        self.constraints = max(self.constraints, constraints)
