"""Each kind of file is put together here byte by byte, so that Pillow is not its own witness."""

import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from grader.errors import UsageError
from grader.values.arrays.pictures.files import read_picture, write_picture

GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
CHANNELS = {GREY: 1, RGB: 3, PALETTE: 1, GREY_ALPHA: 2, RGBA: 4}
ADAM7 = ((0, 0, 8, 8), (0, 4, 8, 8), (4, 0, 8, 4), (0, 2, 4, 4), (2, 0, 4, 2), (0, 1, 2, 2), (1, 0, 2, 1))
HEIGHT, WIDTH = 9, 11
COLOURS = np.random.RandomState(2).randint(0, 256, (256, 4), np.uint8)


def samples(depth, *channels):
    return np.random.RandomState(depth).randint(0, 2**depth, (HEIGHT, WIDTH, *channels))


def packed(row, depth):
    return np.packbits(row.reshape(-1, 1) >> np.arange(depth)[::-1] & 1).tobytes()


def png(values, kind, depth, interlaced, **chunks):
    passes = [values[y::down, x::across] for y, x, down, across in ADAM7] if interlaced else [values]
    data = b"".join(b"\0" + packed(row, depth) for each in passes for row in each)
    header = struct.pack(">2I5B", WIDTH, HEIGHT, depth, kind, 0, 0, interlaced)
    parts = {"IHDR": header, **chunks, "IDAT": zlib.compress(data), "IEND": b""}
    named = (name.encode() + body for name, body in parts.items())
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in named
    )


def bmp(rows, depth, table=b"", *, compression=0, header_size=40, top_down=False):
    padded = [row + bytes(0 if compression in (1, 2) else -len(row) % 4) for row in rows]
    data = b"".join(padded if top_down else padded[::-1])
    header = struct.pack("<IHHHH", 12, WIDTH, HEIGHT, 1, depth)
    if header_size > 12:
        fields = (header_size, WIDTH, -HEIGHT if top_down else HEIGHT, 1, depth, compression, len(data))
        header = struct.pack("<IiiHHII", *fields).ljust(header_size, b"\0")
    start = 14 + len(header) + len(table)
    return b"BM" + struct.pack("<3I", start + len(data), 0, start) + header + table + data


def opaque(colours):
    return np.dstack([colours, np.full(colours.shape[:2], 255)])


@pytest.fixture
def read(tmp_path):
    def save_and_read(content):
        (tmp_path / "picture").write_bytes(content)
        return read_picture(tmp_path / "picture")

    return save_and_read


@pytest.mark.parametrize("interlaced", [False, True])
@pytest.mark.parametrize(
    ("kind", "depth"),
    [
        (GREY, 1),
        (GREY, 2),
        (GREY, 4),
        *((kind, depth) for kind in (GREY, RGB, GREY_ALPHA, RGBA) for depth in (8, 16)),
    ],
)
def test_png_samples(read, kind, depth, interlaced):
    values = samples(depth, CHANNELS[kind])
    values[0, 1] = values[0, 0] ^ 1  # At 16 bits, only its low byte differs from the transparent colour's.
    levels = values >> 8 if depth == 16 else values * 255 // (2**depth - 1)
    expected = levels[..., [0, 0, 0, 1][: CHANNELS[kind] + 2]] if kind in (GREY, GREY_ALPHA) else levels
    expected = opaque(expected) if kind in (GREY, RGB) else expected
    assert np.array_equal(read(png(values, kind, depth, interlaced, gAMA=struct.pack(">I", 35000))), expected)
    if kind in (GREY, RGB):
        expected[(values == values[0, 0]).all(axis=-1), 3] = 0
        assert np.array_equal(
            read(png(values, kind, depth, interlaced, tRNS=packed(values[0, 0], 16))), expected
        )


@pytest.mark.parametrize("depth", [1, 2, 4, 8])
def test_png_palettes(read, depth):
    values, palette = samples(depth), COLOURS[: 2**depth]
    colours, alphas = palette[:, :3].tobytes(), palette[:, 3].tobytes()
    assert np.array_equal(read(png(values, PALETTE, depth, True, PLTE=colours)), opaque(palette[values, :3]))
    assert np.array_equal(
        read(png(values, PALETTE, depth, False, PLTE=colours, tRNS=alphas)), palette[values]
    )


@pytest.mark.parametrize("depth", [1, 4, 8])
@pytest.mark.parametrize(
    "form", [{}, {"top_down": True}, *({"header_size": size} for size in (12, 108, 124))]
)
def test_bmp_palettes(read, depth, form):
    values = samples(depth)
    table = COLOURS[: 2**depth, : 3 if form.get("header_size") == 12 else 4].tobytes()
    content = bmp([packed(row, depth) for row in values], depth, table, **form)
    assert np.array_equal(read(content), opaque(COLOURS[values, 2::-1]))


@pytest.mark.parametrize(("depth", "compression"), [(8, 1), (4, 2)])
def test_bmp_runs(read, depth, compression):
    values = samples(depth)
    rows = [b"".join(bytes([1, value << 8 - depth]) for value in row) + b"\0\0" for row in values]
    content = bmp(rows, depth, COLOURS[: 2**depth].tobytes(), compression=compression)
    assert np.array_equal(read(content), opaque(COLOURS[values, 2::-1]))


@pytest.mark.parametrize(
    ("depth", "masks", "declared"),
    [
        (16, (0x7C00, 0x3E0, 0x1F), False),
        (16, (0xF800, 0x7E0, 0x1F), True),
        (24, (0xFF0000, 0xFF00, 0xFF), False),
        (32, (0xFF0000, 0xFF00, 0xFF), False),
        (32, (0xFF0000, 0xFF00, 0xFF), True),
    ],
)
def test_bmp_colours(read, depth, masks, declared):
    values = samples(min(depth, 24))
    rows = [b"".join(int(value).to_bytes(depth // 8, "little") for value in row) for row in values]
    content = bmp(rows, depth, struct.pack("<3I", *masks) * declared, compression=3 * declared)
    assert np.array_equal(read(content), opaque(np.dstack([(values & mask) * 255 // mask for mask in masks])))


def test_ppm_with_a_comment_and_with_16_bits(read):
    values = samples(8, 3)
    assert np.array_equal(read(b"P6\n# a note\n11 9\n255\n" + packed(values, 8)), opaque(values))
    assert np.array_equal(read(b"P6 11 9 65535\n" + packed(values * 257, 16)), opaque(values))
    assert np.array_equal(read(b"P5 11 9 65535\n" + packed(values[..., 0] * 257, 16))[..., 1], values[..., 0])


def test_a_jpeg_is_turned_upright(tmp_path):
    image, exif = Image.new("L", (32, 16)), Image.Exif()
    image.paste(255, (0, 0, 16, 16))
    exif[0x0112] = 6
    image.save(tmp_path / "turned.jpg", exif=exif)
    picture = read_picture(tmp_path / "turned.jpg")
    assert (picture.shape, picture[0, 0, 0], picture[-1, 0, 0]) == ((32, 16, 4), 255, 0)


@pytest.mark.parametrize(
    "content",
    [
        bmp([bytes(4 * WIDTH)] * HEIGHT, 32, struct.pack("<3I", 0xFF000000, 0xFF0, 0xFF0000), compression=3),
        png(samples(8, 3), RGB, 8, False)[:100],
        b"Pf\n1 1\n-1.0\n\0\0\0\0",
        b"P6 6000 6000 255\n",
        b"GIF89a",
        b"",
    ],
    ids=["bit masks", "cut short", "floats", "too large", "another format", "empty"],
)
def test_what_cannot_be_read_is_refused_by_name(read, tmp_path, content):
    with pytest.raises(UsageError) as error:
        read(content)
    assert str(error.value).startswith(str(tmp_path / "picture"))


def test_a_picture_too_wide_for_its_format_is_refused(tmp_path):
    with pytest.raises(UsageError, match="cannot hold 70000x1 pixels"):
        write_picture(tmp_path / "wide.jpg", np.zeros((1, 70000, 4), np.uint8))
    assert not list(tmp_path.iterdir())
