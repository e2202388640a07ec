"""The stock text that files come with, from a template that the course may never have seen or from a tool."""

import re
from collections.abc import Sequence

from grader.style.text.placeholders import is_order

_LONGEST_MARKER = 8
_LICENCE = re.compile(
    r"""copyright|licen[sc]|warrant(?:y|ies)|\bliab(?:le|ility)|redistribution|merchantab|disclaim|hereby
    |permission\ (?:is|to\ use|notice)|written\ permission|endorse|infring|rights\ reserved|free\ software
    |public\ domain|\bgnu\b|damages|of\ the\ software|software\ (?:is\ )?provided|this\ notice|hereunder
    |版权|许可证
    """,
    re.VERBOSE,
)
_PLEDGE = re.compile(
    r"""academic\ (?:integrity|honesty)|honou?r\ code|\bi\ (?:pledge|certify)|my\ own\ work|unauthori[sz]ed
    |\bmy\ name\ is\b[^,]{0,60}$
    """,
    re.VERBOSE,
)
_FROM_A_TOOL = re.compile(
    r"""automatically\ generated|original\ file\ is\ located|(?:sample\ python|temporary)\ script
    |\bpress\ (?:double|shift|ctrl|the\ green|\W)|program\ execution\ begins|to\ change\ this\ template
    |python\ 3\ environment\ comes|helpful\ packages|online\ \S+\ (?:compiler|interpreter)
    |lorem\ ipsum|ut\ enim\ ad|duis\ aute|excepteur\ sint
    """,
    re.VERBOSE,
)
# A licence's heading names the file, and lists its versions: initials, number and date, then a remark.
_VERSION = r"\w{1,8}[ \t]+[\d.]+[ \t]+.{0,20}\d{4}$"
_BESIDE_A_LICENCE = re.compile(
    rf"""^\S+\.(?:c|h|cc|cpp|cu|py)\ +-+\ .*(?:\n[a-z].*(?=\n\n))?
    |^{_VERSION}(?:(?:\n.+){{0,4}}?(?=\n{_VERSION})|\n.+)?
    """,
    re.VERBOSE | re.MULTILINE,
)
_PART_OF_A_FORM = re.compile(
    r"^[\W_]{0,40}(input|output|return|side effect)(?: value)?s? *:|[@\\](param|return)", re.IGNORECASE
)


def is_stock(sentence: str) -> bool:
    """`sentence` is in lower case, with single spaces."""
    return is_order(sentence) or any(each.search(sentence) for each in (_LICENCE, _PLEDGE, _FROM_A_TOOL))


def is_marker(line: str) -> bool:
    """A line such as `Write your code here`, which has no full stop to part it from the next."""
    words = line.lower().split()
    text = " ".join(words)
    return len(words) <= _LONGEST_MARKER and (is_order(text) or bool(_PLEDGE.search(text)))


def is_licence(lines: Sequence[str]) -> bool:
    return len(_LICENCE.findall(" ".join(lines).lower())) > 1


def is_from_a_template(lines: Sequence[str]) -> bool:
    """Whether a comment holds a licence, or tells the student what to do."""
    text = " ".join(" ".join(lines).lower().split())
    return bool(_LICENCE.search(text)) or is_order(text) or any(map(is_marker, lines))


def form_length(lines: Sequence[str]) -> int:
    """How many lines list a function's interface, under headings such as `INPUTS:`; 0 if there is no form.

    The form ends at the first blank line after its last heading.
    """
    matches = enumerate(map(_PART_OF_A_FORM.search, lines))
    headings = {at: (found[1] or found[2]).lower() for at, found in matches if found}
    if len(set(headings.values())) < 2:
        return 0
    after = range(max(headings), len(lines))
    return next((at for at in after if not lines[at].strip("*\t ")), len(lines))


def without_licence_heading(text: str) -> str:
    return _BESIDE_A_LICENCE.sub("", text) if _LICENCE.search(text.lower()) else text
