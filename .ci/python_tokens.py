"""Compares the python-tokens example with this interpreter's tokenize module."""

import io
import itertools
import os
import subprocess
import sys
import sysconfig
import tokenize
from pathlib import Path
from typing import NamedTuple

# What the standard library is too tidy to hold.
UNTIDY = [
    "",
    "a",
    "# a",
    "if a:\n  if é:\n    b # c",
    "if a:\r\n\tb = '''\r\n'''\r\n\r\n        c = 'd\\\r\ne'\r\n  # f\r\n",
    "if a:\n  b\n\f\n  \fc\n",
    "  a\nb\n\\\n  c\n",
    "a = (1,\n\n  # b\n 0_0, 1.e5J, .1_2, 0O7, 1if c else...)\n",
]

CHUNK_SIZES = [1, 7, 61, 4099]


class Token(NamedTuple):
    kind: str
    start: int
    end: int


def cpython_tokens(text: str) -> list[Token]:
    """The tokens of `tokenize`, with byte offsets for its lines and columns."""
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        # The NEWLINE that ends an unfinished last line reaches beyond the input;
        # slicing brings it back.
        line = lines[row - 1] if row <= len(lines) else ""
        return starts[row - 1] + len(line[:column].encode())

    return [
        Token(tokenize.tok_name[token.type], offset(*token.start), offset(*token.end))
        for token in tokenize.generate_tokens(iter(lines).__next__)
    ]


def example_tokens(program: str, text: str, chunk_size: int | None) -> list[Token]:
    chunks = {"CHUNK_BYTES": str(chunk_size)} if chunk_size else {}
    output = subprocess.check_output(
        [program], input=text.encode(), env=os.environ | chunks
    )
    tokens = []
    for line in output.decode().split("\n")[:-1]:
        span, kind, _text = line.split(" ", 2)
        start, end = span.split("..")
        tokens.append(Token(kind, int(start), int(end)))
    return tokens


def compare(program: str, name: str, text: str, chunk_size: int) -> int:
    """Exits at the first difference, and otherwise gives the number of tokens."""
    expected = cpython_tokens(text)
    for size in (None, chunk_size):
        found = example_tokens(program, text, size)
        for ours, theirs in itertools.zip_longest(found, expected):
            if ours != theirs:
                way = f"in chunks of {size}" if size else "whole"
                sys.exit(f"{name}, {way}: found {ours}, but CPython has {theirs}")
    return len(expected)


def main(program: str) -> None:
    if sys.version_info[:2] != (3, 11):
        sys.exit("the example follows Python 3.11")
    paths = sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))
    if len(paths) < 100:
        sys.exit(f"the standard library has only {len(paths)} top-level files")

    for text in UNTIDY:
        compare(program, repr(text), text, 1)
    tokens = 0
    for path, chunk_size in zip(paths, itertools.cycle(CHUNK_SIZES)):
        data = path.read_bytes()
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        tokens += compare(program, str(path), data.decode(encoding), chunk_size)
    print(f"{tokens} tokens in {len(paths)} files agree with CPython {sys.version}")


if __name__ == "__main__":
    main(sys.argv[1])
