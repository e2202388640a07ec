"""No library does the filtering or the equalising. Loading, showing, padding and counting are fine."""

import re
import sys

from grader.rubric.rules import OwnWork
from grader.style.code import Code
from grader.style.libraries import findings, matches, may_match, uses
from grader.style.outline import UNKNOWN
from grader.style.verdict import Verdict, failed, passed, review

_OPENCV = (
    *("filter2D", "sepFilter2D", "Sobel", "Scharr", "spatialGradient", "Laplacian", "Canny", "GaussianBlur"),
    *("medianBlur", "boxFilter", "bilateralFilter", "matchTemplate", "equalizeHist", "createCLAHE"),
)
_DOES_THE_WORK = (
    # These names are OpenCV's, whatever they are reached through.
    *(f"{owner}.{name}" for owner in ("cv2", "cv2.cv2", "cv", f"[{UNKNOWN}]") for name in _OPENCV),
    *("cv2.blur", "cv.blur", "cv2.stackBlur", "cv2.ximgproc", "numpy.convolve", "numpy.correlate"),
    *("scipy.ndimage.*", "scipy.signal.*", "scipy.misc.imfilter", "cupyx.scipy", "jax.scipy.signal"),
    *("skimage.filter.*", "skimage.filters.*", "skimage.feature.canny", "skimage.exposure.equalize*"),
    *(
        "PIL.ImageFilter",
        "PIL.ImageOps.equalize",
        "torch.*[cC]onv[123]d",
        "torch.conv*",
        "torchvision.*equalize",
    ),
    *("tensorflow.*[cC]onv[123][dD]", "tensorflow.image.sobel_edges", "kornia.filters", "kornia.enhance"),
    *("astropy.convolution", "mahotas.convolve*", "mahotas.sobel", "nppiFilter*"),
)
_HARMLESS = ("*.imread", "*.histogram")
_MAY_DO_THE_WORK = (
    *("numpy.gradient", "cv2.get*Kernel*", "scipy.signal.windows", "scipy.signal.gaussian"),
    *("skimage.exposure.cumulative_distribution", "PIL.ImageEnhance", "PIL.ImageOps.autocontrast"),
)
_SOUNDS_LIKE_THE_WORK = re.compile(r"convol|correlat|filter|sobel|blur|equali[sz]|clahe", re.IGNORECASE)


def check(code: Code, settings: OwnWork) -> Verdict:
    used = [
        each
        for each in uses(code, settings.functions)
        if not matches(each.name, (*settings.allow, *_HARMLESS))
    ]
    names = {each.name for each in used}
    doubtful = {name for name in names if matches(name, _MAY_DO_THE_WORK)}
    certain = {name for name in names - doubtful if matches(name, _DOES_THE_WORK)}
    if certain:
        places = findings((each for each in used if each.name in certain), "`{}` does the work for you.")
        return failed(
            f"A library filters or equalises the picture, on line {places[0].line} of {places[0].file}: "
            f"{places[0].message} Write that step yourself, with loops or array arithmetic.",
            places,
        )
    doubtful |= {name for name in names if may_match(name, _DOES_THE_WORK) or _is_suspect(name, code)}
    if doubtful:
        places = findings((each for each in used if each.name in doubtful), "This may do the work for you.")
        return review("A library may be doing the filtering or equalising. A person will decide.", places)
    return passed("The filtering and equalising are your own work.")


def _is_suspect(name: str, code: Code) -> bool:
    """A name that sounds like a filter, from a library that is not listed here."""
    package, *rest = name.split(".")
    is_own = any(package in file.path.removesuffix(".py").split("/") for file in code.files)
    if is_own or package in sys.stdlib_module_names or package == "std":
        return False
    return bool(rest and _SOUNDS_LIKE_THE_WORK.search(rest[-1]))
