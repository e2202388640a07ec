"""Decoding text files as people save them. Every text input goes through `decode_text`."""

import codecs
import re

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 1 << 16
_COOKIE = rb"(?:[^\r\n]*(?:\r\n?|\n))??[ \t]*(?:#|//|/\*)[^\r\n]*?coding[:=][ \t]*([-\w.]+)"
# How Windows-1252 uses its upper half: accents inside words, and punctuation on its own.
_WESTERN = (
    rb"(?<=[A-Za-z])[\x8a\x8c\x8e\x9a\x9c\x9e\xc0-\xff]{1,2}(?![\x80-\xff])"
    rb"|(?<![\x80-\xff])[\x8a\x8c\x8e\x9a\x9c\x9e\xc0-\xff](?=[A-Za-z ,.])"
    rb"|(?<![\x80-\xff])[\x80\x85\x91-\x97\x99\xa0-\xbf\xd7\xf7](?![\x80-\xff\\])"
)
_CYRILLIC = rb"[\xa8\xc0-\xff][\xb8\xe0-\xff]*(?![\x80-\xff\\])"
_ASCII_SAMPLE = r"#a+\u0041~{"  # Each kind of escape that some codec would act on.
_OTHER_CODE_PAGES = ["gb18030", "big5", "cp932", "cp949", "cp1251", "cp1253"]


def decode_text(data: bytes, *, keep_line_ends: bool = False) -> str:
    """The text in `data`, with no byte-order mark and with plain newlines. It never fails."""
    text = _decode(data).lstrip("\ufeff").rstrip("\0\x1a")
    return text if keep_line_ends else text.replace("\r\n", "\n").replace("\r", "\n")


def is_guesswork(data: bytes) -> bool:
    """Whether `decode_text` must guess a code page, and so may garble what is not ASCII."""
    return bool(data) and not (_wide_encoding(data) or _attempt(data, "utf-8") or _as_declared(data))


def _decode(data: bytes) -> str:
    if wide := _wide_encoding(data):
        return data.decode(wide, "replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    # Editors convert a file and leave its cookie behind, so valid UTF-8 comes before the cookie.
    return _attempt(data, "utf-8") or _as_declared(data) or _as_code_page(data)


def _attempt(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except (LookupError, ValueError):
        return ""


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES].rstrip(b"\0")
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) // 10, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _as_declared(data: bytes) -> str:
    cookie = re.match(_COOKIE, data[:1024])
    if not cookie:
        return ""
    encoding = cookie[1].decode()
    keeps_ascii = _attempt(_ASCII_SAMPLE.encode(), encoding) == _ASCII_SAMPLE
    return _attempt(data, encoding) if keeps_ascii else ""


def _as_code_page(data: bytes) -> str:
    """A double-byte code page must be recognised: its second bytes can be backslashes."""
    sample = data[:_SAMPLE_BYTES]
    high = len(re.findall(rb"[\x80-\xff]", sample))
    in_utf8 = len(sample.decode("utf-8", "ignore").encode()) - (len(sample) - high)
    if in_utf8 >= 0.8 * high or sum(map(len, re.findall(_WESTERN, sample))) >= 0.7 * high:
        return _as_western(data)
    chinese = _attempt(data, "gb18030")
    if chinese and _is_everyday_chinese(chinese[:_SAMPLE_BYTES]):
        return chinese
    if sum(map(len, re.findall(_CYRILLIC, sample))) >= 0.9 * high:
        return data.decode("cp1251", "replace")
    return _as_detected(data) or chinese or _as_western(data)


def _as_western(data: bytes) -> str:
    """Windows-1252, keeping any UTF-8 that was pasted into it."""
    stray = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
    return data.decode("utf-8", "surrogateescape").translate(stray)


def _is_everyday_chinese(text: str) -> bool:
    wide = re.sub(r"[\0-\x7f]+", "", text)
    # GB2312 puts punctuation and the common characters first. Cyrillic, misread, lands among the rare ones.
    return 2 * sum(lead < 0xD8 for lead in wide.encode("gb2312", "ignore")[::2]) > len(wide)


def _as_detected(data: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=_OTHER_CODE_PAGES, preemptive_behaviour=False).best()
    return str(best) if best else ""
