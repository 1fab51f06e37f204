"""The lines of a results file: the format that docs/stored.md describes."""

import json
import math
import re
from collections.abc import Callable, Iterator
from functools import partial
from types import NoneType
from typing import IO, Any

from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import DEFAULT
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.execution.jobs import Outcome, versions
from sgon_sat.options import READING, Options
from sgon_sat.search.known import Known
from sgon_sat.search.result import Record, record
from sgon_sat.search.task import Task

OUT_OF_REACH = "out of reach"  # `stopped_by`, when the encoding says that a graph is hopeless for it
STREAM = "-"  # the source of graphs that came through a pipe, which never supersede each other
BELIEVED = " (believed from the results file)"
PROVED = ("proved_lower", "proved_upper")
LONGEST_LINE = 1 << 22  # bytes, with any blank lines before it

Torn = Callable[[int, int], None]

_NUMBER, _TEXT = (int, NoneType), (str, NoneType)
_REQUIRED: dict[str, tuple[type, ...]] = {
    **{"name": (str,), "status": (str,), "source": (str,), "settings": (dict,), "seconds": (int, float)},
    **dict.fromkeys(("format_version", "position"), (int,)),
    **dict.fromkeys(("n", "m", "genus", "sgon", "value", "lower", "upper"), _NUMBER),
    **dict.fromkeys(("hash", "encoding", "lower_reason", "upper_reason", "stopped_by"), _TEXT),
}
_TYPES = _REQUIRED | dict.fromkeys(PROVED, _NUMBER) | dict.fromkeys(("graph", "message"), _TEXT)
_LIMIT = re.compile(r"None|[0-9.e+-]+")
_SETTINGS = {"time_limit": _LIMIT, "memory_limit": _LIMIT, "shard": re.compile(r"'\d{1,18}/\d{1,18}'")}


def record_of(name: str, outcome: Outcome[Task]) -> Record:
    """A graph that its encoding refuses keeps its bounds. A search that failed vouches for nothing."""
    task, error = outcome.job, outcome.error
    is_refused = isinstance(error, InputError)
    events = outcome.events if error is None or is_refused else []
    result = task.result(events, outcome.seconds, OUT_OF_REACH if is_refused else outcome.stopped_by)
    fields = record(name, result, task.options.prove) | ({"message": str(error)} if error else {})
    return without_bounds(fields, str(error)) if error and not is_refused else fields


def kind(record: Record) -> str:
    """What a record counts as: "exact", "open", "bad input" or "failed"."""
    if record["status"] == "error":
        return "failed" if record["hash"] and not record.get("refused") else "bad input"
    return "exact" if record["status"] == "exact" and not record["stopped_by"] else "open"


def worth_retrying(earlier: Record, now: Record) -> bool:
    """Whether the settings `now` give a better chance than those of the earlier record did."""
    if now["prove"] and not earlier["settings"].get("prove"):
        return True
    if earlier["status"] == "exact" and not (now["prove"] and earlier["stopped_by"]):
        return False
    if limit := {"time limit": "time_limit", "memory limit": "memory_limit"}.get(earlier["stopped_by"]):
        if (before := earlier["settings"].get(limit)) is None:  # it was the default, which is not recorded
            return now[limit] is not None
        return bool((now[limit] or math.inf) > before)
    return bool(earlier["stopped_by"] != OUT_OF_REACH or now["encoding"] != earlier["encoding"])


def identity(record: Record) -> tuple[bytes, int, str, str]:
    """Records with the same identity are about the same quantity of the same graph, at the same place."""
    source = record["source"].encode(errors="surrogatepass")
    return source, record["position"], Quantity.of(record).label, ascii(record["hash"])


def believed(record: Record) -> Record:
    """As a later run must quote it: a results file holds neither witnesses nor evidence."""
    reasons = {key: record.get(key) for key in ("lower_reason", "upper_reason")}
    return record | {key: f"{why.removesuffix(BELIEVED)}{BELIEVED}" for key, why in reasons.items() if why}


def without_bounds(record: Record, message: str) -> Record:
    unknown = dict.fromkeys(("value", "sgon", "lower", "upper"))
    return record | unknown | {"status": "error", "message": message}


def span(record: Record) -> str:
    """For a cell of a table: "4", "3..5" or "3.."."""
    return str(record["value"] or f"{record['lower']}..{record['upper'] or ''}")


def completed(record: Record) -> Record:
    """With the keys that the first release does not write, nor keep up to date when it merges."""
    if record.get("invariant", DEFAULT) == DEFAULT:
        n, m = record.get("n"), record.get("m")
        genus = m - n + 1 if type(n) is int and type(m) is int else None
        record.update(invariant=DEFAULT, value=record.get("sgon"), genus=genus)
    return record


def provenance(options: Options) -> Record:
    """The keys that say how a record came about."""
    unrecorded = (*READING, "scheduler", "checkpoint")
    settings = {name: value for name, value in vars(options).items() if name not in unrecorded}
    version = options.definition.results_version
    return {"format_version": version, "settings": settings, "versions": versions()}


def interval(record: Record) -> str:
    return Known.of_record(record).written(Quantity.of(record).symbol)


def contradict(one: Record, other: Record) -> bool:
    """Whether the intervals of two records have no value in common."""
    return Known.of_record(one).narrowed(Known.of_record(other)).is_contradictory


def combined(record: Record, other: Record) -> Record:
    """The record with whichever bounds of another record, for the same graph, are better."""
    known = Known.of_record(record).narrowed(Known.of_record(other))
    fields, invariant = record | known.fields(Quantity.of(record)), Quantity.of(record).definition
    if fields[invariant.witness_end] != record[invariant.witness_end]:  # the evidence goes with the witness
        fields |= {key: other.get(key) for key in ("certificate", *PROVED) if key in record or key in other}
    if known.value is not None and record["status"] != "exact":
        fields["stopped_by"] = None
    return fields


def read_records(file: IO[bytes], path: str, torn: Torn) -> Iterator[tuple[int, Record]]:
    """Each record with its offset. A last line that was cut short goes to `torn(line number, offset)`."""
    offset = last = 0
    for number, line in enumerate(iter(partial(file.readline, LONGEST_LINE + 1), b""), 1):
        if offset + len(line) - last > LONGEST_LINE:
            raise InputError(f"{path}:{number}: not a results file: {LONGEST_LINE >> 20} MB hold no record")
        if text := line.removeprefix(b"\xef\xbb\xbf").strip():
            try:
                yield offset, _check(json.loads(text.decode()))
            except InputError as error:
                raise InputError(f"{path}:{number}: {error}") from None
            except (ValueError, RecursionError) as error:
                if line.endswith(b"\n") or not _could_be_torn(text):
                    raise InputError(f"{path}:{number}: {_unreadable(text)}") from error
                return torn(number, offset)
            last = offset + len(line)
        offset += len(line)


def _could_be_torn(line: bytes) -> bool:
    """Whether it is the start of one record. A power cut may leave zeros in place of the rest."""
    opening = re.sub(rb'(?<=^{"name": ")(?:[^"\\]|\\.?)*', b"", line.rstrip(b"\0"))[:18]
    return b'{"name": "", "n": '.startswith(opening) and line.count(b'{"name":') <= 1


def _unreadable(line: bytes) -> str:
    if not line.startswith(b'{"name":'):
        return "not a results file of batch, which has one JSON object on each line, in UTF-8"
    if line.count(b'{"name":') > 1:
        return "several records on one line; end each with a line feed"
    return "a damaged record; delete this line, and batch will solve its graph again"


def _check(record: Any) -> Record:
    """Raises `InputError`."""
    if not isinstance(record, dict) or "format_version" not in record:
        raise InputError('not a record of batch: it has no "format_version"')
    if (version := record["format_version"]) != (quantity := Quantity.of(record)).definition.results_version:
        raise InputError(f"this release does not read {quantity.label} in format {version}; upgrade sgon-sat")
    if missing := _REQUIRED.keys() - completed(record).keys():
        raise InputError(f'the record has no "{min(missing)}"')
    for key, types in _TYPES.items():
        if type(value := record.get(key)) not in types or (type(value) is int and not 0 <= value < 2**63):
            raise InputError(f'"{key}" cannot be {json.dumps(value)}')
    for key, pattern in _SETTINGS.items():
        if key in record["settings"] and not pattern.fullmatch(text := repr(record["settings"][key])):
            raise InputError(f'"{key}" cannot be {text}')
    if not _is_coherent(record, quantity):
        keys = ("status", "hash", "n", "value", "sgon", "lower", "upper", "message")
        raise InputError(f"these do not fit together: {json.dumps({key: record.get(key) for key in keys})}")
    return record


def _is_coherent(record: Record, quantity: Quantity) -> bool:
    status, value, lower, upper = record["status"], record["value"], record["lower"], record["upper"]
    if status == "error":
        return record.get("message") is not None
    if not (record["hash"] and record["n"] and lower) or record["sgon"] != (
        value if quantity == SGON else None
    ):
        return False
    is_open = value is None and lower < (upper or math.inf)
    return bool(lower == value == upper if status == "exact" else status == "bounded" and is_open)
