a variable left from debugging:
  label: failed
  c: |
    int radius(double sigma) { int debug_count = 0; debug_count = 1; return 3 * sigma; }
abs with no header:
  label: failed
  c: |
    int minor(int hue) { return abs(hue - 0x2000); }
a mask compared with no brackets:
  label: failed
  c: |
    int odd(int hue) { return hue & 0x3FFF == 0; }
an unused parameter and a signed comparison in C:
  label: passed
  c: |
    int first(int height, unsigned width) { int n = 0; for (int i = 0; i < width; i++) n++; return n; }
a variable length array in C++:
  label: passed
  cpp: |
    int sum(int n) { int a[n]; a[0] = 1; return a[0]; }
an unused half of a shape:
  label: passed
  python: |
    def rows(image):
        height, width = image.shape
        return [image[y] for y in range(height)]
an unused import and loop counter:
  label: passed
  python: |
    import math
    import numpy as np
    def planes(shape):
        return [np.zeros(shape) for i in range(4)]
a timer that is never read:
  label: failed
  python: |
    import time
    def invert(image):
        start = time.time()
        return 255 - image
xrange:
  label: failed
  python: |
    def total(counts):
        return sum(counts[i] for i in xrange(256))
is with a number:
  label: failed
  python: |
    def copy(image, radius):
        return image if radius is 0 else None
a Windows path:
  label: failed
  python: |
    PATH = "D:\ece\hw1\lena.png"
    $CODE
names from a star import:
  label: passed
  python: |
    from math import *
    def getRadius(sigma):
        return ceil(3 * sigma)
