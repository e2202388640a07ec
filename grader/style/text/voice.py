"""Who speaks in a paragraph: the student, the course, a marker or a library's author."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_STUDENT = re.compile(
    r"""(?<!Part\ )(?<!Phase\ )\bI(?:['\u2019](?:m|ve|d|ll)\b|\ [a-z]{2})
    |(?i:\bmy\b|\bi\ (?:\w+ed|use|wrote|made|did|had|have|am|was|first|then|also)\b
      |\bwe\ (?:(?:have|first|then|also|were)\ )?(?!provided|included|supplied|need)(?:\w+ed|wrote|made
      |built|chose)\b
      |\bour\ (?:program|code|implementation|solution|approach|group|team)\b
      |我(?!们)|私|저는|제가|\b(?:ich|meine?[mnrs]?|je|j'ai|mon|mi|hice|implementé|usé|meu|minha|fiz
      |мо[яйеё]|я)\b)
    """,
    re.VERBOSE,
)
_COURSE = re.compile(
    r"""\byou(?:['\u2019]ll|\ (?:will|must|should|shall|need\ to|have\ to|may\ (?:not|assume|use|work)
        |are\ (?:not\ )?(?:asked|required|expected|going|to|given|provided|allowed|free|encouraged)))\b
     (?!\ (?:see|get|find|notice|have\ (?!to)|need\ (?!to)|(?:need\ to\ )?(?:install|run|compile|pass|type)))
    |\b(?:asks?|has|have|gives?|for|teach(?:es)?)\ you\b
    |\byour\ (?:\w+\ )?(?:task|job|goal|code|program|solution|implementation|submission|function|work|answer
        |report|assignment|repo\w*|partner|ta|instructor)s?\b
    |\bstudents?\ (?:will|should|must|are|may|need|implement|write|learn|complete)\b
    |\b(?:each|every)\ student\b
    |\bwe\ (?:have\ |will\ )?(?:provided?|supplied|supply|grade|recommend|expect|suggest|encourage)\b
    |\bdue(?:\ (?:date|on|by|at|\w+day)\b|:)|\bdeadline:|\blate\ (?:submissions|penalt|policy|work)
    |\boffice\ hours:
    |\blearning\ (?:objectives|goals|outcomes)|\bworth\ \d+|\(\d+\ (?:points|pts|marks)\)
    |\bwill\ be\ (?:graded|marked)
    |\b(?:must|should|to)\ be\ (?:implemented|submitted|completed|written|handed|filled|modified)
    |\b(?:is|are)\ (?:already\ )?(?:provided|supplied)\b(?!\ (?:as|by\ the\ (?:user|caller)))
    |\b(?:gold|reference|staff)\ (?:solution|version|program)|\b(?:starter|skeleton)\ (?:code|files?)
    |(?:^|[.:!]\ )[\W\d]{0,9}(?:implement|complete|fill\ in|submit|hand\ in|turn\ in
        |write\ (?:an?|the)\ (?:\w+\ )?
        (?:function|program)|(?:do\ not|don't)\ (?:modify|change|edit|use|share)|be\ sure
        |make\ sure\ (?:to|you))\b
    |你(?:需要|将|的任务|必须|应该)|请(?:实现|完成|提交|勿|不要)|截止|提交方式|してください|하시오|하세요
    |\b(?:debes|deberás?|tienes\ que|fecha\ de\ entrega|vous\ (?:devez|allez)|à\ rendre|você\ deve|abgabe
        |(?:implementieren|schreiben)\ sie|sie\ sollen|реализуйте|вам\ (?:нужно|необходимо))\b
    """,
    re.VERBOSE | re.MULTILINE,
)
_MARKER = re.compile(
    r"""^(?!\W{0,9}date)[^\d\n]{0,50}(?:\d\W[^\d\n]{0,30})?
     (?<![\d/.])\d{1,3}(?:\.\d+)?\ ?(?:/|out\ of)\ ?\d{1,3}
     (?:\ ?(?:pts|points|marks))?[\])]?(?:\ *$|\ +[-(]|\ \ )
    |(?:^\W{0,3}|[(\[])-\d{1,2}(?:\.\d+)?(?:\ ?(?:pts?|points?|marks?)\b|[:)\]]|\ +[a-z]{2})
    |\b(?:good|nice|great|excellent)\ (?:job|work|effort)\b|\bwell\ done\b|\b(?:graded|marked)\ by\b|\bregrade
    |^\W{0,9}(?:(?:total|final|your)\ )?(?:score|grade|mark|grader|marker|feedback|deductions?)\ ?:
    |\b(?:points?|marks?)\ (?:off|deducted|lost|awarded)|\b(?:full|partial|no)\ (?:marks|credit)\b
    |\bthe\ student\b
    |\byou\ (?:forgot|did|didn't|lost|missed|never|left|wrote|used|handled?)\b
    |\b(?:no|missing|lacks\ an?)\ (?:intro\w*|comments)\b|得分|扣\d*分|评语|\b(?:nota|note|punkte)\ ?:\ ?\d
    """,
    re.VERBOSE | re.MULTILINE,
)
_LIBRARY = re.compile(
    r"""\b(?:this|is\ an?(?:\ [\w,+/-]+){0,6})\ (?:library|package|toolkit|framework)\b|\bpull\ requests?\b
    |\bcontribut(?:ing|ions|ors)\b|\bbug\ reports?\b|\bchange\ ?log\b|\brelease\ notes\b
    |\b(?:public\ domain|single[-\ ](?:file|header)|header-only|latest\ version
        |no\ (?:external\ )?dependencies)\b
    """,
    re.VERBOSE,
)
_QUESTION = re.compile(r"[^.!?\n]{0,200}\?")


class Voice(NamedTuple):
    """How many signs there are of each speaker."""

    student: int
    course: int
    marker: int
    library: int

    @property
    def others(self) -> int:
        return self.course + self.marker + self.library


def voice_of(lines: Sequence[str]) -> Voice:
    by_line = "\n".join(line[:2_000].strip("*#/ \t\r") for line in lines)
    text = " ".join(by_line.split())
    # A handout's questions are put in the student's mouth: "How do I ...?"
    own = _STUDENT.findall(_QUESTION.sub("", text) if "?" in text else text)
    signs = (_COURSE.findall(text.lower()), _MARKER.findall(by_line.lower()), _LIBRARY.findall(text.lower()))
    return Voice(len(own), *map(len, signs))
