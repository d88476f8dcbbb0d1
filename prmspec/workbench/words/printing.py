"""What numpy, pandas, Sage, GAP, MATLAB, R and similar systems print around the symbols."""

import re

from prmspec.reference import Field
from prmspec.workbench.words.page import Page

_DECORATIONS = [
    r"#(?![A-Z/0]+[!?]|N/A).*",  # a comment, which a spreadsheet's #REF! is not
    r"(?<!\S)%.*",  # MATLAB's comment
    r"\Asep=[,;\t]$",
    r"\A\s*+(?:gap>|sage:|julia>|>>>?|In \[\d+\]:) .*+(?=\n\s*+\S)",  # the command, copied with its answer
    r"\A\s*+Out ?\[\d+\][:=]",
    r"\A\s*+(?:return\s|[A-Za-z_][\w.]*+\s*+(?::=|<-|=))",  # an assignment, or MATLAB's "ans ="
    r"\A\s*+\d+[x\u00d7]\d+ u?(?:int\d+|double|single) (?:row vector|column vector|matrix) *$",
    r"\A\s*+\d+(?:-element|\u00d7\d+) \w+\{[\w{}, ]+\}:",  # Julia
    r"\A\s*+(?:U?Int\d+|BigInt|Float\d+|Any|Bool)(?=\[)",  # Julia's name for the type of the entries
    r"^ *+Columns? \d+(?: (?:through|and) \d+)?:? *$",
    r"^ *+\[\d+\](?= +\d)",  # R numbers its lines
    r"^(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+ *$",
    r"^\[\d+ rows x \d+ columns\] *$",
]
_MATLAB_FIELD = r"\A\s*+GF\((?P<order>2(?:\^\d+)?)\) array\.(?:.*\((?P<modulus>\d{1,9}) decimal\))?\s+Array elements ="
_CONSTRUCTORS = "[Aa]rray|asarray|[Mm]atrix|[Vv]ector|tensor|Series|Codeword|GF|gf|list|c|u?int(?:8|16|32|64)|double"
_CALL = re.compile(rf"\s*+(?:\w+\.)?(?:{_CONSTRUCTORS})(?=\()")
_FIELD_ARGUMENT = r"(?:GF\([^()]*\)|[A-Za-z_]\w*)"
_FIRST_ARGUMENT = re.compile(rf"\(\s*+(?:{_FIELD_ARGUMENT}\s*,\s*)?(?=[\[(])")
_LAST_ARGUMENTS = re.compile(rf"(?:\s*,\s*(?:\w+=(?:\([^()]*\)|[^\s,()]+)|{_FIELD_ARGUMENT}))*+\s*\)")
_ORDER = re.compile(r"(?:GF\(\s*|order=)(\d{1,20}(?:\^\d\d?)?)\b")
_BRACKET = re.compile(r"\w\([^()]{0,40}\)|[][(){}]")  # the brackets of Z(3^2) belong to their element
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_END = re.compile(r"(?:\.?')?[\s;,]*+\Z")  # MATLAB's transpose, and the end of a statement

Span = tuple[int, int]


def _require_order(page: Page, field: Field, written: str, offset: int) -> None:
    base, _, exponent = written.partition("^")
    if int(base) ** int(exponent[:3] or 1) != field.q:
        page.refuse(f"these symbols are of GF({written}), and the code's are of GF({field.q})", offset)


def _remove_matlab_field(page: Page, field: Field) -> None:
    heading = re.match(_MATLAB_FIELD, page.text)
    if heading:
        _require_order(page, field, heading["order"], heading.start("order"))
        ours = sum(c << i for i, c in enumerate(field.modulus))
        if heading["modulus"] and int(heading["modulus"]) != ours:
            page.refuse(f"the code's field has another modulus, {ours} in decimal", heading.start("modulus"))
        page.erase(_MATLAB_FIELD)


def remove_decorations(page: Page, field: Field) -> None:
    """Leave the symbols, with their separators, brackets and table headings."""
    page.text = re.sub(r"(?:\\\n[^\s\\]*+)++", _rejoined, page.text)
    for pattern in _DECORATIONS:
        page.erase(pattern)
    _remove_matlab_field(page, field)
    page.text = re.sub(r"\b(?:np|numpy)\.(?:u?int|float)\d+\(([^()\n]{1,40})\)", _bare_scalar, page.text)
    if re.search(r"\A\s*+\[", page.text) and re.search(r"\]'?;\s*\Z", page.text):
        page.erase(r"\.\.\. *$")  # in a MATLAB statement, the line goes on
    if dots := re.search(r"\.\.|[\u2026\u22ee]", page.text):
        page.refuse("the program that printed this left symbols out; print them all, or save them", dots.start())
    if factor := re.match(r"\s*+(1\.0+e[+-]\d+ \*)", page.text):
        page.refuse("these values were printed with a common factor, and may be rounded", factor.start(1))


def _rejoined(match: re.Match[str]) -> str:
    """GAP breaks a long line anywhere, with a backslash. The breaks move to the end of the symbol."""
    return match[0].replace("\\\n", "") + "\n" * match[0].count("\n")


def _bare_scalar(match: re.Match[str]) -> str:
    return match[1].rjust(len(match[0]) - 1) + " "


def _groups(page: Page, start: int, end: int) -> list[Span]:
    """The outermost pairs of brackets between two offsets."""
    groups = []
    opened: list[int] = []
    for bracket in _BRACKET.finditer(page.text, start, end):
        if bracket[0] in _CLOSING:
            opened.append(bracket.start())
        elif len(bracket[0]) == 1:
            if not opened or _CLOSING[page.text[opened[-1]]] != bracket[0]:
                page.refuse(f"this {bracket[0]!r} closes nothing", bracket.start())
            first = opened.pop()
            if not opened:
                groups.append((first, bracket.end()))
        if len(opened) > 4:
            page.refuse("the brackets are nested too deeply for a word or a message", bracket.start())
    if opened:
        page.refuse(f"this {page.text[opened[0]]!r} is never closed; is the file cut short?", opened[0])
    return groups


def _remove_call(page: Page, field: Field) -> None:
    """Reduce array([1, 2], dtype=uint8) or vector(GF(9), [1, 2]) to its list, and c(1, 2) to (1, 2)."""
    call = _CALL.match(page.text)
    if not call:
        return
    for order in _ORDER.finditer(page.text, call.end()):
        _require_order(page, field, order[1], order.start())
    before = _FIRST_ARGUMENT.match(page.text, call.end())
    if not before:
        page.keep(call.end(), len(page.text))
        return
    [(start, end), *_] = _groups(page, before.end(), max(page.text.rfind(")"), before.end() + 1))
    after = _LAST_ARGUMENTS.match(page.text, end)
    if not after or not _END.match(page.text, after.end()):
        page.refuse("what follows the list here is not understood", end)
    page.keep(start, end)


def remove_brackets(page: Page, field: Field) -> bool:
    """Erase the brackets around one row or one column, and say whether there were any."""
    if quoted := re.fullmatch(r'\s*+"([^"]*+)"\s*', page.text):  # a whole list in one cell of a sheet
        page.keep(*quoted.span(1))
    _remove_call(page, field)
    if not re.match(r"\s*+[\[({]", page.text):
        return False
    while re.match(r"\s*+[\[({]", page.text):
        groups = _groups(page, 0, len(page.text))
        end = groups[-1][1]
        if not _END.match(page.text, end):
            page.refuse("something follows the closing bracket", end)
        if len(groups) == 1:
            page.keep(groups[0][0] + 1, end - 1)
        elif all(_holds_one_symbol(page.text[first + 1 : last - 1]) for first, last in groups):
            page.keep(0, end)
            page.erase(r"[][{}]")
            break
        else:
            page.refuse(f"it holds {len(groups):,} lists, and it is not clear which is meant")
    return True


def _holds_one_symbol(inside: str) -> bool:
    return len(inside.replace(" + ", "+").replace(",", " ").split()) == 1
