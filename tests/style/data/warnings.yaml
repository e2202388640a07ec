Python, clean:
  label: passed
  python: |
    import numpy as np
    def invert(image):
        return np.uint8(255) - image

Python, an unused import:
  label: passed
  python: |
    import os, cv2
    $CODE

Python, unused parameters, loop counters and unpacked values:
  label: passed
  python: |
    def invert(image, unused):
        height, width = image.shape
        for repeat in range(height):
            _ = repeat
        return 255 - image

Python, a starred import of numpy:
  label: passed
  python: |
    from numpy import *
    def invert(image):
        return subtract(255, image)

Python, a starred import of a helper module:
  label: passed
  files: {helper.py: "WHITE = 255\n"}
  python: |
    from helper import *
    def invert(image):
        return WHITE - image

Python, a notebook's display:
  label: passed
  python: |
    $CODE
    display(invert(3))

Python, a raw string and a global set later:
  label: passed
  python: |
    import re
    def invert(image):
        return WHITE - image if re.match(r"\d", "1") else image
    WHITE = 255

Python, an unused local:
  label: failed
  python: |
    def invert(image):
        white = 255
        return 255 - image

Python, an undefined name:
  label: failed
  python: |
    def invert(image):
        return np.uint8(255) - image

Python, an undefined name in a branch that never runs:
  label: failed
  python: |
    def invert(image):
        if image is None:
            return nothing
        return 255 - image

Python, a name that no starred module has:
  label: failed
  python: |
    from math import *
    def invert(image):
        return floor(255) - imgae

Python, a local read before it is set:
  label: failed
  python: |
    white = 255
    def invert(image):
        white = white - image
        return white

Python, is with a number:
  label: failed
  python: |
    def invert(image):
        return 255 - image if image.ndim is 2 else image

Python, a bad escape:
  label: failed
  python: |
    def invert(image):
        print("C:\pictures")
        return 255 - image

Python, an assert that is always true:
  label: failed
  python: |
    def invert(image):
        assert (image.ndim == 2, "flat")
        return 255 - image

Python, a syntax error:
  label: failed
  python: |
    def invert(image):
        print "inverting"
        return 255 - image

Python, break outside a loop:
  label: failed
  python: |
    def invert(image):
        break

Python, in a helper module:
  label: failed
  files: {helper.py: "def flip(values):\n    spare = 1\n    return 255 - values\n"}
  python: |
    import helper
    def invert(image):
        return helper.flip(image)

Python, in a stray file:
  label: passed
  files: {old.py: "def flip(values):\n    spare = 1\n"}
  python: |
    $CODE

Python, a starred import of an unknown module:
  label: review
  python: |
    from imagetools import *
    def invert(image):
        return subtract(255, image)

C, clean:
  label: passed
  c: |
    $CODE

C, an unused variable:
  label: failed
  c: |
    int invert(int value) { int spare; return 255 - value; }

C, a compile error:
  label: failed
  c: |
    int invert(int value) { return 255 - value }

C++, signed against unsigned:
  label: failed
  cpp: |
    int invert(int value, unsigned top) { return value < top; }

C, turned off by a pragma:
  label: review
  c: |
    #pragma GCC diagnostic ignored "-Wunused-variable"
    int invert(int value) { int spare; return 255 - value; }

Python, a name guarded against being undefined:
  label: passed
  python: |
    try:
        range = xrange
    except NameError:
        pass
    $CODE

Python, a variable used only in an f-string or a closure:
  label: passed
  python: |
    def invert(image):
        white = 255
        label = "negative"
        print(f"{label}")
        return (lambda: white - image)()

Python, a name that only Python 2 has:
  label: failed
  python: |
    def invert(image):
        return [255 - image[y] for y in xrange(3)]

Python, an annotation in words:
  label: passed
  python: |
    def invert(image: "a grey picture") -> "array":
        return 255 - image

Python, what a notebook supplies:
  label: passed
  functions: [invert]
  python: |
    $CODE
    help(invert)
    print(_, Out[2], _i3)
    await invert(1)

Python, a starred import for a window that no function uses:
  label: passed
  functions: [invert]
  python: |
    from tkinter import *
    $CODE
    window = Tk()

Python, pylab:
  label: passed
  python: |
    from pylab import *
    def invert(image):
        imshow(image)
        return 255 - array(image)
