"""What lies beside graphs in a folder: notes, code, pictures, certificates, results and tables of values."""

import os
import re
from itertools import islice

from sgon_sat.files import FilePath
from sgon_sat.formats.reading import split_name
from sgon_sat.formats.refusal import Refusal
from sgon_sat.formats.text import Text

_NAMES = "readme license licence copying changelog makefile notice authors thumbs desktop"
_EXTENSIONS = (
    ".md .rst .tex .bib .html .pdf .png .jpg .jpeg .svg .eps .py .pyc .ipynb .sh .c .cpp .h .toml .yaml .yml "
    ".log .tmp .lock .cnf .lp .mps .sol .lrat .drat .trace .td"
)
_ABOUT_GRAPHS = {"file", "filename", "path", "sgon", "gonality", "treewidth", "status", "expected"}


def is_plainly_no_graph(path: FilePath) -> bool:
    """A damaged graph is not plainly something else. It must be reported, not passed over."""
    stem, extension = split_name(os.fspath(path))
    if stem.startswith(".") or stem.lower() in _NAMES.split() or extension in _EXTENSIONS.split():
        return True
    if extension not in (".json", ".jsonl", ".tsv", ".csv"):
        return False
    from sgon_sat.formats.headings import end_columns

    try:
        with open(path, "rb") as file:
            head = "\n".join(line[:2000] for _, line in islice(Text(file).content(), 5))
    except (OSError, Refusal):
        return False
    if head.startswith("{"):
        return bool(re.search(r'"sgon-certificate"|"status":\s*"(exact|bounded|error)"', head))
    columns = re.split(r'"?\s*[\t,;]\s*"?', head.partition("\n")[0].lower().strip('"'))
    return bool(_ABOUT_GRAPHS.intersection(columns)) and not end_columns(columns) and "graph6" not in columns
