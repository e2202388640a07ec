"""The steps of `grader apply hsl`."""

import numpy as np

KERNEL_X = np.array([[1, 0, -1], [2, 0, -2], [1, 0, -1]])
KERNEL_Y = KERNEL_X.T
MAX_LUMA = 510


def text(solution, picture) -> str:
    """The hue, saturation and luma of every pixel, as text."""
    H, S, L = (plane.tolist() for plane in _to_hsl(solution, picture))
    return "".join(
        f"H({x},{y}) = {H[y][x]}\nS({x},{y}) = {S[y][x]}\nL({x},{y}) = {L[y][x]}\n"
        for y, x in np.ndindex(picture.shape[:2])
    )


def round_trip(solution, picture):
    """To hue, saturation and luma, and back again."""
    return _to_rgb(solution, *_to_hsl(solution, picture))


def edges(solution, picture):
    """The length of the luma's gradient, with the strongest edge white."""
    lengths = np.hypot(*_gradients(solution, _to_hsl(solution, picture)[2]))
    return 255 * lengths / (lengths.max() or 1)


def sharpen(solution, picture):
    """Steepen the luma across each edge."""
    H, S, L = _to_hsl(solution, picture)
    return _to_rgb(solution, H, S, _sharpened(solution, L))


def sharpen_equalize(solution, picture):
    """Sharpen the luma and then equalise it, with no return to RGB in between."""
    H, S, L = _to_hsl(solution, picture)
    return _to_rgb(solution, H, S, solution.equalize_intensities(_sharpened(solution, L)))


def equalize(solution, picture):
    """Equalise the luma, without sharpening."""
    H, S, L = _to_hsl(solution, picture)
    return _to_rgb(solution, H, S, solution.equalize_intensities(L))


def _to_hsl(solution, picture):
    return solution.convert_RGB_to_HSL(picture[..., 0], picture[..., 1], picture[..., 2])


def _to_rgb(solution, H, S, L):
    return np.dstack(solution.convert_HSL_to_RGB(H, S, L))


def _gradients(solution, L):
    """With zeros for the border, where a solution may leave anything."""
    gradients = np.zeros((2, *L.shape))
    gradients[:, 1:-1, 1:-1] = np.stack(solution.compute_sobel_kernels(L))[:, 1:-1, 1:-1]
    return gradients


def _sharpened(solution, L):
    """Each inner pixel, in row order, adds to the nine lumas around it, which are clamped every time."""
    Gx, Gy = _gradients(solution, L)
    unit = 20 * np.hypot(Gx, Gy).max() / MAX_LUMA or 1
    height, width = L.shape
    luma = np.pad(L.astype(float), 1)
    # A luma hears first from the pixel above and to its left, whose kernel ends on it.
    for row, column in reversed(list(np.ndindex(3, 3))):
        reached = luma[row : row + height, column : column + width]
        reached += np.trunc(KERNEL_X[row, column] * Gx / unit + KERNEL_Y[row, column] * Gy / unit)
        np.clip(reached, 0, MAX_LUMA, out=reached)
    return luma[1:-1, 1:-1]
