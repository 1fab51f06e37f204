"""A row for each graph, with its quantities side by side."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.search.result import Record

Row = dict[Quantity, Record]  # the records of one graph

OF_THE_GRAPH = ("name", "n", "m", "genus", "graph", "source", "position", "hash")
OF_A_RESULT = (
    *("value", "lower", "upper", "status", "seconds", "encoding", "lower_reason", "upper_reason"),
    *("proved_lower", "proved_upper", "stopped_by", "message", "certificate"),
)


def rows_of(records: Iterable[Record]) -> Iterator[Row]:
    """The records of a graph must be next to each other."""
    for _, together in groupby(
        records, lambda record: (record["source"], record["position"], record["hash"])
    ):
        yield {Quantity.of(record): record for record in together}


def title(quantity: Quantity) -> str:
    """The name of its column.

    >>> title(Quantity("dgon", (2, 3)))
    'dgon_2_subdivided_3'
    """
    return quantity.label.replace(" ", "_")


class Columns:
    """What can be asked of a row. A result's keys, such as `lower`, speak of the first quantity."""

    def __init__(self, quantities: Iterable[Quantity]) -> None:
        self.quantities = sorted(quantities, key=lambda quantity: (quantity != SGON, quantity)) or [SGON]
        self.by_title = {title(quantity): quantity for quantity in self.quantities}
        self.names = (*OF_THE_GRAPH, *self.by_title, *OF_A_RESULT)

    def get(self, row: Row, name: str) -> str | int | float | None:
        if name in OF_THE_GRAPH:
            return next((record[name] for record in row.values() if record.get(name) is not None), None)
        record = row.get(self.by_title.get(name, self.quantities[0]), {})
        if record.get("status") == "error" and name in ("lower", "upper"):
            return None  # they are no results
        return record.get("value" if name in self.by_title else name)
