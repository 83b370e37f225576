"""Prints each file of the standard library that `tokenize` reads, and then its layout tokens."""

import pathlib
import sys
import sysconfig
import tokenize

LAYOUT = (tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT)
UNWRITTEN = (tokenize.NL, tokenize.COMMENT, tokenize.ENCODING, tokenize.ENDMARKER)


def listing(path):
    lines, last_line = [], 1
    with open(path, "rb") as file:
        for token in tokenize.tokenize(file.readline):
            if token.type == tokenize.ERRORTOKEN:
                raise SyntaxError
            if token.type in LAYOUT:
                lines.append(f"{last_line} {tokenize.tok_name[token.type]}\n")
            elif token.type not in UNWRITTEN:
                last_line = token.end[0]
    return "".join(lines)


for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    if "site-packages" not in path.parts:
        try:
            sys.stdout.write(f"{path}\n{listing(path)}\0")
        except (SyntaxError, UnicodeError, tokenize.TokenError):
            print(f"tokenize refuses {path}", file=sys.stderr)
