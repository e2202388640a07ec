import codecs
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.storage.text import decode_text


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_each_form_gives_the_same_text(encoding, newline):
    text = "# Größe, café \u2013 90°\nx = 1\n"
    assert decode_text(text.replace("\n", newline).encode(encoding)) == text


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("gbk", "// 计算直方图\nint x;\n"),
        ("gbk", "int x; // 计算H和S的值\n"),
        ("gbk", "张三,1\n"),
        ("cp1252", 'puts("caf\u00e9\\n");\n'),
        ("cp1252", "Müller;Größe\n"),
        ("cp1252", "Élodie à l\u2019école\n"),
        ("cp1251", "101,Тест Работа\n"),
        ("cp1251", "# Вычисляем гистограмму яркости для каждого пикселя\n"),
    ],
)
def test_code_pages_are_told_apart(encoding, text):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("encoding", "comment"), [("gbk", "计算誠"), ("gbk", "誠"), ("cp932", "これは変換の表")]
)
def test_a_trail_byte_is_no_backslash(encoding, comment):
    data = f"// {comment}\nint x;\n".encode(encoding)
    assert b"\\\n" in data
    assert "\\" not in decode_text(data)
    assert decode_text(data).endswith("\nint x;\n")


def test_a_cookie_counts_unless_the_file_is_utf8():
    text = "#!/usr/bin/python\n# coding: koi8-r\n# да\n"
    assert decode_text(text.encode("koi8-r")) == decode_text(text.encode()) == text


@pytest.mark.parametrize(
    "cookie", ["utf-8", "nonsense", "utf-16", "zlib", "unicode_escape", "raw_unicode_escape"]
)
def test_a_wrong_cookie_is_passed_over(cookie):
    text = f"# coding: {cookie}\ns = 'caf\u00e9\\ud800'\n"
    assert decode_text(text.encode("cp1252")) == text


def test_utf8_with_a_pasted_byte_keeps_both():
    assert decode_text(codecs.BOM_UTF8 + "计算直方图 ".encode() + b"caf\xe9") == "计算直方图 café"


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(st.binary(max_size=60))
def test_any_bytes_give_text_that_can_be_saved(data):
    assert b"\r" not in decode_text(data).encode()


def test_utf8_needs_no_detector():
    code = "import sys, grader.storage.text as t; t.decode_text('é'.encode())"
    code += "; sys.exit('charset_normalizer' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_an_accented_initial_is_western():
    assert decode_text('"Student, É.",101'.encode("cp1252")) == '"Student, É.",101'
