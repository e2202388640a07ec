"""The files that the how-to pages take a reader to have."""

import shutil
import zipfile

from PIL import Image

from tests.support import ROOT

HSL = ROOT / "reference/hsl/hsl.py"


def _inbox(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(HSL, "studenta_101_9001_hsl.py")
        archive.write(ROOT / "student_template/hsl/hsl.py", "studentb_102_9002_hsl.py")


def _gradebook(path):
    path.write_text(
        "Student,ID,SIS Login ID,Section,hsl (7)\n"
        "Points Possible,,,,100\n"
        '"A, Student",101,a,One,\n'
        '"B, Student",102,b,One,\n'
    )


def _photo(path):
    with Image.open(ROOT / "datasets/cat.png") as picture:
        picture.convert("RGB").resize((48, 32)).save(path)


SAMPLES = {
    "hsl.py": lambda path: shutil.copy(HSL, path),
    "functions.c": lambda path: shutil.copy(ROOT / "reference/filters/solutions/functions.c", path),
    "submissions.zip": _inbox,
    "gradebook.csv": _gradebook,
    "photo.jpg": _photo,
}
