"""A comment without what explains nothing: licences, names and dates, switched-off code, notes to tools."""

import re
from collections.abc import Iterator, Sequence

from grader.style.text.words import UNSPACED, weight, words_of

_LONGEST_LINE = 2_000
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
    |in\ ?\[[\d\ ]*\]|tab:|(?:todo|fixme|xxx)\b
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NOT_AN_EXPLANATION = re.compile(
    r"""copyright|licen[sc]|warrant(?:y|ies)|\bliab(?:le|ility)|permission|redistribution|merchantab|disclaim
    |endorse|infring|rights\ reserved|free\ software|public\ domain|\bgnu\b|damages|th(?:e|is)\ software\b
    |this\ notice|hereunder|版权|许可证
    |academic\ (?:integrity|honesty)|honou?r\ code|\bi\ (?:pledge|certify)|my\ own\ work|unauthori[sz]ed
    |lorem\ ipsum|ut\ enim\ ad|duis\ aute|excepteur\ sint|\bmy\ name\ is\b[^,]{0,60}$
    """,
    re.VERBOSE | re.IGNORECASE,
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
    r"""[;{}]$|[\w\])]\ ?[-+*/|&^%<>]{0,2}=|\w[(\[]|^(?:if|for|while|switch)\ ?\(|^for\ \w+\ in\ range\b
    |^\#\ ?(?:include|define|if|endif)|^(?:pass|break|continue|else)$|^from\ [\w.]+\ import\b
    |^(?:if|elif|else|for|while|try|except|with|class|case|default)\b.*:$
    |^(?:return|print|raise|assert|del|global|import)\ \S+(?:(?:(?<=,)|\ [-+*/<>]+|\ as)\ \S+)*$
    """,
    re.VERBOSE,
)
_KEYWORD = re.compile(
    r"if|elif|else|for|in|while|do|return|def|class|and|or|not|None|lambda|import|from|as|with|print|assert"
    r"|raise|del|global|except|case|break|new|delete|const|static|inline|unsigned|signed|struct|void|int"
    r"|long|short|char|float|double|bool|auto|define|include|using|namespace|\w+_t|\d\w*"
)


def sentences(lines: Sequence[str]) -> Iterator[list[str]]:
    """The words of each sentence that may explain something."""
    bare = [line[:_LONGEST_LINE].strip().lstrip("*!").strip() for line in lines]
    code = [is_code(line) for line in bare]
    switched_off = sum(code) >= 2
    kept = [
        "" if dropped or _is_clerical(line) or (switched_off and line.startswith(("#", "//", "/*"))) else line
        for line, dropped in zip(bare, code, strict=True)
    ]
    for sentence in _SENTENCE_END.split("\n".join(kept)):
        words = words_of(sentence)
        if weight(set(words) - _FILLER) and not _NOT_AN_EXPLANATION.search(" ".join(sentence.split())):
            yield words


def is_code(line: str) -> bool:
    """Whether a line has the marks of code, and no plain words in a row as prose has."""
    line = (
        _INNER_COMMENT.split(_STRING.sub('""', line))[0]
        .strip()
        .replace(" is not None", "")
        .replace(" is None", "")
    )
    if not _SIGNS_OF_CODE.search(line) or re.search(f"[{UNSPACED}]", line):
        return False
    # A declaration such as `Pixel p;` has two.
    prose_has = 3 if line.endswith((";", "{")) else 2
    for phrase in re.findall(r"\w+(?: +\w+)*", line):
        run = 0
        for word in phrase.split():
            run = 0 if _KEYWORD.fullmatch(word) else run + 1
            if run >= prose_has:
                return False
    return True


def _is_clerical(line: str) -> bool:
    """A field such as `Date: ...`, a line such as `Student A, ECE 220`, a rule of dashes or a to-do."""
    if _FIELD.match(line) or not re.search(r"\w", line):
        return True
    words = line.split()
    titled = all(word[0].isupper() or re.search(r"[\d@]|^\W+$|^(of|at|and|by)$", word) for word in words)
    return (
        titled
        and line.isascii()
        and not line.isupper()
        and bool(re.search(r"\d{3}|@|Universit|Student|Department", line))
    )
