"""Reading picture files, in whatever form they were saved, and writing them."""

import io
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

from grader.errors import UsageError
from grader.rubric.arrays.pictures import MAX_PIXELS
from grader.storage.files import write_atomically
from grader.values.array_type import Array

SUFFIXES = {".png": "PNG", ".bmp": "BMP", ".ppm": "PPM", ".jpg": "JPEG", ".jpeg": "JPEG"}
_FORMATS = ("PNG", "BMP", "PPM", "JPEG")
# Pillow's names for the layouts of a grey PNG with few bits, and the largest sample of each.
_SHALLOW_GREYS = {"1": 1, "L;2": 3, "L;4": 15}


def read_picture(path: Path) -> Array:
    """The picture as upright (height, width, 4) bytes: red, green, blue, alpha."""
    too_large = f"{path}: the picture is larger than the limit of {MAX_PIXELS:,} pixels"
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=_FORMATS) as image:
            if image.width * image.height > MAX_PIXELS:
                raise UsageError(too_large)
            return _as_bytes(image, path)
    except Image.DecompressionBombError as error:
        raise UsageError(too_large) from error
    except UnidentifiedImageError as error:
        raise UsageError(
            f"{path}: this is not a PNG, BMP, PPM or JPEG picture that can be decoded"
        ) from error
    except (OSError, SyntaxError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise UsageError(f"{path}: the picture cannot be read: {cause}") from error


def write_picture(path: Path, rgba: Array) -> None:
    """In the format of the path's suffix, which is one of SUFFIXES."""
    with_alpha = keeps_alpha(path) and rgba[..., 3].min() < 255
    image, encoded = Image.fromarray(rgba if with_alpha else rgba[..., :3]), io.BytesIO()
    try:
        image.save(encoded, SUFFIXES[path.suffix.lower()], quality=95)
    except (OSError, ValueError) as error:
        raise UsageError(f"{path}: this format cannot hold {image.width}x{image.height} pixels") from error
    write_atomically(path, encoded.getvalue())


def keeps_alpha(path: Path) -> bool:
    return path.suffix.lower() == ".png"


def _as_bytes(image: ImageFile.ImageFile, path: Path) -> Array:
    """Pillow clips 16-bit grey to white, and finds a PNG's transparent colour only at 8 bits."""
    if image.mode == "F":
        raise ValueError("its values are floating-point numbers")
    layout = image.tile[0].args if image.format == "PNG" and image.tile else None
    upright = _upright(image)
    clear = image.info.get("transparency")
    if image.mode.startswith("I"):
        samples = np.asarray(upright)
        return _keyed([samples >> 8] * 3, samples == clear)
    if clear is not None and layout in _SHALLOW_GREYS:
        grey, largest = np.asarray(upright.convert("L")), _SHALLOW_GREYS[str(layout)]
        return _keyed([grey] * 3, grey == (clear & largest) * 255 // largest)
    if clear is not None and layout == "RGB;16B":
        high = np.asarray(upright)
        return _keyed([high], (high.astype(np.uint16) << 8 | _low_bytes(path) == clear).all(axis=-1))
    return np.array(upright.convert("RGBA"))


def _upright(image: Image.Image) -> Image.Image:
    return ImageOps.exif_transpose(image) or image


def _keyed(colours: list[Array], is_clear: Array) -> Array:
    return np.dstack([each.astype(np.uint8) for each in (*colours, np.where(is_clear, 0, 255))])


def _low_bytes(path: Path) -> Array:
    """Of a 16-bit colour PNG. Pillow keeps only the high byte, so it is told the other byte order."""
    with Image.open(path, formats=["PNG"]) as image:
        image.tile = [tile._replace(args="RGB;16L") for tile in image.tile]
        return np.asarray(_upright(image))
