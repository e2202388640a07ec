"""The texts with which a program, in Python, C or C++, compares a value that it has read."""

import re

_MOST = 20
_TEXT = r"""["']([\w+*/%^=<>?!.-]{1,30})["']"""
_TIDYING = r"(?:\.(?:lower|upper|strip|casefold|c_str)\(\)|\[0\])*"


def compared_texts(code: str, *spellings: str) -> list[str]:
    names = "|".join(map(re.escape, filter(None, spellings))) or "$^"
    value = rf"(?<![\w.])(?:sys\.)?(?:{names})(?!\w){_TIDYING}"
    places = (
        rf"{value}\)?\s*[!=]=\s*{_TEXT}",
        rf"{_TEXT}\s*[!=]=\s*{value}",
        rf"cmp\s*\(\s*(?:{value}\s*,\s*{_TEXT}|{_TEXT}\s*,\s*{value})",
        rf"{value} (?:not )?in [(\[{{][^)\]}}]*",
    )
    found = [each[0] for place in places for each in re.finditer(place, code)]
    if switch := re.search(rf"\bswitch\s*\((?:\s*to\w+\s*\()?[\s*]*{value}[\s)]|\bmatch {value}:", code):
        found += re.findall(r"""\bcase\s+["'][^\n]*?["']\s*:""", code[switch.end() :])
    return list(dict.fromkeys(text for each in found for text in re.findall(_TEXT, each)))[:_MOST]
