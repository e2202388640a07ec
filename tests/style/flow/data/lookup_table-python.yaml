defaults:
  rubric: hsl
  functions: [equalize_intensities]
  snippets:
    START: |
      import numpy as np
      def equalize_intensities(L):
          P = L.size
          K = np.cumsum(np.bincount(L.ravel(), minlength=511)).astype(np.int64)
    LOOPS: |
      import numpy as np
      DEBUG = False
      def equalize_intensities(L):
          h, w = L.shape
          P = h*w
          hist = [0]*511
          for y in range(h):
              for x in range(w):
                  hist[L[y][x]] += 1
          # print(hist)
          K = []
          s = 0
          for c in hist:
              s = s + c
              K.append(s)
          if DEBUG: print("cdf", K, (511*K[L[0][0]]+P-1)//P-1)
          out = np.zeros((h, w), dtype=np.uint16)
    SOBEL: |
      import numpy as np
      import matplotlib.pyplot as plt
      def histogram(image):
          H = np.zeros(256)
          for i in range(image.shape[0]):
              for j in range(image.shape[1]):
                  H[image[i,j]] = H[image[i,j]] + 1
          return H
      def cumulative_histogram(counts):
          Hc = counts.copy()
          for p in range(1, 256):
              Hc[p] = Hc[p-1] + counts[p]
          return Hc
      def transform_table(cumulative):
          return np.round(255 * cumulative / cumulative[-1])
    HISTEQ: |
      import numpy as np
      def to_uchar(image): return (255 * image).astype(np.uint8)
      def to_gray(image):
          return (0.21*image[..., 0] + 0.71*image[..., 1] + 0.07*image[..., 2]).astype(np.uint8)
      def histogram(gray): return np.bincount(gray.ravel(), minlength=256)
      def cdf(counts): return np.cumsum(counts / counts.sum())
      def correction_table(cdf):
          least = cdf.min()
          return np.clip(255 * (cdf - least) / (1 - least), 0, 255).astype(np.uint8)

fancy indexing:
  label: passed
  python: |
    $START
        table = (511 * K + P - 1) // P - 1
        return table[L]
cast clip and reshape after the lookup:
  label: passed
  python: |
    $START
        t = (511 * K + P - 1) // P - 1
        res = t[L.flatten()]
        res = np.clip(res, 0, 510).reshape(L.shape)
        print("max", res.max(), res.mean() * 2)
        return res.astype(np.uint16)
take:
  label: passed
  python: |
    $START
        return np.take((511 * K + P - 1) // P - 1, L)
take into the picture:
  label: passed
  python: |
    $START
        K *= 511
        K += P - 1
        K //= P
        K -= 1
        K.astype(np.uint16).take(L, out=L)
in place through a slice:
  label: passed
  python: |
    $START
        L[...] = ((511 * K + P - 1) // P - 1)[L]
unique with its inverse:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        vals, inv, cnt = np.unique(L, return_inverse=True, return_counts=True)
        new = (511 * cnt.cumsum() + L.size - 1) // L.size - 1
        return new[inv].reshape(L.shape)
unique with arithmetic after the inverse:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        vals, inv, cnt = np.unique(L, return_inverse=True, return_counts=True)
        k = cnt.cumsum()[inv].reshape(L.shape)
        return (511 * k + L.size - 1) // L.size - 1
interp:
  label: passed
  python: |
    $START
        lut = np.ceil(511 * K / P) - 1
        return np.interp(L.flatten(), np.arange(511), lut).reshape(L.shape).astype(int)
interp of the running sum:
  label: failed
  python: |
    $START
        return np.ceil(np.interp(L, np.arange(511), K) * 511 / P) - 1
arithmetic after indexing the running sum:
  label: failed
  python: |
    $START
        return (511 * K[L] + P - 1) // P - 1
a picture that is named table:
  label: failed
  python: |
    $START
        # lookup table
        lookup_table = K[L]
        lookup_table *= 511
        lookup_table += P - 1
        lookup_table //= P
        return lookup_table - 1
half of the formula in the table:
  label: failed
  python: |
    $START
        top = 511 * K + P - 1
        return top[L] // P - 1
a table that is built and not used:
  label: failed
  python: |
    $START
        table = (511 * K + P - 1) // P - 1
        preview = table[L]
        print(preview[:2])
        return (511 * K[L] + P - 1) // P - 1
a table beside a check that does the arithmetic:
  label: passed
  python: |
    $START
        table = (511 * K + P - 1) // P - 1
        slow = (511 * K[L] + P - 1) // P - 1
        fast = table[L]
        if not (slow == fast).all():
            raise RuntimeError("mismatch!!")
        return fast
only the minus one is left:
  label: review
  python: |
    $START
        table = (511 * K + P - 1) // P
        return table[L] - 1
masks over the levels:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        out = L.copy()
        seen = 0
        for v in range(511):
            m = (L == v)
            seen += int(m.sum())
            out[m] = (511*seen + L.size - 1)//L.size - 1
        return out
masks over the levels that occur:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        P = L.shape[0] * L.shape[1]
        out = np.zeros_like(L)
        for v in np.unique(L):
            k = np.count_nonzero(L <= v)
            out = np.where(L == v, (511*k + P - 1)//P - 1, out)
        return out
masks that are multiplied and added:
  label: passed
  python: |
    $START
        out = np.zeros(L.shape, int)
        for v in range(511):
            out += (L == v) * ((511*K[v] + P - 1)//P - 1)
        return out
masks that spread the running sum:
  label: failed
  python: |
    $START
        out = np.zeros(L.shape, int)
        for v in range(511):
            out[np.where(L == v)] = K[v]
        return (511*out + P - 1)//P - 1
ranks by searching the sorted pixels:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        s = np.sort(L, axis=None)
        k = np.searchsorted(s, L, side="right")
        return (511*k + s.size - 1)//s.size - 1
a table by searching the sorted pixels:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        s = np.sort(L, axis=None)
        k = np.searchsorted(s, np.arange(511), side="right")
        return ((511*k + s.size - 1)//s.size - 1)[L]
loops with a list:
  label: passed
  python: |
    $LOOPS
        lut = []
        for i in range(len(K)):
            lut.append((511*K[i] + P - 1)//P - 1)
        for y in range(h):
            for x in range(w):
                old = int(L[y, x])
                out[y, x] = lut[old]
        return out
loops with no table:
  label: failed
  python: |
    $LOOPS
        for y in range(h):
            for x in range(w):
                old = int(L[y, x])
                k = K[old]
                out[y, x] = (511*k + P - 1)//P - 1
        return out
one list as histogram sum and table:
  label: passed
  python: |
    def equalize_intensities(L):
        a = [0 for _ in range(511)]
        n = 0
        for row in L:
            for p in row:
                a[p] += 1
                n += 1
        i = 1
        while i < 511:
            a[i] += a[i-1]
            i += 1
        for i in range(511):
            a[i] = (511*a[i] + n - 1)//n - 1
        return [[a[p] for p in row] for row in L]
a comprehension that does the arithmetic:
  label: failed
  python: |
    $LOOPS
        return np.array([[(511*K[p] + P - 1)//P - 1 for p in row] for row in L.tolist()])
a helper called for each pixel:
  label: failed
  python: |
    $LOOPS
        def lookup(v):
            return ceil_div(511*K[v], P) - 1
        for y, x in np.ndindex(h, w):
            out[y][x] = lookup(L[y][x])
        return out
    def ceil_div(a, b):
        return -(-a // b)
a helper called for each level:
  label: passed
  python: |
    $LOOPS
        def compute(v):
            return ceil_div(511*K[v], P) - 1
        t = list(map(compute, range(511)))
        for (y, x), v in np.ndenumerate(L):
            out[y][x] = t[v]
        return out
    def ceil_div(a, b):
        return -(-a // b)
vectorize over a formula:
  label: failed
  python: |
    $START
        f = np.vectorize(lambda v: (511*int(K[v]) + P - 1)//P - 1)
        return f(L)
vectorize over a dictionary:
  label: passed
  python: |
    $START
        d = {v: (511*int(K[v]) + P - 1)//P - 1 for v in range(511)}
        return np.vectorize(d.get)(L)
a dictionary from a counter:
  label: passed
  python: |
    from collections import Counter
    import numpy as np
    def equalize_intensities(L):
        pixels = L.flatten().tolist()
        c = Counter(pixels)
        run, mapping = 0, {}
        for v, n in sorted(c.items()):
            run += n
            mapping[v] = (511*run + len(pixels) - 1)//len(pixels) - 1
        return np.array([mapping[p] for p in pixels]).reshape(L.shape)
a dictionary of counts by hand:
  label: passed
  python: |
    def equalize_intensities(L):
        counts = dict()
        for p in L.flat:
            counts[p] = counts.get(p, 0) + 1
        tot = 0
        for k in sorted(counts):
            tot += counts[k]
            counts[k] = (511*tot + L.size - 1)//L.size - 1
        flat = L.reshape(-1)
        for i, p in enumerate(flat):
            flat[i] = counts[p]
        return L
a list of the levels seen:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        levels = []
        for p in L.ravel():
            if p not in levels:
                levels.append(p)
        levels.sort()
        new = {}
        for v in levels:
            new[v] = (511*np.sum(L <= v) + L.size - 1)//L.size - 1
        return [[new[p] for p in r] for r in L]
remembered on first sight:
  label: passed
  python: |
    $LOOPS
        memo = {}
        for y in range(h):
            for x in range(w):
                v = L[y, x]
                if v not in memo:
                    memo[v] = (511*K[v] + P - 1)//P - 1
                out[y, x] = memo[v]
        return out
remembered with get and None:
  label: passed
  python: |
    $LOOPS
        memo = {}
        for y in range(h):
            for x in range(w):
                n = memo.get(L[y, x])
                if n is None:
                    n = (511*K[L[y, x]] + P - 1)//P - 1
                    memo[L[y, x]] = n
                out[y, x] = n
        return out
remembered with an early return:
  label: passed
  python: |
    $LOOPS
        known = [-1]*511
        def f(v):
            if known[v] >= 0:
                return known[v]
            r = (511*K[v] + P - 1)//P - 1
            known[v] = r
            return r
        return [[f(v) for v in row] for row in L]
remembered with KeyError:
  label: passed
  python: |
    $LOOPS
        memo = {}
        for y in range(h):
            for x in range(w):
                try:
                    n = memo[L[y, x]]
                except KeyError:
                    n = memo[L[y, x]] = (511*K[L[y, x]] + P - 1)//P - 1
                out[y, x] = n
        return out
remembered by lru_cache:
  label: passed
  python: |
    from functools import lru_cache
    $LOOPS
        @lru_cache(maxsize=None)
        def f(v):
            return (511*K[v] + P - 1)//P - 1
        return np.array([f(int(v)) for v in L.flat]).reshape(h, w)
a memo that is never filled:
  label: failed
  python: |
    $LOOPS
        memo = {}
        for y in range(h):
            for x in range(w):
                v = L[y, x]
                if v in memo:
                    out[y, x] = memo[v]
                else:
                    out[y, x] = (511*K[v] + P - 1)//P - 1
        return out
setdefault works the value out every time:
  label: failed
  python: |
    $LOOPS
        memo = {}
        return [[memo.setdefault(v, (511*K[v] + P - 1)//P - 1) for v in r] for r in L]
the table is filled again by every pixel:
  label: failed
  python: |
    $LOOPS
        table = [0]*511
        for v in L.flat:
            table[v] = (511*K[v] + P - 1)//P - 1
        return np.array(table)[L]
the table is built again for every pixel:
  label: failed
  python: |
    $LOOPS
        for y in range(h):
            for x in range(w):
                out[y, x] = make_table(K, P)[L[y, x]]
        return out
    def make_table(K, P):
        return [(511*k + P - 1)//P - 1 for k in K]
the running sum is added up for every pixel:
  label: failed
  python: |
    $LOOPS
        for y in range(h):
            for x in range(w):
                out[y, x] = (511*sum(hist[:L[y, x] + 1]) + P - 1)//P - 1
        return out
pixels are counted for every pixel:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        out = np.empty_like(L)
        for i in range(len(L)):
            for j in range(len(L[0])):
                out[i, j] = (511*np.sum(L <= L[i, j]) + L.size - 1)//L.size - 1
        return out
row by row:
  label: passed
  python: |
    $START
        T = (511*K + P - 1)//P - 1
        rows = []
        for r in L:
            rows.append(T[r])
        return np.vstack(rows)
rows that are appended before they are filled:
  label: passed
  python: |
    $LOOPS
        T = [(511*k + P - 1)//P - 1 for k in K]
        res = []
        for y in range(h):
            row = []
            res.append(row)
            for x in range(w):
                row += [T[L[y][x]]]
        return res
a table that starts at the darkest level:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        lo = L.min()
        K = np.bincount((L - lo).ravel()).cumsum()
        return ((511*K + L.size - 1)//L.size - 1)[L - lo]
a class:
  label: passed
  python: |
    import numpy as np
    class Equaliser:
        def __init__(self, img):
            self.n = img.size
            self.h = np.zeros(511, dtype=np.int64)
            np.add.at(self.h, img, 1)
            self.t = None
        def build(self):
            self.t = (511*self.h.cumsum() + self.n - 1)//self.n - 1
        def __call__(self, img):
            if self.t is None:
                self.build()
            return self.t[img]
    def equalize_intensities(L):
        return Equaliser(L)(L)
a helper module:
  label: failed
  files:
    util.py: |
      def remap(K, img):
          return (511*K[img] + img.size - 1)//img.size - 1
  python: |
    import util
    $START
        return util.remap(K, L)
a table from a helper module:
  label: passed
  files:
    util.py: |
      def scale(K, n):
          return (511*K + n - 1)//n - 1
  python: |
    from util import *
    $START
        return scale(K, P)[L]
the same helper on the picture:
  label: failed
  python: |
    $START
        return scale(K[L], P)
    def scale(K, n):
        return (511*K + n - 1)//n - 1
an old version is left in the file:
  label: passed
  python: |
    import numpy as np
    def equalize_old(L):
        K = np.cumsum(np.histogram(L, 511, (0, 511))[0])
        return (511*K[L] + L.size - 1)//L.size - 1
    USE_OLD = False
    def equalize_intensities(L):
        if USE_OLD:
            return equalize_old(L)
        if L.size == 0:
            return L
        hist, _ = np.histogram(L, bins=511, range=(0, 511))
        t = (511*np.cumsum(hist) + L.size - 1)//L.size - 1
        return t[L]
        return equalize_old(L)
    if __name__ == "__main__":
        print(equalize_old(np.zeros((3, 3), int)))
a linear stretch:
  label: failed
  python: |
    def equalize_intensities(L):
        return (L - L.min()) * 510 // (L.max() - L.min())
the picture is returned as it is:
  label: failed
  python: |
    $START
        table = (511*K + P - 1)//P - 1
        return L
a library that the grader does not know:
  label: review
  python: |
    from skimage import exposure
    def equalize_intensities(L):
        return exposure.equalize_hist(L)
the table of another graded function:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        T = transform_table(cumulative_histogram(histogram(image)))
        new = image.copy()
        for i in range(len(image)):
            for j in range(len(image[0])):
                new[i][j] = T[image[i][j]]
        plt.imshow(new, cmap='gray'); plt.show()
        return np.uint8(new)
    img = plt.imread("lena.png")
    out = equalize(img)
the table function is called and ignored:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        c = cumulative_histogram(histogram(image))
        T = transform_table(c)
        plt.plot(T)
        return np.round(255 * c[image] / image.size)
a share is looked up and then scaled:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        c = cumulative_histogram(histogram(image)) / image.size
        return np.round(c[image] * 255).astype('uint8')
rounding after the lookup:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        c = 255.0 * cumulative_histogram(histogram(image)) / image.size
        return (c[image] + 0.5).astype('uint8')
OpenCV's lookup:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import cv2
    $SOBEL
    def equalize(image):
        return cv2.LUT(image, transform_table(cumulative_histogram(histogram(image))).astype(np.uint8))
back to fractions after the lookup:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        u = to_uchar(image)
        table = correction_table(cdf(histogram(to_gray(u))))
        return (table[u] / 255).astype(np.float32)
channel by channel in place:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        u = to_uchar(image)
        table = correction_table(cdf(histogram(to_gray(u))))
        H, W, C = u.shape
        for i in range(H):
            for j in range(W):
                for c in range(C):
                    u[i, j, c] = table[u[i, j, c]]
        out = u.astype(np.float32)
        out *= np.float32(1.0 / 255.0)
        return out
channels that are stacked:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        u = to_uchar(image)
        table = correction_table(cdf(histogram(to_gray(u))))
        return np.stack([table[u[:, :, c]] for c in range(3)], axis=-1) / np.float32(255)
the correction is made for each pixel:
  label: failed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        u = to_uchar(image)
        c = cdf(histogram(to_gray(u)))
        return np.clip(255 * (c[u] - c[0]) / (1 - c[0]), 0, 255).astype(np.uint8) / 255
the table function is given the picture:
  label: failed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        u = to_uchar(image)
        return correction_table(cdf(histogram(to_gray(u)))[u]) / 255
