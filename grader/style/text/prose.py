"""A comment without what explains nothing: licences, names and dates, switched-off code, notes to tools."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from grader.style.text.boilerplate import is_marker, is_stock, without_licence_heading
from grader.style.text.placeholders import is_like_an_order, is_order, is_placeholder
from grader.style.text.words import UNSPACED, weight, words_of

_LONGEST_LINE = 2_000
_LONGEST_FIELD = 12
_FULL_LINE = 60
_LONG_ORDER = 10
_SHORTEST_BESIDE_A_LICENCE = 5
_FIELD = re.compile(
    r"""@(?:author|date|file|version|copyright)\b
    |(?:(?:student|full|my|file|creation|due|last|user|lab|partner)[ '_s]{0,3})?
     (?:names?|authors?|date|id|net\ ?id|uin|number|no\.?|e-?mail|course|class|section|partners?|student
       |file|version|created|modified|updated|instructor|professor|teacher|ta|semester|term|school
       |university|history|collaborators?|nombre|fecha|nom|autor|datum|姓名|学号|作者|日期|班级|课程
     )\s{0,20}[:\uff1a]
    |(?:written|created|submitted|modified|made)\ (?:by|on)\b[^.]{0,60}\.?$
    |copyright\b.{0,20}\d{4}|\(c\)\ ?\d|©|spdx-|(?:licen[sc]ed\ under\ )?(?:the\ )?\S{1,12}\ licen[sc]e\.?$
    |/usr/bin|(?:-\*-\ ?)?(?:en)?coding[:=]|noqa|type:\ ?ignore|pylint|pragma|fmt:|clang-format|nolint|vim?:
    |end\ (?:of\ )?(?:the\ |inner\ |outer\ )?(?:for|if|else|while|switch|loop|function)\b[\w\ ]{0,30}$
    |\$\ |\./\w|(?:gcc|g\+\+|clang|valgrind|gdb)\ +[-.]|python3?\ \S+\.py
    |in\ ?\[[\d\ ]*\]|tab:|%\w
    """,
    re.VERBOSE | re.IGNORECASE,
)
_TO_DO = re.compile(
    r"\W*(?:(?:\w+\W+){1,2}(?=(?-i:TODO)))?(?:todo\b|to[- ]do ?:|fixme\b|xxx\b)|@@", re.IGNORECASE
)
# Links, and what an editor puts in a docstring for the student to fill in.
_NOT_WORDS = re.compile(
    r"https?://\S*|[:@](?:param|type) \w+:?|[:@](?:returns?|rtype|brief)\b:?|\b(?:Args|Returns):$"
    r"|\b\w+ \(_type_\)|\b_(?:summary|type|description)_\b"
    r"|^\s*(?:Parameters|Returns|(?:\w+ : )?TYPE(?:, optional)?|DESCRIPTION\.)\s*$"
)
_SENTENCE_END = re.compile(r"(?<=[.!?])\s+|(?<=[\u3002\uff01\uff1f])|\n\n")
_FILLER = frozenset(
    words_of(
        "a an the this is my your some here comments code goes end start begin of for if else while loop "
        "function done ok test debug stuff do does it thing hello more another line works fix me later"
    )
)

_STRING = re.compile(r""""[^"]*"|(?<!\w)[rfb]?'[^']*'""")
_INNER_COMMENT = re.compile(r"(?<=[;{}) ]) ?/\*|(?<=[;{})]) *//| # ")
_SIGNS_OF_CODE = re.compile(
    r"""[;{}]$|[\w\])]\ ?[-+*/|&^%<>!]{0,2}=|\w[(\[]|^(?:if|for|while|switch)\ ?\(|^for\ \w+\ in\ range\b
    |^\#\ ?(?:include|define|if|endif)|^(?:pass|break|continue|else)$|^from\ [\w.]+\ import\b
    |^(?:if|elif|else|for|while|try|except|with|class|case|default)\b.*:$
    |^(?:return|print|raise|assert|del|global|import)\ \S+(?:(?:(?<=,)|\ [-+*/<>]+|\ as)\ \S+)*$
    """,
    re.VERBOSE,
)
_SIGNS_OF_A_SCRAP = re.compile(r"[,_)\]]$|[_*+&|]|\w\.\w")
_SIGNS_OF_A_HEADING = re.compile(r"\d{3}|@|Universit|Student|Department")
_KEYWORD = re.compile(
    r"if|elif|else|for|in|while|do|return|def|class|and|or|not|None|lambda|import|from|as|with|print|assert"
    r"|raise|del|global|except|case|break|new|delete|const|static|inline|unsigned|signed|struct|void|int"
    r"|long|short|char|float|double|bool|auto|define|include|using|namespace|\w+_t|\d\w*"
)


def sentences(lines: Sequence[str], without: re.Pattern[str] | None = None) -> Iterator[list[str]]:
    """The words of each sentence that may explain something."""
    found = _split(_without_to_dos(_without_code(without_decoration(lines))))
    explaining = [sentence for sentence in found if not is_stock(sentence)]
    # A licence leaves scraps behind, such as the rest of a name after an initial.
    has_scraps = any(is_stock(each) and not is_order(each) for each in found)
    fewest = _SHORTEST_BESIDE_A_LICENCE if has_scraps else 0
    for sentence in explaining:
        words = words_of(sentence)
        is_wanted = not is_placeholder(sentence) and not (without and without.search(sentence))
        if is_wanted and len(words) >= fewest and weight(set(words) - _FILLER):
            yield words


def may_be_instructions(lines: Sequence[str]) -> bool:
    """Whether what is left of a comment reads like an order, or goes on from one."""
    bare = without_decoration(lines)
    for line, following in pairwise(bare):
        runs_on = (len(line.split()) <= 3 and line.endswith(":")) or len(line) >= _FULL_LINE
        if _TO_DO.match(line) and following and (runs_on or line.isupper()):
            return True
    return any(
        len(each.split()) >= _LONG_ORDER if is_order(each) else is_like_an_order(each)
        for each in _split(_without_to_dos(bare))
    )


def without_decoration(lines: Sequence[str]) -> list[str]:
    bare = (
        _NOT_WORDS.sub("", line[:_LONGEST_LINE]).strip().lstrip("*!").rstrip("#").strip() for line in lines
    )
    return without_licence_heading("\n".join(bare)).split("\n")


def _split(lines: Iterable[str]) -> list[str]:
    kept = ("" if _is_clerical(line) or is_marker(line) else line for line in lines)
    return [" ".join(sentence.lower().split()) for sentence in _SENTENCE_END.split("\n".join(kept))]


def _without_code(lines: list[str]) -> list[str]:
    """Among lines of code, scraps of statements and that code's own comments go too."""
    code = [_is_code(line, _SIGNS_OF_CODE) for line in lines]
    if (count := sum(code)) == 0:
        return lines
    inner_marks = ("#", "//", "/*") if count > 1 else ()
    return [
        "" if is_code or _is_code(line, _SIGNS_OF_A_SCRAP) or line.startswith(inner_marks) else line
        for line, is_code in zip(lines, code, strict=True)
    ]


def _is_code(line: str, signs: re.Pattern[str]) -> bool:
    """Whether a line has these signs, and no plain words in a row as prose has."""
    line = _INNER_COMMENT.split(_STRING.sub('""', line))[0].strip()
    if not signs.search(line) or re.search(f"[{UNSPACED}]", line):
        return False
    # A declaration such as `Pixel p;` has two.
    prose_has = 3 if line.endswith((";", "{")) else 2
    for phrase in re.findall(r"\w+(?: +\w+)*", re.sub(" is (not )?None", "", line)):
        run = 0
        for word in phrase.split():
            run = 0 if _KEYWORD.fullmatch(word) else run + 1
            if run >= prose_has:
                return False
    return True


def _without_to_dos(lines: list[str]) -> Iterator[str]:
    runs_on = False
    for line in lines:
        is_to_do = runs_on or bool(_TO_DO.match(line))
        runs_on = is_to_do and len(line) >= _FULL_LINE and not line.endswith(".")
        yield "" if is_to_do else line


def _is_clerical(line: str) -> bool:
    """A field such as `Date: ...`, a line such as `Student A, Course 101`, or a rule of dashes."""
    words = line.split()
    if (_FIELD.match(line) and len(words) <= _LONGEST_FIELD) or not re.search(r"\w", line):
        return True
    titled = all(word[0].isupper() or re.search(r"[\d@]|^\W+$|^(of|at|and|by)$", word) for word in words)
    return titled and line.isascii() and not line.isupper() and bool(_SIGNS_OF_A_HEADING.search(line))
