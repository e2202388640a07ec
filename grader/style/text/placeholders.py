"""What a template says to the student, told by its grammar, as the course may never have seen the template.

Every sentence here is in lower case, with single spaces.
"""

import re
from collections.abc import Iterable

from grader.style.text.words import words_of

_WORK = r"(?:code|solution|implementation|answer|function|method|logic|body|definition|class|routine|stub)s?"
_WRITE = (
    r"(?:write|implement|complete|finish|fill(?:\ in|\ out)?|insert|add|put|place|enter|type|provide|supply"
    r"|define|code|replace|modify|edit|start|begin)"
)
_OPENING = r"^\W*(?:(?:step|part|task|exercise|problem|question|q)\ ?\w{1,3}\W+)?(?:students?\W+|please\ )?"
_ORDER = re.compile(
    rf"""\byour\ (?:\w+\ ){{0,2}}(?:{_WORK}|intro\w*|helpers?|paragraph|name|program|task|job|work|changes
                                |comments?|algorithm|kernel|description|turn)\b
    |\b(?:code|solution|implementation|answer)\ (?:(?:should\ )?go(?:es)?\ |starts\ |ends\ )?here(?!,?\ \w)
    |\b{_WORK}\b.{{0,50}}\b(?:go(?:es)?|belongs)\ (?:here|below)\W*$
    |\b(?:you|students?)(?:'ll|\ will|\ must|\ should|\ are(?:\ \w+)?\ to|\ may)?(?:\ (?:need|have)\ to)?
     \ (?:not\ |only\ |also\ )?(?:implement|complete|fill\ in|edit|submit|lose|assume)\b
    |\byou(?:'ll|\ will|\ must|\ should|\ need\ to|\ may|\ can)\ (?:need\ to\ )?(?:not\ )?
     (?:write|modify|change|add|define|remove|delete|replace)\b.{{0,30}}\b(?:{_WORK}|helpers?|this|below
     |file)\b
    |(?:^\W*|[,;.]\ |please\ |you\ )
     (?:do\ not|don't|must\ not|should\ not)\ (?:modify|change|edit|remove|delete|touch|alter)\b
     .{{0,40}}\b(?:file|line|signature|prototype|header|anything|code|function|name|section|below|above)
    |{_OPENING}(?:fill\ in|implement|complete|finish|replace|write)\ (?:this
        |the\ (?:following|missing|rest\ of))
     \ (?:\w+\ )?(?:{_WORK}|lines?|comment|docstring|part|section)\b
    |{_OPENING}(?:fill\ in|implement|complete|replace|write)\ the\ (?:function|line|code|body)\b
    |{_OPENING}{_WRITE}\ (?:\w+\ ){{0,3}}{_WORK}\b.{{0,80}}\b(?:here|below)\W*$
    |{_OPENING}(?:remove|delete|replace|change|uncomment)\ (?:this|these|the)\ (?:\w+\ )?
     (?:lines?|statement|return|pass|placeholder|stub|comment|exception)\b
     .{{0,30}}\b(?:when|once|after|before|with\ (?:an?|the)\ (?:\w+\ )?{_WORK}|below|and\ write)\b
    |\bremember\ to\ (?:remove|delete|write)|\b(?:given|provided|written|done)\ (?:to|for)\ you\b
    |\bfeel\ free\b
    |\bto\ be\ (?:implemented|completed|written|filled)
    |\bleft\ (?:as\ an\ exercise|(?:to|for)\ (?:you|the\ student))
    |\b(?:see|read|refer\ to|consult)\ the\ (?:\w+\ )?(?:handout|readme|write-?up|spec\w*|instructions
        |assignment|wiki)
     \b(?!.{{40}})
    |\b(?:dummy|placeholder|temporary)\ (?:return|code|implementation)
    |\bso\ (?:that\ )?(?:\w+\ ){{1,3}}compiles\b
    |(?:approx\w*\.?|about|around|[~≈])\ ?\d+(?:-\d+)?\ lines?\b|^@@
    |你的(?:代码|程式|实现|答案|函数)|[请請]?在(?:此|这里|這裡|下面|下方).{{0,12}}(?:代码|程式|实现|编写
        |填写|补充|作答)
    |[请請](?:补全|补充|完成|实现|编写|填写|勿|不要)|ここに.{{0,12}}(?:コード|実装|記述|書)
    |여기에.{{0,20}}(?:코드|작성|구현)
    |\b(?:tu|su|seu|sua|votre|ton|ihre?n?|deine?n?|tuo|jouw|ваш\w*|сво\w+)
     \ (?:c[oó]digo|code|codice|soluci[oó]n|solução|solution|lösung|funci[oó]n|fonction|implement\w+|код
     |решение)\b
    |\b(?:à\ compléter|a\ completar|da\ completare|hier\ (?:\w+\ )?(?:implementieren|einfügen|ergänzen))
    |\b(?:complet\w+|implement\w+|escrib\w+|escreva|écri\w+)\ (?:\w+\ ){{0,3}}(?:aqu[ií]|ici)\W*$
    """,
    re.VERBOSE,
)
# A student may write these too.
_LIKE_AN_ORDER = re.compile(
    rf"""\byou(?:'ll|\ (?:will|must|should|need|may|might|are|have\ to))\b|\byour\b|^\W*hints?\b
    |^\W*(?:please|make\ sure\ (?:to|you)|be\ sure\ to|remember\ to|(?:do\ not|don't)\ forget)\b
    |{_OPENING}(?:implement|complete|finish)\b|{_OPENING}{_WRITE}\ (?:\w+\ ){{0,3}}(?:code|function|method)\b
    |\b(?:here|below)\W*$|\b\d+\ (?:pts|marks)\b|\(\d+\ points?\)|\bautograder\b
    """,
    re.VERBOSE,
)
# A sentence with no other words marks a place, and says nothing of what is done there.
_MARKING_WORDS = frozenset(
    words_of(
        "a an the this these that is are be to of in it me my our your own and or not no yet do does any all "
        "here below above between after before following rest only please student students learner solution "
        "code implementation implement implemented unimplemented answer function method body logic stub "
        "placeholder template skeleton starter provided given section part block area region line lines task "
        "exercise question problem begin begins beginning start starts end ends stop go goes write written "
        "fill out complete completed finish insert add put place enter edit editable change modify touch "
        "replace remove delete missing needed necessary required optional todo work graded challenge "
        "should must need needs if as helper helpers extra credit auto generated blank blanks"
    )
)

# Words for the writing of code, rather than for what the code does.
_ABOUT_THE_WRITING = re.compile(
    r"""cod(?:e|ing)|implement\w*|solution|answer|stub|placeholder|template|skeleton|starter|student|compiler?
    |delete|remove|replace|edit|modify|change|write|insert|complete|finish|statement|line|pass|todo|here
    |below|you|your
    |assignment|exercise|handout|instruction|submi\w+|grad(?:e|ed|ing)|provided|started|comment|uncomment
    |upload\w*|grader
    |hier|bitte|lösung|einfügen|aqu[ií]|c[oó]digo|soluci[oó]n|ici|qui|codice|здесь|код|решение""",
    re.VERBOSE,
)


def words_about_the_writing(words: Iterable[str]) -> int:
    return sum(bool(_ABOUT_THE_WRITING.fullmatch(word)) for word in {*words})


def is_placeholder(sentence: str) -> bool:
    if _ORDER.search(sentence):
        return True
    words = [word for word in words_of(sentence) if not word[0].isdigit()]
    return len(words) > 1 and _MARKING_WORDS.issuperset(words)


def is_order(sentence: str) -> bool:
    return bool(_ORDER.search(sentence))


def is_like_an_order(sentence: str) -> bool:
    return bool(_LIKE_AN_ORDER.search(sentence))
