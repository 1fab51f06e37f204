"""The lines of a results file: the format that docs/batch.md describes."""

import json
import math
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO

from sgon_sat.core.errors import InputError
from sgon_sat.core.invariant import DEFAULT, find_invariant
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.execution.jobs import Outcome
from sgon_sat.execution.versions import versions
from sgon_sat.options import READING, Options
from sgon_sat.search.known import Known
from sgon_sat.search.result import Record, record
from sgon_sat.search.task import Task

OUT_OF_REACH = "out of reach"  # `stopped_by`, when the encoding says that a graph is hopeless for it
STREAM = "-"  # the source of graphs that came through a pipe, which never supersede each other
BELIEVED = " (believed from the results file)"
PROVED = ("proved_lower", "proved_upper")
LONGEST_LINE = 1 << 22  # bytes, with any blank lines before it

_NUMBER, _TEXT = (int, type(None)), (str, type(None))
_TYPES: dict[str, tuple[type, ...]] = {
    "format_version": (int,),
    "name": (str,),
    "status": (str,),
    "source": (str,),
    "position": (int,),
    "settings": (dict,),
    "seconds": (int, float),
    **dict.fromkeys(("n", "m", "genus", "sgon", "value", "lower", "upper"), _NUMBER),
    **dict.fromkeys(("hash", "encoding", "lower_reason", "upper_reason", "stopped_by"), _TEXT),
}
_compact = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def record_of(name: str, outcome: Outcome[Task]) -> Record:
    """A graph that its encoding refuses keeps its bounds. A search that failed vouches for nothing."""
    task, error = outcome.job, outcome.error
    is_refused = isinstance(error, InputError)
    events = outcome.events if error is None or is_refused else []
    result = task.result(events, outcome.seconds, OUT_OF_REACH if is_refused else outcome.stopped_by)
    fields = record(name, result, task.options.prove)
    if error:
        fields["message"] = str(error)
        if not is_refused:
            fields.update(status="error", value=None, sgon=None)
    return fields


def kind(record: Record) -> str:
    """What a record counts as: "exact", "open", "bad input" or "failed"."""
    if record["status"] == "error":
        return "failed" if record["hash"] else "bad input"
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
    return source, record["position"], Quantity.of(record).label, record["hash"] or ""


def believed(record: Record) -> Record:
    """As a later run must quote it: a results file holds neither witnesses nor evidence."""
    reasons = {key: record.get(key) for key in ("lower_reason", "upper_reason")}
    return record | {key: f"{why.removesuffix(BELIEVED)}{BELIEVED}" for key, why in reasons.items() if why}


def without_bounds(record: Record, message: str) -> Record:
    return (
        record | dict.fromkeys(("value", "sgon", "lower", "upper")) | {"status": "error", "message": message}
    )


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
    return {
        "format_version": options.definition.results_version,
        "settings": settings,
        "versions": versions(),
    }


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


def read_records(
    file: IO[bytes], path: str, torn: Callable[[int, int], None]
) -> Iterator[tuple[int, Record]]:
    """Each record with its offset. A last line that was cut short goes to `torn(line number, offset)`."""
    offset = last = 0
    for number, line in enumerate(iter(partial(file.readline, LONGEST_LINE + 1), b""), 1):
        if offset + len(line) - last > LONGEST_LINE:
            raise InputError(f"{path}:{number}: not a results file: {LONGEST_LINE >> 20} MB hold no record")
        if text := line.removeprefix(b"\xef\xbb\xbf").strip():
            try:
                record = json.loads(text.decode())
            except (ValueError, RecursionError) as error:
                if line.endswith(b"\n") or not _could_be_torn(text):
                    raise InputError(f"{path}:{number}: {_unreadable(text)}") from error
                torn(number, offset)
                return
            if defect := _defect(record):
                raise InputError(f"{path}:{number}: {defect}")
            yield offset, record
            last = offset + len(line)
        offset += len(line)


def _could_be_torn(line: bytes) -> bool:
    """Whether it is the start of one record. A power cut may leave zeros in place of the rest."""
    opening = re.sub(rb'(?<=^{"name": ")(?:[^"\\]|\\.?)*', b"", line.rstrip(b"\0"))[:18]
    return b'{"name": "", "n": '.startswith(opening) and line.count(b'{"name":') <= 1


def _unreadable(line: bytes) -> str:
    if line.startswith(b'{"name":') and line.count(b'{"name":') > 1:
        return "several records on one line; end each with a line feed"
    if line.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "the file is in UTF-16; save it as UTF-8"
    if line.startswith(b'{"name":'):
        return "a damaged record; delete this line, and batch will solve its graph again"
    return "not a results file of batch, which has one JSON object on each line, in UTF-8"


def _defect(record: object) -> str | None:
    if not isinstance(record, dict) or "format_version" not in record:
        return 'not a record of batch: it has no "format_version"'
    version, invariant = record["format_version"], completed(record)["invariant"]
    known = find_invariant(invariant)
    if known is None or (type(version) is int and version != known.results_version):
        return f"this release does not read {invariant!r} in results format {version}; upgrade sgon-sat"
    try:
        quantity = Quantity.of(record)
    except InputError as error:
        return str(error)
    for key, types in _TYPES.items():
        if key not in record:
            return f'the record has no "{key}"'
        if type(record[key]) not in types:
            return f'"{key}" cannot be {json.dumps(record[key])}'
    status, value, lower, upper = record["status"], record["value"], record["lower"], record["upper"]
    for key in ("position", "n", "m", "lower", "upper"):
        if not 0 <= (record[key] or 0) < 2**63:
            return f'"{key}" cannot be {record[key]}'
    if not (record["hash"] or "").isascii() or (status != "error" and not record["hash"]):
        return f'"hash" cannot be {json.dumps(record["hash"])}'
    for key in PROVED:
        if type(record.get(key)) not in _NUMBER:
            return f'"{key}" cannot be {json.dumps(record[key])}'
    if type(record.get("graph")) not in _TEXT:
        return f'"graph" cannot be {json.dumps(record["graph"])}'
    for key in ("time_limit", "memory_limit"):
        if not isinstance(limit := record["settings"].get(key), int | float | None):
            return f'"{key}" cannot be {json.dumps(limit)}'
    if not re.fullmatch(r"\d{1,18}/\d{1,18}", str(shard := record["settings"].get("shard", "1/1"))):
        return f'"shard" cannot be {json.dumps(shard)}'
    if status == "error":
        return None if isinstance(record.get("message"), str) else 'the error has no "message"'
    if record["n"] and lower and record["sgon"] == (value if quantity == SGON else None):
        if status == "exact" and lower == value == upper:
            return None
        if status == "bounded" and value is None and lower < (upper or math.inf):
            return None
    return "these do not fit together: " + _compact(
        {key: record[key] for key in ("status", "n", "value", "sgon", "lower", "upper")}
    )
