OpenCV only reads and shows:
  label: passed
  functions: [histogram]
  python: |
    import cv2
    import numpy as np
    def histogram(image):
        return np.bincount(image.ravel(), minlength=256)
    img = cv2.imread('lena_gray.jpg', cv2.IMREAD_GRAYSCALE)
    cv2.imshow('original', img); cv2.waitKey(0)
the script checks its answer against a library:
  label: passed
  functions: [equalize]
  python: |
    import cv2, numpy as np
    def equalize(image):
        return np.rint(255 * np.bincount(image.ravel()).cumsum() / image.size)[image]
    def check(img):
        print(np.abs(equalize(img) - cv2.equalizeHist(img)).max())
    check(cv2.imread('a.png', 0))
an import left over:
  label: passed
  python: |
    from scipy import signal, ndimage
    def sobel_2d(image):
        # gx = signal.convolve2d(image, kx, 'same')
        return image[:, 2:] - image[:, :-2]
the student's own filter2D:
  label: passed
  python: |
    from numpy import *
    def convolve(a, k):
        return k[0] * roll(a, 1) + k[1] * a + k[2] * roll(a, -1)
    def filter2D(a):
        return convolve(convolve(a, [1, 2, 1]).T, [-1, 0, 1]).T
padding and magnitude from OpenCV:
  label: passed
  python: |
    import cv2 as cv
    def sobel_2d(image):
        p = cv.copyMakeBorder(image, 1, 1, 1, 1, cv.BORDER_REFLECT).astype('float32')
        gx, gy = p[1:-1, 2:] - p[1:-1, :-2], p[2:, 1:-1] - p[:-2, 1:-1]
        return gx, gy, cv.magnitude(gx, gy)
a method of the student's called convolve:
  label: passed
  python: |
    class Kernel:
        def __init__(self, w): self.w = w
        def convolve(self, a): return self.w[0] * a[:-2] + self.w[2] * a[2:]
    def sobel_2d(image):
        signal = Kernel([-1, 0, 1])
        return signal.convolve(image)
einsum over windows:
  label: passed
  python: |
    import numpy as np
    def sobel_2d(image):
        w = np.lib.stride_tricks.sliding_window_view(np.pad(image, 1), (3, 3))
        return np.einsum('ijkl,kl->ij', w, np.outer([1, 2, 1], [-1, 0, 1]))
plots inside the function:
  label: passed
  python: |
    import matplotlib.pyplot as plt
    import numpy as np
    from skimage import io
    def equalize(image):
        out = np.rint(255 * np.bincount(image.ravel()).cumsum() / image.size)[image]
        plt.hist(out.ravel(), 256); io.imsave('out.png', out)
        return out
the builtin filter:
  label: passed
  python: |
    def histogram(image):
        return [len(list(filter(lambda p: p == k, image.flat))) for k in range(256)]
convolve through a star import:
  label: failed
  python: |
    from pylab import *
    def sobel_separable(image):
        return array([convolve(row, [1, 0, -1], 'same') for row in image])
convolve handed to apply_along_axis:
  label: failed
  python: |
    import numpy
    def sobel_separable(image):
        return numpy.apply_along_axis(numpy.convolve, 0, image, [1, 2, 1], mode='same')
scipy under a short name:
  label: failed
  python: |
    import scipy as sp
    import scipy.signal
    def sobel_2d(image):
        return sp.signal.correlate2d(image, [[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]], mode='same')
a library first and loops as a fallback:
  label: failed
  functions: [sobel_2d]
  python: |
    try:
        from scipy.ndimage.filters import convolve as conv
    except ImportError:
        conv = None
    def sobel_2d(image):
        if conv is not None:
            return conv(image, [[-1, 0, 1]])
        return image[:, 2:] - image[:, :-2]
Pillow's equaliser imported inside:
  label: failed
  python: |
    def equalize(image):
        from PIL import Image, ImageOps
        return ImageOps.equalize(Image.fromarray(image))
Pillow's kernel:
  label: failed
  python: |
    import PIL.Image, PIL.ImageFilter
    def sobel_2d(image):
        return PIL.Image.fromarray(image).filter(PIL.ImageFilter.Kernel((3, 3), (-1, 0, 1, -2, 0, 2, -1, 0, 1), 1))
a CLAHE object made at the top:
  label: failed
  functions: [equalize]
  python: |
    import cv2
    clahe = cv2.createCLAHE(clipLimit=0, tileGridSize=(1, 1))
    def equalize(image):
        return clahe.apply(image)
torch in a helper file:
  label: failed
  functions: [sobel_2d]
  files:
    utils.py: |
      import torch.nn.functional as F
      def my_conv(a, k):
          return F.conv2d(a, k, padding=1)
  python: |
    import utils
    def sobel_2d(image):
        return utils.my_conv(image, [[-1, 0, 1]])
cv2 from cv2:
  label: failed
  python: |
    from cv2 import cv2
    def sobel_separable(image):
        return cv2.sepFilter2D(image, cv2.CV_64F, (-1, 0, 1), (1, 2, 1))
