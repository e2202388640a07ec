import contextlib
import gzip
import io
import random
import tarfile
import zipfile

import pytest

from grader.errors import SubmissionError
from grader.submission import limits

PYTHON = b"def shade(x):\n    return x + 1\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(files, mode="w:gz"):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


@pytest.fixture
def read_bytes(read, tmp_path):
    def read_bytes(data, name="work.zip"):
        (tmp_path / name).write_bytes(data)
        return read(tmp_path / name)

    return read_bytes


@pytest.mark.parametrize("pack", [zipped, tarred, lambda f: tarred(f, "w"), lambda f: tarred(f, "w:bz2")])
def test_an_enclosing_folder_and_clutter(read_bytes, pack):
    files = {"./hw/hsl.py": PYTHON, "hw/cat.png": b"x", "__MACOSX/hw/._hsl.py": b"\0"}
    submission = read_bytes(pack(files | {"hw/v/pyvenv.cfg": b"", "hw/v/bin/tool": b"x"}), "upload")
    assert (submission.main.text, submission.data) == (PYTHON.decode(), (("cat.png", b"x"),))


def test_one_nested_archive_but_not_two(read_bytes):
    inner = tarred({"hsl.py": PYTHON})
    assert read_bytes(zipped({"a/inner.tgz": inner, "report.pdf": b"%PDF"})).name == "hsl.py"
    with pytest.raises(SubmissionError):
        read_bytes(zipped({"middle.zip": zipped({"inner.tgz": inner})}))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_names_cannot_lead_outside(read_bytes, pack):
    files = {
        "../../hsl.py": PYTHON,
        "/abs/a.bin": b"",
        "..\\b.bin": b"",
        "C:/c.bin": b"",
        "abs": b"",
        "e\x1b": b"",
    }
    assert sorted(dict(read_bytes(pack(files)).data)) == ["C_/c.bin", "abs/a.bin", "b.bin", "e_"]


def test_links_are_not_read(read_bytes):
    link = zipfile.ZipInfo("hsl.py")
    link.external_attr = 0o120777 << 16
    member = tarfile.TarInfo("hsl.py")
    member.type, member.linkname = tarfile.SYMTYPE, "../answer.py"
    for data in (zipped({link: "../answer.py"}), member.tobuf() + bytes(1024)):
        with pytest.raises(SubmissionError, match="is a link"):
            read_bytes(data)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (zipped({}), "holds no files"),
        (zipped({"hsl.py": PYTHON})[:-30], "damaged"),
        (tarred({"hsl.py": PYTHON})[:60], "damaged"),
        (zipped({"hsl.py": PYTHON}, zipfile.ZIP_BZIP2), "unusual compression"),
        (zipped({"[Content_Types].xml": b"x", "word/document.xml": b"x"}), "Office document"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_useless_archives_say_why(read_bytes, data, message):
    with pytest.raises(SubmissionError, match=message):
        read_bytes(data)


@pytest.mark.parametrize("kind", [tarfile.REGTYPE, tarfile.GNUTYPE_LONGNAME])
def test_a_tar_header_cannot_ask_for_too_much(read_bytes, kind):
    member = tarfile.TarInfo("big")
    member.type, member.size = kind, 1 << 32
    with pytest.raises(SubmissionError, match="unpacks to more than 256 MB"):
        read_bytes(gzip.compress(member.tobuf()))


@pytest.mark.parametrize("pack", [zipped, tarred])
@pytest.mark.parametrize("limit", ["ARCHIVE_BYTES", "EXPANDED_BYTES", "FILE_COUNT", "ARCHIVE_ENTRIES"])
def test_each_limit_is_enforced(read_bytes, monkeypatch, pack, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(SubmissionError, match="only the files that you wrote"):
        read_bytes(pack({"hsl.py": PYTHON, "a": b"", "b": b""}))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_a_huge_member_is_left_out(read_bytes, monkeypatch, pack):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    submission = read_bytes(pack({"film.mp4": bytes(5000), "hsl.py": PYTHON}))
    assert "film.mp4" in submission.notes[0].message


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: tarred(files, "w")[:2048]])
def test_damage_anywhere_gives_a_message_or_the_work(read_bytes, pack):
    whole, rng, read_whole = pack({"hsl.py": PYTHON, "a.txt": b"hello"}), random.Random(1), 0
    for _ in range(150):
        data = bytearray(whole)
        data[rng.randrange(len(data))] = rng.randrange(256)
        with contextlib.suppress(SubmissionError):
            read_whole += read_bytes(data).language == "python"
    assert 0 < read_whole < 150
