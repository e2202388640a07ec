"""Honest ways to write each toolbox function. Every combination of a function's options must pass.

Nothing here comes from the reference.
"""

import itertools
from functools import partial

import numpy as np

WAYS = {}
CUTS = {"truncate": np.trunc, "round": np.rint, "half up": lambda values: np.floor(values + 0.5)}
BORDERS = ("constant", "edge", "reflect", "symmetric", "wrap", "copied")
LUMINANCES = {
    "float": lambda p: p @ [0.299, 0.587, 0.114],
    "truncated": lambda p: np.trunc(p @ [0.299, 0.587, 0.114]),
    "rounded": lambda p: np.rint(p @ [0.299, 0.587, 0.114]),
    "fixed point": lambda p: p @ [76, 150, 29] // 256,
    "hundredths": lambda p: p @ [30, 59, 11] // 100,
    "tenths": lambda p: p @ [0.3, 0.6, 0.1],
    "whole tenths": lambda p: p @ [3, 6, 1] // 10,
    "Rec. 709": lambda p: np.trunc(p @ [0.2126, 0.7152, 0.0722]),
}
RANDOM = np.random.RandomState(1)


def ways(**options):
    def register(function):
        WAYS[function.__name__] = {
            ", ".join(f"{key}={value}" for key, value in chosen.items()): partial(function, **chosen)
            for chosen in (dict(zip(options, each)) for each in itertools.product(*options.values()))
        }

    return register


def store(values, cut):
    return np.clip(CUTS[cut](values), 0, 255)


@ways(cut=CUTS, real=("f4", "f8"))
def brightness(image, factor, cut, real):
    return store(image.astype(real) * factor, cut)


@ways(cut=CUTS, luminance=LUMINANCES, mean=("float", "truncated", "rounded"))
def contrast(image, factor, cut, luminance, mean):
    grey = {"float": float, "truncated": int, "rounded": round}[mean](LUMINANCES[luminance](image).mean())
    return store(grey + factor * (image.astype(float) - grey), cut)


@ways(cut=CUTS, luminance=LUMINANCES)
def saturation(image, factor, cut, luminance):
    grey = LUMINANCES[luminance](image)[..., None]
    return store(grey + factor * (image.astype(float) - grey), cut)


@ways(cut=CUTS, real=("f4", "f8"))
def gamma(image, value, cut, real):
    if value <= 0:
        return image if value else image * 0
    return store((image.astype(real) / 255) ** (1 / value) * 255, cut)


@ways(empty=((0,), (0, 0), (0, 0, 3), (4, 0, 3)))
def crop(image, x, y, w, h, empty):
    if x < 0 or y < 0 or w <= 0 or h <= 0 or x >= image.shape[1] or y >= image.shape[0]:
        return np.zeros(empty)
    return image[y : y + h, x : x + w]


@ways(form=("shift", "f4", "f8"))
def quantize(image, nbits, form):
    if form == "shift":
        return (image.astype(int) >> (8 - nbits)) * 255 // (2**nbits - 1)
    return np.floor(255 * np.floor(image.astype(form) / 256 * 2**nbits) / (2**nbits - 1))


@ways(channels=(1, 3), noise=("real", "hundredths", "both ends"), step=("floor", "truncate"))
def random_dither(image, nbits, channels, noise, step):
    shape = (*image.shape[:2], channels)
    added = RANDOM.rand(*shape) if noise == "real" else RANDOM.randint(0, 100 + (noise == "both ends"), shape) / 100
    q = {"floor": np.floor, "truncate": np.trunc}[step](image / 256 * 2**nbits + added - 0.5)
    return np.floor(255 * np.clip(q, 0, 2**nbits - 1) / (2**nbits - 1))


@ways(
    pick=("formula", "nearest"),
    kept_as=("float", "clamped float", "truncated bytes", "rounded bytes", "floored", "single, from 0 to 1"),
    edge=("shared", "dropped", "wrapped", "not passed on"),
    order=("rows", "odd rows backward", "even rows backward"),
)
def floyd_steinberg_dither(image, nbits, pick, kept_as, edge, order):
    top, (height, width) = 2**nbits - 1, image.shape[:2]
    keep = {
        "float": lambda v: v,
        "clamped float": lambda v: min(max(v, 0), 255),
        "truncated bytes": lambda v: min(max(int(v), 0), 255),
        "rounded bytes": lambda v: min(max(round(v), 0), 255),
        "floored": lambda v: v // 1,
        "single, from 0 to 1": lambda v: float(np.float32(v / 255)) * 255,
    }[kept_as]
    planes = image.transpose(2, 0, 1).tolist()
    for y, x in itertools.product(range(height), range(width)):
        on = -1 if order.startswith("odd" if y % 2 else "even") else 1
        x = x if on == 1 else width - 1 - x
        around = [(y, x + on, 7), (y + 1, x - on, 3), (y + 1, x, 5), (y + 1, x + on, 1)]
        if edge == "wrapped":
            around = [(j, i % width if j > y else i, w) for j, i, w in around]
        if edge == "not passed on" and not (0 < x < width - 1 and y < height - 1):
            around = []
        around = [(j, i, w) for j, i, w in around if j < height and 0 <= i < width]
        total = sum(w for _, _, w in around) if edge == "shared" else 16
        for plane in planes:
            old = plane[y][x]
            q = int(old / 256 * (top + 1)) if pick == "formula" else round(old / 255 * top)
            plane[y][x] = new = 255 * min(max(q, 0), top) // top
            for j, i, w in around:
                plane[j][i] = keep(plane[j][i] + (old - new) * w / total)
    return np.array(planes).transpose(1, 2, 0)


def filtered(values, kernel, border):
    down, across = (side // 2 for side in kernel.shape)
    margins = [(down, down), (across, across), (0, 0)][: values.ndim]
    padded = np.pad(values.astype(float), margins, "edge" if border == "copied" else border)
    windows = np.lib.stride_tricks.sliding_window_view(padded, kernel.shape, axis=(0, 1))
    result = (windows * kernel).sum(axis=(-2, -1))
    if border == "copied":
        inner = np.s_[down : len(values) - down, across : values.shape[1] - across]
        result, middle = values.astype(float), result[inner]
        result[inner] = middle
    return result


@ways(cut=CUTS, border=BORDERS, weights=("truncated", "rounded", "real", "two passes"))
def blur(image, n, cut, border, weights):
    line = np.exp(-((np.arange(n) - n // 2) ** 2) / (2 * (n // 2 / 2) ** 2))[None]
    if weights == "two passes":
        first = store(filtered(image, line / line.sum(), border), cut)
        return store(filtered(first, line.T / line.sum(), border), cut)
    kernel = line * line.T
    kernel = {"truncated": np.trunc, "rounded": np.rint, "real": np.array}[weights](kernel / kernel[0, 0])
    return store(filtered(image, kernel, border) / kernel.sum(), cut)


@ways(cut=CUTS, border=BORDERS)
def sharpen(image, cut, border):
    return store(filtered(image, np.array([[-1, -2, -1], [-2, 19, -2], [-1, -2, -1]]), border) / 7, cut)


@ways(
    luminance=LUMINANCES,
    border=("constant", "reflect", "copied"),
    of=("picture", "gradients", "sizes", "byte sizes", "lengths", "byte lengths"),
)
def edge_detect(image, threshold, luminance, border, of):
    """`of` says what the luminance is taken of."""
    grey, kernel = LUMINANCES[luminance], np.outer([1, 2, 1], [1, 0, -1])
    gx, gy = (filtered(grey(image) if of == "picture" else image, each, border) for each in (kernel, kernel.T))
    limit = (lambda values: store(values, "truncate")) if of.startswith("byte") else np.array
    if of.endswith("sizes"):
        gx, gy = limit(abs(gx)), limit(abs(gy))
    if of.endswith("lengths"):
        length = grey(limit(np.hypot(gx, gy)))
    else:
        length = np.hypot(gx, gy) if of == "picture" else np.hypot(grey(gx), grey(gy))
    return np.repeat(255 * (length >= threshold)[..., None], 3, axis=2)


def sample_rows(values, positions, sampling, width, pick, outside):
    """Resample the first axis."""
    count, positions = len(values), positions.astype(float)
    if sampling == 0:
        picks = {**CUTS, "floor": np.floor, "half down": lambda at: np.ceil(at - 0.5)}
        taps, weights = picks[pick](positions).astype(int)[:, None], np.ones((len(positions), 1))
    else:
        reach = int(np.ceil(sampling * width)) + 1
        taps = np.floor(positions).astype(int)[:, None] + np.arange(-reach, reach + 1)
        d = abs(taps - positions[:, None]) / width
        cubic = np.where(d < 1, np.polyval([7, -12, 0, 16 / 3], d), np.polyval([-7 / 3, 12, -20, 32 / 3], d))
        weights = np.where(d < sampling, 1 - d if sampling == 1 else cubic / 6, 0)
    exists = (taps >= 0) & (taps < count)
    total = (weights * exists if outside == "left out" else weights).sum(axis=1, keepdims=True)
    weights = weights * (exists | (outside in ("repeated", "wrapped"))) / np.where(total, total, 1)
    taken = values.take(taps, axis=0, mode="wrap" if outside == "wrapped" else "clip")
    return np.einsum("it,itjc->ijc", weights, taken)


def resampled(image, axes, sampling, cut, passes, outside):
    """`axes` has the positions and the filter's width for rows, then for columns."""
    pick, picks, cut = cut, cut, cut if cut in CUTS else "truncate"
    values = image.astype(float)
    for axis in (1, 0) if passes == "bytes, across first" else (0, 1):
        positions, width = axes[axis]
        if "to shrink" in picks:
            pick = picks.split()[0 if width > 1 else -3]
        values = sample_rows(values.swapaxes(0, axis), positions, sampling, width, pick, outside).swapaxes(0, axis)
        values = values if passes == "float" else store(values, cut)
    return store(values, cut)


PICKS = (*CUTS, "floor", "half down", "round to shrink, floor to enlarge", "floor to shrink, round to enlarge")
PASSES = ("float", "bytes, down first", "bytes, across first")


@ways(cut=PICKS, passes=PASSES, outside=("black", "left out", "repeated", "wrapped"), real=("f4", "f8"))
def scale(image, width, height, sampling, cut, passes, outside, real):
    zooms = np.array([height, width], real) / np.array(image.shape[:2], real)
    axes = [(np.arange(new, dtype=real) / zoom, max(1 / zoom, 1)) for new, zoom in zip((height, width), zooms)]
    return resampled(image, axes, sampling, cut, passes, outside)


@ways(cut=PICKS, passes=PASSES, outside=("black", "left out"), real=("f4", "f8"))
def shift(image, sx, sy, sampling, cut, passes, outside, real):
    axes = [(np.arange(length, dtype=real) - by, 1) for length, by in zip(image.shape, (sy, sx))]
    return resampled(image, axes, 0 if sx == int(sx) and sy == int(sy) else sampling, cut, passes, outside)


@ways(effect=("negative", "mirror", "turn", "stamp", "noise", "two tones"))
def fun(image, effect):
    return {
        "negative": 255 - image,
        "mirror": image[:, ::-1],
        "turn": np.rot90(image),
        "stamp": image[::2, ::2],
        "noise": image ^ RANDOM.randint(0, 16, image.shape),
        "two tones": 255 * (image > 127),
    }[effect]
