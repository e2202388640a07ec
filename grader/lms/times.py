"""Times as platforms write them, read the same in every locale."""

import re
import unicodedata
from datetime import datetime

_ENGLISH = "january february march april may june july august september october november december"
# As they stand in a date.
_OTHER_LANGUAGES = (
    "januar februar märz april mai juni juli august september oktober november dezember",
    "jänner februar marts april maj juni juli august september oktober november desember",
    "januari februari maart april mei juni juli augustus september oktober november december",
    "januari februari mars april maj juni juli augusti september oktober november december",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "gener febrer març abril maig juny juliol agost setembre octubre novembre desembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня",
)
_MONTHS = {
    **{name[:size]: number for number, name in enumerate(_ENGLISH.split(), 1) for size in (3, 4, 9)},
    **{name: number for names in _OTHER_LANGUAGES for number, name in enumerate(names.split(), 1)},
}
# The Polish word for November is October in Croatian, which has a full stop after the day.
_CROATIAN = re.compile(r"\d\. listopada")
_NUMERIC = re.compile(r"(\d{4}-\d\d-\d\d)[-T ](\d\d)[-:](\d\d)(?:[-:](\d\d))?(?:\.\d+)? ?(Z|[-+]\d\d:?\d\d)?")
_WORDED = re.compile(
    r"(?:[^\s\d:]+ )?(?:(?P<month>[^\W\d]+)\.? (?P<day>\d\d?)"
    r"|(?P<day2>\d\d?)\.? (?:de |d['\u2019])?(?P<month2>[^\W\d]+)\.?),? "
    r"(?:de )?(?P<year>\d{4}),? (?:às )?(?P<hour>\d\d?)[:_.]?(?P<minute>\d\d) ?(?:(?P<half>[ap])\.? ?m\.?)?"
)
_EAST_ASIAN = re.compile(r"(\d{4})年 ?(\d\d?)月 ?(\d\d?)日 ?(?:\(\w+\)|星期\w)? ?(\d\d?):(\d\d)")


def parse_time(text: str) -> datetime | None:
    """Reads `2026-03-01 09:30 -08:00`, `Mar 1, 2026 930 AM` and `Sonntag, 1. März 2026, 09:30`.

    Never guesses: None for 01/03/2026, and for a month that it does not know.
    """
    text = " ".join(unicodedata.normalize("NFC", text).split())
    try:
        if found := _NUMERIC.fullmatch(text):
            return datetime.fromisoformat(
                f"{found[1]}T{found[2]}:{found[3]}:{found[4] or '00'}{found[5] or ''}"
            )
        if found := _EAST_ASIAN.fullmatch(text):
            year, month, day, hour, minute = map(int, found.groups())
            return datetime(year, month, day, hour, minute)
        if (found := _WORDED.fullmatch(text.lower())) and not _CROATIAN.search(text):
            month, hour = _MONTHS[found["month"] or found["month2"]], int(found["hour"])
            if found["half"]:
                hour = hour % 12 + (12 if found["half"] == "p" else 0)
            day = int(found["day"] or found["day2"])
            return datetime(int(found["year"]), month, day, hour, int(found["minute"]))
    except (KeyError, ValueError):
        pass
    return None


def time_at_end(text: str) -> datetime | None:
    """The time with which a sentence ends."""
    words = text.split()[-12:]
    return next(filter(None, (parse_time(" ".join(words[index:])) for index in range(len(words)))), None)


def mentions_time(text: str) -> bool:
    """Whether it has a year and a time of day, in any language."""
    return bool(re.search(r"(?<!\d)\d{4}(?!\d).*\d[:.h]\d\d(?!\d)", text))
