import io
import struct
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from grader.values.arrays.wire.formats import FORMATS, NoPicture, find_bmp, write_bmp


def noise(width, height=3):
    return np.random.RandomState(width).randint(0, 256, (height, width, 3), np.uint8)


def saved(picture, kind, mode="RGB"):
    file = io.BytesIO()
    Image.fromarray(picture).convert(mode).save(file, kind)
    return file.getvalue()


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("width", [1, 2, 3, 4])
def test_pictures_pass_to_and_from_pillow(kind, width):
    picture = noise(width)
    assert np.array_equal(Image.open(io.BytesIO(FORMATS[kind].write(picture))), picture)
    found = FORMATS[kind].find(b"before " + saved(picture, kind) + b"after", 100)
    assert np.array_equal(found.picture, picture)
    assert found.rest == b"before after"


def test_the_input_has_the_header_that_simple_readers_need():
    data = write_bmp(noise(5))
    assert [struct.unpack_from("<I", data, at)[0] for at in (2, 10, 34)] == [len(data), 54, 3 * 16]


def test_a_bmp_may_have_32_bits_or_run_from_the_top():
    picture = noise(5)
    assert np.array_equal(find_bmp(saved(picture, "bmp", "RGBA"), 100).picture, picture)
    data = bytearray(write_bmp(picture))
    struct.pack_into("<i", data, 22, -3)
    assert np.array_equal(find_bmp(bytes(data), 100).picture, picture[::-1])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"BM, and words", "no BMP picture"),
        (write_bmp(noise(5))[:-9], "cut short"),
        (write_bmp(noise(50)), "cannot be right"),
        (saved(noise(5), "bmp", "P"), "8 bits a pixel"),
    ],
)
def test_what_is_wrong_with_a_bmp_is_named(data, words):
    with pytest.raises(NoPicture, match=words):
        find_bmp(data, 100)


@pytest.mark.parametrize("kind", FORMATS)
@given(at=st.integers(0, 34), damage=st.binary(min_size=1, max_size=8), length=st.integers(0, 110))
def test_no_damage_gives_a_traceback_or_a_large_array(kind, at, damage, length):
    data = FORMATS[kind].write(noise(5))
    for damaged in (data[:at] + damage + data[at + len(damage) :], data[:length]):
        with suppress(NoPicture):
            assert FORMATS[kind].find(damaged, 100).picture.size <= 100
