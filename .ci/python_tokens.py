"""Compares examples/specs/python.loom with this interpreter's tokenize module."""

import io
import itertools
import json
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

# What the standard library is too tidy to hold.
UNTIDY = [
    "",
    "a",
    "# a",
    "if a:\n  if é:\n    b # c",
    "if a:\r\n\tb = '''\r\n'''\r\n\r\n\tc = 'd\\\r\ne'\r\n  # f\r\n",
    "if a:\n  b\n\f\n  c\n",
    "  a\nb\n\\\n  c\n",
    "a = (1,\n\n  # b\n 0_0, 1.e5J, .1_2, 0O7, 1if c else...)\n",
    """f'{{a}} {b!r:>{c}.{d}} {f'{e:{f}}' + "g"} {h=} {(i:=1)} {j:=2} {k!=l}'\n""",
    "f'\\N{EM DASH}{a}' rf'\\N{a}' F'''\n'{\nb # c\n}''\n''' f'' f'{{}}{ {1:2}[1] }'\n",
]

# The kinds of `tokenize` that the spec has another name for. The rest are operators.
KINDS = {
    "Comment": "COMMENT",
    "Dedent": "DEDENT",
    "EndMarker": "ENDMARKER",
    "FStringEnd": "FSTRING_END",
    "FStringMiddle": "FSTRING_MIDDLE",
    "FStringStart": "FSTRING_START",
    "Indent": "INDENT",
    "Name": "NAME",
    "Newline": "NEWLINE",
    "Number": "NUMBER",
    "Str": "STRING",
}


class Token(NamedTuple):
    kind: str
    start: int
    end: int


def cpython_tokens(text: str) -> list[Token]:
    """The tokens of `tokenize` with byte offsets, in the form that the spec states."""
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        # The NEWLINE that ends an unfinished last line reaches beyond the input;
        # slicing brings it back.
        line = lines[row - 1] if row <= len(lines) else ""
        return starts[row - 1] + len(line[:column].encode())

    tokens: list[Token] = []
    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind = tokenize.tok_name[token.type]
        start, end = offset(*token.start), offset(*token.end)
        if tokens and tokens[-1].kind == "FSTRING_MIDDLE":
            # CPython ends a run of text at each doubled brace, and leaves out one.
            tokens[-1] = tokens[-1]._replace(end=start)
            if kind == "FSTRING_MIDDLE":
                continue
            if tokens[-1].start == start:
                tokens.pop()
        if kind != "NL":
            tokens.append(Token(kind, end if kind == "INDENT" else start, end))
    return tokens


def spec_tokens(lexloom: str, paths: Iterable[Path]) -> dict[Path, list[Token]]:
    command = [lexloom, "tokenize", "--trivia", "--format", "jsonl"]
    output = subprocess.check_output([*command, "examples/specs/python.loom", *paths])
    tokens = defaultdict(list)
    for line in output.splitlines():
        token = json.loads(line)
        other = "NAME" if token["kind"].startswith("Kw") else "OP"
        kind = KINDS.get(token["kind"], other)
        tokens[Path(token["file"])].append(Token(kind, token["start"], token["end"]))
    return tokens


def compare(lexloom: str, paths: list[Path]) -> int:
    """Exits at the first difference, and otherwise gives the number of tokens."""
    found = spec_tokens(lexloom, paths)
    for path in paths:
        expected = cpython_tokens(path.read_bytes().decode())
        for ours, theirs in itertools.zip_longest(found[path], expected):
            if ours != theirs:
                sys.exit(f"{path}: found {ours}, but CPython has {theirs}")
    return sum(map(len, found.values()))


def main(lexloom: str) -> None:
    if sys.version_info[:2] != (3, 12):
        sys.exit("the spec follows Python 3.12")
    with tempfile.TemporaryDirectory() as folder:
        untidy = [Path(folder, f"untidy-{index}.py") for index in range(len(UNTIDY))]
        for path, text in zip(untidy, UNTIDY):
            path.write_bytes(text.encode())
        compare(lexloom, untidy)

    # CPython's own tests have files that are faulty on purpose.
    library = Path(sysconfig.get_path("stdlib"))
    others = {"site-packages", "test", "tests"}
    paths = sorted(library.rglob("*.py"))
    paths = [it for it in paths if others.isdisjoint(it.relative_to(library).parts)]
    if len(paths) < 500:
        sys.exit(f"the standard library has only {len(paths)} files")
    tokens = compare(lexloom, paths)
    print(f"{tokens} tokens in {len(paths)} files agree with CPython {sys.version}")


if __name__ == "__main__":
    main(sys.argv[1])
