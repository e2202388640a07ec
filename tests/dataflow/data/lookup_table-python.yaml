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
a long script with plots:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import cv2, math, time, logging
    $SOBEL
    def timed(f):
        def wrapper(*args, **kwargs):
            t = time.time()
            r = f(*args, **kwargs)
            logging.info("%s took %.2f", f.__name__, time.time() - t)
            return r
        return wrapper
    @timed
    def equalize(image, show=True):
        image = np.asarray(image)
        if len(image.shape) == 3:
            image = cv2.cvtColor(image, cv2.COLOR_BGR2GRAY)
        N, M = image.shape[:2]
        Hc = cumulative_histogram(histogram(image))
        T = np.zeros(256)
        for p in range(0, 256):
            T[p] = round(((256 - 1) / float(N * M)) * Hc[p])
        out = np.empty([N, M])
        for r in range(N):
            for c in range(M):
                out.itemset((r, c), T[image.item(r, c)])
        if show:
            fig, axes = plt.subplots(1, 2)
            axes[0].imshow(image); axes[1].hist(out.ravel(), 256)
            cv2.imwrite("out.png", out)
        return out
positions of each level:
  label: passed
  python: |
    $START
        out = L.copy()
        for v in range(511):
            new = (511*K[v] + P - 1)//P - 1
            for r, c in zip(*np.where(L == v)):
                out[r, c] = new
        return out
positions with the arithmetic inside:
  label: failed
  python: |
    $START
        out = L.copy()
        for v in range(511):
            for r, c in np.argwhere(L == v):
                out[r, c] = (511*K[v] + P - 1)//P - 1
        return out
buckets of positions:
  label: passed
  python: |
    from collections import defaultdict
    $START
        where = defaultdict(list)
        for pos, v in np.ndenumerate(L):
            where[v].append(pos)
        out, k = L.copy(), 0
        for v in sorted(where):
            k += len(where[v])
            new = (511*k + P - 1)//P - 1
            for pos in where[v]:
                out[pos] = new
        return out
a special case for one pixel:
  label: passed
  python: |
    $START
        if P == 1:
            return np.array([[(511*K[L[0, 0]] + P - 1)//P - 1]])
        return ((511*K + P - 1)//P - 1)[L]
a masked running sum:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import numpy as np
    def equalize(image):
        hist, bins = np.histogram(image.flatten(), 256, [0, 256])
        cdf_m = np.ma.masked_equal(hist.cumsum(), 0)
        cdf_m = (cdf_m - cdf_m.min())*255/(cdf_m.max() - cdf_m.min())
        cdf = np.ma.filled(cdf_m, 0).astype('uint8')
        return cdf[image]
a histogram from a plot:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import numpy as np
    import matplotlib.pyplot as plt
    def equalize(image):
        n, _, _ = plt.hist(image.ravel(), 256, (0, 256))
        T, s = [], 0
        for c in n:
            s += c
            T.append(round(255*s/image.size))
        return np.array(T)[image]
shares that are added up pixel by pixel:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import numpy as np
    def equalize(image):
        pdf = np.zeros(256)
        for v in np.nditer(image):
            pdf[v] += 255 / np.prod(image.shape)
        out = image.copy()
        T = np.cumsum(pdf).round()
        with np.nditer(out, op_flags=["readwrite"]) as it:
            for x in it:
                x[...] = T[x]
        return out
an iterator with a multi_index:
  label: failed
  python: |
    $START
        out = np.zeros_like(L)
        it = np.nditer(L, flags=["multi_index"])
        for v in it:
            out[it.multi_index] = (511*K[v] + P - 1)//P - 1
        return out
the graded table function is called for each pixel:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        c = cumulative_histogram(histogram(image))
        return [[transform_table(c)[v] for v in row] for row in image]
a table function that is not written yet:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    def transform_table(cumulative):
        raise NotImplementedError
    def equalize(image):
        return transform_table(image)[image]
bytes translate:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        T = bytes(int(v) for v in transform_table(cumulative_histogram(histogram(image))))
        return np.frombuffer(image.tobytes().translate(T), np.uint8).reshape(image.shape)
a total from the running sum bounds the loop:
  label: failed
  python: |
    $START
        flat, out = L.ravel(), []
        for i in range(K[-1]):
            out.append(int(np.ceil(511*K[flat[i]]/K[-1])) - 1)
        return np.reshape(out, L.shape)
a table read by a search of pairs:
  label: passed
  python: |
    $START
        pairs = [(v, (511*K[v] + P - 1)//P - 1) for v in range(511)]
        table = dict(pairs)
        return np.array(list(map(lambda v: table[v], L.flat))).reshape(L.shape)
a table of pairs:
  label: passed
  python: |
    $START
        pairs = [(K[v], (511*K[v] + P - 1)//P - 1) for v in range(511)]
        return [[pairs[v][1] for v in row] for row in L]
a dictionary from zip:
  label: passed
  python: |
    import numpy as np
    from itertools import accumulate
    def equalize_intensities(L):
        vals, counts = np.unique(L, return_counts=True)
        d = dict(zip(vals, [(511*k + L.size - 1)//L.size - 1 for k in accumulate(counts)]))
        return np.vectorize(d.__getitem__, otypes=[np.uint16])(L)
in chunks to save memory:
  label: failed
  python: |
    $START
        flat = L.reshape(-1)
        for s in range(0, P, 65536):
            part = flat[s:s+65536]
            part[:] = (511*K[part] + P - 1)//P - 1
        return L
a table in chunks:
  label: passed
  python: |
    $START
        T = (511*K + P - 1)//P - 1
        return np.concatenate([T[part] for part in np.array_split(L, 4)])
the name of the running sum is reused for the table:
  label: passed
  python: |
    $START
        new = K[L]*511//P   # first try
        K = (511*K + P - 1)//P - 1
        new = K[L]
        return new
a first try is overwritten in place:
  label: passed
  python: |
    $START
        out = (511*K[L] + P - 1)//P - 1
        out[:] = ((511*K + P - 1)//P - 1)[L]
        return out
a global table that a helper fills:
  label: passed
  python: |
    TABLE = None
    def prepare(K, P):
        global TABLE
        TABLE = [(511*k + P - 1)//P - 1 for k in K]
    $START
        prepare(K, P)
        return np.asarray(TABLE)[L]
a closure with a table:
  label: passed
  python: |
    def mapper(K, P):
        T = [(511*k + P - 1)//P - 1 for k in K]
        return lambda v: T[v]
    $START
        f = mapper(K, P)
        return np.array([[f(v) for v in r] for r in L])
a subclass:
  label: failed
  python: |
    class Base:
        def apply(self, L):
            L[:] = self.value(L)
    class Eq(Base):
        def __init__(self, K, P): self.K, self.P = K, P
        def value(self, v): return (511*self.K[v] + self.P - 1)//self.P - 1
    $START
        Eq(K, P).apply(L)
        return L
ranks by a double argsort:
  label: failed
  python: |
    $START
        rank = L.ravel().argsort().argsort() + 1
        return ((511*rank + P - 1)//P - 1).reshape(L.shape)
every sorted pixel fills its entry:
  label: failed
  python: |
    $START
        T = {}
        for n, v in enumerate(sorted(L.flat), 1):
            T[v] = (511*n + P - 1)//P - 1
        return [[T[v] for v in r] for r in L]
a table for each row:
  label: failed
  python: |
    $START
        for y in range(L.shape[0]):
            T = (511*K + P - 1)//P - 1
            L[y] = T[L[y]]
        return L
a table for each channel:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    MAX = 2**8 - 1
    def equalize(image):
        out = np.array(image)
        for c in range(image.shape[-1]):
            table = correction_table(cdf(histogram(to_gray(to_uchar(image)))))
            out[..., c] = np.divide(np.take(table, (out[..., c]*MAX).astype(int)), MAX, dtype=np.float32)
        return out
a helper back to fractions:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def to_float(v): return float(v) / np.iinfo(np.uint8).max
    def equalize(image):
        u = to_uchar(image)
        t = correction_table(cdf(histogram(to_gray(u)))).tolist()
        return np.float32([[[to_float(t[r]), to_float(t[g]), to_float(t[b])] for r, g, b in row] for row in u])
the table is stretched and then scaled for each pixel:
  label: failed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        u = to_uchar(image)
        c = cdf(histogram(to_gray(u)))
        share = (c - c.min()) / (1 - c.min())
        return np.floor(255*share[u]) / 255
a memo that is new for every pixel:
  label: failed
  python: |
    $LOOPS
        def f(v):
            cache = {}
            if v not in cache:
                cache[v] = (511*K[v] + P - 1)//P - 1
            return cache[v]
        return [[f(v) for v in r] for r in L]
a memo in a default argument:
  label: passed
  python: |
    $LOOPS
        def f(v, cache={}):
            if v not in cache:
                cache[v] = (511*K[v] + P - 1)//P - 1
            return cache[v]
        return [[f(v) for v in r] for r in L]
a memo in a list of None:
  label: passed
  python: |
    $LOOPS
        T = [None]*511
        for y in range(h):
            for x in range(w):
                if T[L[y, x]] == None:
                    T[L[y, x]] = (511*K[L[y, x]] + P - 1)//P - 1
                out[y, x] += T[L[y, x]]
        return out
a test of the count is no memo:
  label: failed
  python: |
    $LOOPS
        for y in range(h):
            for x in range(w):
                if hist[L[y, x]] > 0:
                    out[y, x] = (511*K[L[y, x]] + P - 1)//P - 1
                else:
                    out[y, x] = 0
        return out
a dictionary of running sums:
  label: failed
  python: |
    $LOOPS
        table = {v: K[v] for v in range(511)}
        new = [table.get(p) for p in L.flat]
        new = [(511*k + P - 1)//P - 1 for k in new]
        return np.array(new).reshape(h, w)
the formula through ufuncs:
  label: failed
  python: |
    $START
        t = K.take(L)
        np.multiply(t, 511, out=t); np.add(t, P - 1, t); np.floor_divide(t, P, out=t)
        return np.subtract(t, 1)
a table through ufuncs:
  label: passed
  python: |
    $START
        np.multiply(K, 511, out=K); np.add(K, P - 1, K); np.floor_divide(K, P, out=K)
        out = np.zeros(L.shape, int)
        out += np.subtract(K, 1)[L]
        return out
a helper changes the picture in place:
  label: failed
  python: |
    def scale(a, P):
        a *= 511
        a += P - 1
        a //= P
    $START
        out = K[L]
        scale(out, P)
        return out
a helper changes the table in place:
  label: passed
  python: |
    def scale(a, P):
        a *= 511
        a += P - 1
        a //= P
    $START
        scale(K, P)
        return K[L]
a table for large pictures only:
  label: failed
  python: |
    $START
        if P > 511:
            return ((511*K + P - 1)//P - 1)[L]
        return (511*K[L] + P - 1)//P - 1
a comparison with every level at once:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        K = (L.reshape(-1, 1) <= np.arange(511)).sum(axis=0)
        T = (511*K + L.size - 1)//L.size - 1
        return T[L.astype(np.intp)]
counts by the length of a selection:
  label: passed
  python: |
    def equalize_intensities(L):
        flat = [int(v) for row in L for v in row]
        n = len(flat)
        T = [(511*len([p for p in flat if p <= v]) + n - 1)//n - 1 for v in range(max(flat) + 1)]
        for i in range(n):
            L[i // L.shape[1]][i % L.shape[1]] = T[flat[i]]
select over the levels:
  label: passed
  python: |
    $START
        T = (511*K + P - 1)//P - 1
        return np.select([L == v for v in range(511)], list(T))
putmask over the levels:
  label: passed
  python: |
    $START
        old, v = L.copy(), 510
        while v >= 0:
            np.putmask(L, old == v, (511*K[v] + P - 1)//P - 1)
            v -= 1
        return L
a mask with the arithmetic on the selected pixels:
  label: failed
  python: |
    $START
        out = L.copy()
        for v in range(511):
            m = L == v
            out[m] = (511*K[L[m]] + P - 1)//P - 1
        return out
definitions under a test:
  label: failed
  python: |
    import sys
    if sys.version_info[0] >= 3:
        def new(K, L): return (511*K[L] + L.size - 1)//L.size - 1
    $START
        return new(K, L)
an object that holds the stages:
  label: passed
  python: |
    from dataclasses import dataclass
    @dataclass
    class Stats:
        K: list
        P: int
        @property
        def table(self):
            return (511*self.K + self.P - 1)//self.P - 1
    $START
        return Stats(K, P).table[L]
a guard that converts lists:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        if not isinstance(L, np.ndarray):
            return equalize_intensities(np.array(L))
        if L.dtype.kind == "f" or L.max() > 510:
            L = np.clip(np.rint(L), 0, 510).astype(int)
        K = np.add.accumulate(np.bincount(L.flat, minlength=511))
        return np.ascontiguousarray(((511*K + L.size - 1)//L.size - 1)[L], dtype=np.uint16)
a series that maps:
  label: passed
  python: |
    import pandas as pd
    $START
        T = (511*K + P - 1)//P - 1
        return pd.Series(L.ravel()).map(dict(enumerate(T))).values.reshape(L.shape)
a generator of new rows:
  label: failed
  python: |
    def rows(L, K, P):
        for r in L:
            yield (511*K[r] + P - 1)//P - 1
    $START
        return np.stack(list(rows(L, K, P)))
grey is looked up and the channels scaled by it:
  label: failed
  rubric: histeq
  functions: [equalize]
  python: |
    $HISTEQ
    def equalize(image):
        g = to_gray(to_uchar(image))
        t = correction_table(cdf(histogram(g)))
        return image * (t[g] / np.maximum(g, 1))[..., None]
the stages use loops and helpers:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    import numpy as np
    def clamp(x, lo, hi): return lo if x < lo else hi if x > hi else x
    def to_uchar(image):
        out = np.zeros(image.shape, np.uint8)
        for idx in np.ndindex(image.shape): out[idx] = int(255*image[idx])
        return out
    def to_gray(u): return [[int(.21*r + .71*g + .07*b) for r, g, b in row] for row in u]
    def histogram(gray):
        flat = sum(gray, [])
        return [flat.count(v) for v in range(256)]
    def cdf(counts):
        total = sum(counts)
        return [sum(counts[:i+1])/total for i in range(len(counts))]
    def correction_table(c):
        return [int(clamp(255*(v - min(c))/(1 - min(c)), 0, 255)) for v in c]
    def equalize(image):
        u = to_uchar(image)
        t = correction_table(cdf(histogram(to_gray(u))))
        flat = u.reshape(-1)
        res = np.empty(flat.shape, np.float32)
        for i in range(flat.size):
            res[i] = t[flat[i]]
            res[i] /= 255.0
        return res.reshape(image.shape)
