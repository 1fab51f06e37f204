#!/usr/bin/env bash
# Builds a manylinux wheel, which installs with no compiler, into the folder given (default: dist).
# It serves this version of Python, on any Linux whose glibc is at least the one in the wheel's name.
set -euo pipefail
out=$(realpath -m "${1:-dist}")
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python3 -m venv "$work/tools"
"$work/tools/bin/pip" install -q build auditwheel patchelf
"$work/tools/bin/python" -m build --outdir "$work/raw" . >"$work/log" 2>&1 ||
    { cat "$work/log" >&2; exit 1; }

# The kernel is optional in an ordinary install, so a compiler's failure has not stopped the build.
if ! "$work/tools/bin/python" -m zipfile -l "$work"/raw/*.whl | grep '\.so ' >/dev/null; then
    cat "$work/log" >&2
    echo "the kernel did not compile" >&2
    exit 1
fi
PATH=$work/tools/bin:$PATH auditwheel repair --wheel-dir "$out" "$work"/raw/*.whl
