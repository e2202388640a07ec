"""Reading picture files, in whatever form they were saved."""

import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from grader.arrays import Array
from grader.errors import UsageError
from grader.rubric.groups import MAX_PIXELS

_FORMATS = ("PNG", "BMP", "PPM", "JPEG")


def read_picture(path: Path) -> Array:
    """The picture as upright (height, width, 4) bytes: red, green, blue, alpha."""
    too_large = f"{path}: the picture is larger than the limit of {MAX_PIXELS:,} pixels"
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=_FORMATS) as image:
            if image.width * image.height > MAX_PIXELS:
                raise UsageError(too_large)
            return _as_bytes(ImageOps.exif_transpose(image) or image)
    except Image.DecompressionBombError as error:
        raise UsageError(too_large) from error
    except UnidentifiedImageError as error:
        raise UsageError(
            f"{path}: this is not a PNG, BMP, PPM or JPEG picture that can be decoded"
        ) from error
    except (OSError, SyntaxError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise UsageError(f"{path}: the picture cannot be read: {cause}") from error


def _as_bytes(image: Image.Image) -> Array:
    if not image.mode.startswith("I"):
        return np.array(image.convert("RGBA"))
    # Pillow's own conversion clips 16-bit grey to white.
    levels = np.asarray(image)
    grey = (levels >> 8).astype(np.uint8)
    alpha = np.where(levels == image.info.get("transparency", -1), 0, 255).astype(np.uint8)
    return np.stack([grey, grey, grey, alpha], axis=-1)
