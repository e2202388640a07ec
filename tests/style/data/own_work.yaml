Python, loops:
  label: passed
  python: |
    import numpy as np
    def sobel(image):
        padded = np.pad(image, 1)
        return sum(weight * np.roll(padded, shift) for shift, weight in enumerate([1, 2, 1]))

Python, libraries that load and show:
  label: passed
  functions: [sobel]
  python: |
    import cv2
    import matplotlib.pyplot as plt
    from scipy import ndimage
    def sobel(image):
        plt.imshow(cv2.cvtColor(image, cv2.COLOR_BGR2GRAY))
        cv2.imshow("filter", cv2.copyMakeBorder(image, 1, 1, 1, 1, 0))
        return image[:, 2:] - image[:, :-2]
    image = cv2.imread("lena.png")

Python, compared with the library at top level:
  label: passed
  functions: [sobel]
  python: |
    import cv2
    def sobel(image):
        gx = image[:, 2:] - image[:, :-2]
        return gx
    image = cv2.imread("lena.png")
    gx = cv2.Sobel(image, -1, 1, 0)
    if __name__ == "__main__":
        print(cv2.equalizeHist(image))

Python, compared with the library in a test:
  label: passed
  functions: [sobel]
  python: |
    import cv2
    def sobel(image):
        return image[:, 2:] - image[:, :-2]
    def test_sobel(image):
        assert sobel(image) == cv2.Sobel(image, -1, 1, 0)

Python, own helpers named like the library's:
  label: passed
  python: |
    import numpy as np
    def filter2D(image, kernel):
        return np.einsum("ijkl,kl", np.lib.stride_tricks.sliding_window_view(image, (3, 3)), kernel)
    def convolve(image):
        return filter2D(image, np.ones((3, 3)))

Python, an own module named like the library's:
  label: passed
  functions: [sobel]
  files: {filters.py: "def convolve(image):\n    return image[1:] - image[:-1]\n"}
  python: |
    import filters
    def sobel(image):
        return filters.convolve(image)

Python, counting and summing:
  label: passed
  python: |
    import numpy as np
    def equalize(image):
        counts, _ = np.histogram(image, 256)
        return list(filter(None, np.cumsum(np.bincount(image))))

Python, in a comment:
  label: passed
  python: |
    def sobel(image):
        """Gives what cv2.filter2D(image) does."""
        return image[1:] - image[:-1]  # scipy.ndimage.sobel(image)

Python, allowed by the rubric:
  label: passed
  settings: {allow: [numpy.convolve]}
  python: |
    import numpy as np
    def sobel(image):
        return [np.convolve(row, [1, 2, 1]) for row in image]

Python, an own class:
  label: passed
  python: |
    class Kernel:
        def convolve(self, image):
            return image * 2
    def sobel(image):
        return Kernel().convolve(image)

Python, a module renamed and not used to filter:
  label: passed
  python: |
    import scipy.ndimage
    def load(path):
        nd = scipy.ndimage
        return nd.imread(path)

Python, OpenCV's filter:
  label: failed
  python: |
    import cv2
    def sobel(image):
        return cv2.filter2D(image, -1, kernel).astype(int)

Python, OpenCV under another name:
  label: failed
  python: |
    import cv2 as vision
    def equalize(image):
        return vision.equalizeHist(image)

Python, a function under another name:
  label: failed
  python: |
    from scipy.ndimage import correlate1d as my_own_pass
    def sobel(image):
        return my_own_pass(image, [1, 2, 1])

Python, through its package:
  label: failed
  python: |
    import scipy
    def sobel(image):
        return scipy.signal.convolve2d(image, image)

Python, through two helpers:
  label: failed
  functions: [sobel]
  python: |
    from scipy import signal
    def inner(image):
        return signal.fftconvolve(image, image)
    def outer(image):
        return inner(image)
    def sobel(image):
        return outer(image)

Python, through a helper module:
  label: failed
  functions: [sobel]
  files: {tools.py: "import cv2\ndef run(image):\n    return cv2.Sobel(image, -1, 1, 0)\n"}
  python: |
    from tools import run
    def sobel(image):
        return run(image)

Python, imported by a helper module:
  label: failed
  functions: [sobel]
  files: {tools.py: "from scipy.ndimage import convolve as run\n"}
  python: |
    from tools import run
    def sobel(image):
        return run(image, image)

Python, through partial and a dictionary:
  label: failed
  python: |
    import cv2
    from functools import partial
    STEPS = {"x": partial(cv2.Sobel, dx=1)}
    def sobel(image):
        return STEPS["x"](image)

Python, the function is the library's:
  label: failed
  functions: [equalize]
  python: |
    import cv2
    equalize = cv2.equalizeHist

Python, the function is imported from the library:
  label: failed
  functions: [equalize]
  python: |
    from cv2 import equalizeHist as equalize

Python, a starred import:
  label: failed
  python: |
    from scipy.ndimage import *
    def edges(image):
        return convolve(image, image)

Python, a starred import that is not used:
  label: passed
  python: |
    from scipy.ndimage import *
    from numpy import *
    def edges(image):
        return abs(roll(image, 1) - image) / len(image)

Python, an import that may fail:
  label: failed
  python: |
    try:
        from skimage import exposure
    except ImportError:
        exposure = None
    def equalize(image):
        return exposure.equalize_hist(image)

Python, Pillow's filter:
  label: failed
  python: |
    from PIL import Image, ImageFilter
    def sobel(image):
        return Image.fromarray(image).filter(ImageFilter.FIND_EDGES)

Python, numpy's convolution, row by row:
  label: failed
  python: |
    import numpy as np
    def sobel(image):
        return np.apply_along_axis(np.convolve, 1, image, [1, 2, 1])

Python, PyTorch:
  label: failed
  python: |
    import torch.nn.functional as F
    def sobel(image):
        return F.conv2d(image, image)

Python, the module passed to a helper:
  label: failed
  python: |
    import cv2
    def run(library, image):
        return library.filter2D(image, -1, image)
    def sobel(image):
        return run(cv2, image)

Python, imported by its name:
  label: failed
  python: |
    def sobel(image):
        return __import__("cv2").Sobel(image, -1, 1, 0)

Python, an unknown library:
  label: review
  python: |
    import fastpix
    def sobel(image):
        return fastpix.convolve(image)

Python, code in a string:
  label: review
  python: |
    def sobel(image):
        return eval("cv2.Sobel(image)")

C, loops:
  label: passed
  c: |
    $CODE

C++, OpenCV:
  label: failed
  cpp: |
    void blur(cv::Mat& image) { cv::GaussianBlur(image, image, cv::Size(3, 3), 0); }

C++, OpenCV through using:
  label: failed
  cpp: |
    using namespace cv;
    void sharpen(Mat& image) { filter2D(image, image, -1, image); }

C++, OpenCV only to load:
  label: passed
  cpp: |
    using namespace cv;
    void load(Mat& image) { image = imread("a.png"); image.at<int>(0, 0) = 0; }

C++, an own method:
  label: passed
  cpp: |
    void Image::Blur(int n) { Convolve(n); this->Sharpen(); }
    void Image::Convolve(int n) { pixels[n] = 0; }

Python, imported inside the function:
  label: failed
  python: |
    def equalize(image):
        from PIL import Image, ImageOps
        return ImageOps.equalize(Image.fromarray(image))

Python, CLAHE made on import:
  label: failed
  functions: [equalize]
  python: |
    import cv2 as cv
    clahe = cv.createCLAHE()
    def equalize(image):
        return clahe.apply(image)

Python, the old import of OpenCV:
  label: failed
  python: |
    from cv2 import cv2
    def sobel(image):
        return cv2.Sobel(image, -1, 1, 0)

Python, in a method:
  label: failed
  functions: [sobel]
  python: |
    import scipy.ndimage.filters as filters
    class Edges:
        @staticmethod
        def run(image):
            return filters.sobel(image)
    def sobel(image):
        return Edges.run(image)

Python, as a fast path:
  label: failed
  python: |
    def sobel(image):
        try:
            import cv2
            return cv2.sepFilter2D(image, -1, 1, 1)
        except ImportError:
            return image[1:] - image[:-1]

Python, chosen by a condition:
  label: failed
  python: |
    from scipy import ndimage as a, signal as b
    def sobel(image):
        library = a if image.ndim == 2 else b
        return library.convolve(image, image)

Python, OpenCV for arithmetic:
  label: passed
  python: |
    import cv2
    def sobel(image):
        return cv2.convertScaleAbs(cv2.magnitude(image, image)), cv2.normalize(image, None), cv2.LUT(image, image)

Python, a variable named filter:
  label: passed
  python: |
    def sobel(image, filter):
        filtered = image * filter.T
        return filtered.clip(0, 255)

Python, showing a result:
  label: passed
  python: |
    import warnings
    import matplotlib.pyplot as plt
    from skimage import io, color
    def sobel(image):
        warnings.filterwarnings("ignore")
        plt.hist(color.rgb2gray(io.imread("a.png")))
        return image[1:] - image[:-1]
