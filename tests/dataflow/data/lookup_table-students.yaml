defaults:
  rubric: hsl
  functions: [equalize_intensities]
  snippets:
    EQ: void equalize_intensities (int32_t height, int32_t width, uint16_t* L)
    COUNT: |
      int64_t hist[511] = {0}, K[511];
      int64_t P = (int64_t)height * width;
      int i;
      for (i = 0; i < P; i++) hist[L[i]]++;
      K[0] = hist[0];
      for (i = 1; i < 511; i++) K[i] = K[i-1] + hist[i];
    PYCOUNT: |
      height, width = L.shape
      P = height * width
      hist = [0] * 511
      for y in range(height):
          for x in range(width):
              hist[L[y][x]] += 1
    SOBEL: |
      import numpy as np
      def histogram(image):
          H = np.zeros(256)
          for px in np.nditer(image):
              H[px] += 1
          return H
      def cumulative_histogram(counts):
          Hc = np.zeros(len(counts))
          Hc[0] = counts[0]
          for p in range(1, len(counts)):
              Hc[p] = Hc[p-1] + counts[p]
          return Hc
      def transform_table(cumulative):
          return [int(round(255.0 * c / cumulative[-1])) for c in cumulative]
calloc, a null check and free:
  label: passed
  c: |
    #include <stdlib.h>
    #include <stdio.h>
    #define LUMA_LEVELS (2 * 255 + 1)
    $EQ
    {
    →uint64_t *count = (uint64_t *) calloc(LUMA_LEVELS, sizeof(uint64_t));
    →uint16_t *map = malloc(sizeof *map * LUMA_LEVELS);
    →if (NULL == count || NULL == map) { fprintf(stderr, "oom\n"); return; }
    →uint64_t total = height * width, below = 0;
    →for (uint64_t p = 0; total > p; p++) ++count[*(L + p)];  // 统计直方图
    →for (int v = 0; LUMA_LEVELS > v; v++) {
    →→below += count[v];
    →→map[v] = (511 * below + total - 1) / total - 1;
    →→//printf("%d -> %d\n", v, map[v]);
    →}
    →for (uint64_t p = 0; total > p; p++) *(L + p) = *(map + *(L + p));
    →free(count); free(map);
    }
each level counts the whole picture again:
  label: passed
  c: |
    $EQ
    {
        int32_t table[511];
        int64_t n = height * width;
        for (int X = 0; X <= 510; X++) {
            int64_t K = 0;
            for (int y = 0; y < height; y++)
                for (int x = 0; x < width; x++)
                    if (L[y * width + x] <= X) K++;
            table[X] = (511 * K + n - 1) / n - 1;
        }
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++)
                L[y * width + x] = table[L[y * width + x]];
    }
each pixel adds to all the levels above it:
  label: passed
  c: |
    $EQ
    {
        long K[511] = {0};
        long n = height * width;
        int idx, j;
        for (idx = 0; idx < n; idx++)
            for (j = L[idx]; j < 511; j++) K[j] += 1;
        for (j = 0; j < 511; j++) K[j] = (511 * K[j] + n - 1) / n - 1;
        for (idx = 0; idx < n; idx++) { j = L[idx]; L[idx] = (uint16_t) K[j]; }
    }
a table with a debug print in the pixel loop:
  label: passed
  c: |
    #include <stdio.h>
    #define DEBUG 0
    $EQ
    {
        $COUNT
        uint16_t out[511];
        for (i = 0; i < 511; i++) out[i] = (511 * K[i] + P - 1) / P - 1;
        for (i = 0; i < P; i++) {
            if (DEBUG) printf("%d: %ld\n", L[i], (511 * K[L[i]] + P - 1) / P - 1);
            L[i] = out[L[i]];
        }
    }
three helpers with pointer outputs:
  label: passed
  c: |
    #include <string.h>
    static void fill_hist(const uint16_t* L, int32_t n, int32_t hist[]);
    static void new_luma(int64_t k, int64_t n, uint16_t* result);
    static void remap(uint16_t* pixel, const uint16_t* lut) { *pixel = lut[*pixel]; }
    $EQ
    {
        int32_t hist[511]; uint16_t lut[511]; int64_t k = 0;
        fill_hist(L, height * width, hist);
        for (int i = 0; i != 511; ++i) new_luma(k += hist[i], height * width, &lut[i]);
        for (int i = 0; i != height * width; ++i) remap(&L[i], lut);
    }
    static void fill_hist(const uint16_t* L, int32_t n, int32_t hist[])
    { memset(hist, 0, 511 * sizeof(int32_t)); while (n-- > 0) hist[L[n]]++; }
    static void new_luma(int64_t k, int64_t n, uint16_t* result) { *result = (511 * k + n - 1) / n - 1; }
an array of structs:
  label: passed
  c: |
    typedef struct { int64_t count; int64_t below; uint16_t mapped; } level_t;
    $EQ
    {
        level_t lv[511] = {{0}};
        int64_t n = height * width, s = 0;
        for (int i = 0; i < n; i++) lv[L[i]].count++;
        for (int i = 0; i < 511; i++) {
            s += lv[i].count; lv[i].below = s;
            lv[i].mapped = (511 * lv[i].below + n - 1) / n - 1;
        }
        for (int i = 0; i < n; i++) L[i] = lv[L[i]].mapped;
    }
rows of one two-dimensional array:
  label: passed
  c: |
    $EQ
    {
        int64_t t[3][511] = {{0}};  /* 0: histogram, 1: K, 2: lookup */
        int64_t n = height * width;
        int i = 0;
        do { t[0][L[i]]++; } while (++i < n);
        for (i = 0; i < 511; i++) {
            t[1][i] = t[0][i] + (i ? t[1][i - 1] : 0);
            t[2][i] = (511 * t[1][i] + n - 1) / n - 1;
        }
        for (i = 0; i < n; i++) L[i] = t[2][L[i]];
    }
a global table and a copy of the picture:
  label: passed
  c: |
    uint16_t lookup[511];
    $EQ
    {
        $COUNT
        uint16_t copy[height * width];
        for (i = 0; i < 511; i++) {
            if (K[i] == 0) { lookup[i] = 0; continue; }
            lookup[i] = (511 * K[i] + P - 1) / P - 1;
        }
        for (i = 0; i < P; i++) copy[i] = lookup[L[i]];
        for (i = 0; i < P; i++) L[i] = copy[i];
    }
the old version under if 0:
  label: passed
  c: |
    $EQ
    {
        $COUNT
    #if 0
        for (i = 0; i < P; i++) L[i] = (511 * K[L[i]] + P - 1) / P - 1;
    #else
        for (i = 510; i >= 0; i--) K[i] = (511 * K[i] + P - 1) / P - 1;
        uint16_t* end = L + P;
        for (; L < end; L++) *L = K[*L] & 0xFFFF;
    #endif
        return;
    }
levels between the least and the greatest luma:
  label: passed
  c: |
    $EQ
    {
        int lo = 510, hi = 0, n = height * width, h[511] = {0}, lut[511];
        for (int i = 0; i < n; i++) { h[L[i]]++; if (L[i] < lo) lo = L[i]; if (L[i] > hi) hi = L[i]; }
        long long k = 0;
        for (int v = lo; v <= hi; v++) { k += h[v]; lut[v] = (511 * k + n - 1) / n - 1; }
        for (int i = 0; i < n; i++) L[i] = lut[L[i]];
    }
an enum bound and a guard on the luma:
  label: passed
  c: |
    enum { MAX_L = 510, LEVELS };
    $EQ
    {
        if (height <= 0 || width <= 0 || !L) return;
        int64_t t[LEVELS] = {0}, n = height * width, run = 0;
        for (int i = 0; i < n; i++) if (L[i] <= MAX_L) t[L[i]]++;
        for (unsigned v = 0; v < sizeof(t) / sizeof(t[0]); v++) { run += t[v]; t[v] = (LEVELS * run + n - 1) / n - 1; }
        for (int i = 0; i < n; i++) { uint16_t old = L[i] > MAX_L ? MAX_L : L[i]; L[i] = t[old]; }
    }
the running sum is called lookup_table:
  label: failed
  c: |
    $EQ
    {
    →int64_t lookup_table[511] = {0}; // 查找表
    →int32_t size = height * width;
    →for (int i = 0; i < size; i++) lookup_table[L[i]]++;
    →for (int i = 1; i < 511; i++) lookup_table[i] += lookup_table[i - 1];
    →for (int i = 0; i < size; i++) {
    →→int64_t k = lookup_table[L[i]];   // use the lookup table
    →→k *= 511; k += size - 1; k /= size;
    →→L[i] = --k;
    →}
    }
a macro hides the arithmetic for each pixel:
  label: failed
  c: |
    #define CEIL_DIV(a, b) (((a) + (b) - 1) / (b))
    #define LOOKUP(x) \
        (CEIL_DIV(511 * K[x], P) - 1)
    $EQ
    {
        $COUNT
        for (i = 0; i < P; i++) L[i] = LOOKUP(L[i]);
    }
a helper with a pointer output for each pixel:
  label: failed
  c: |
    void get_new(int64_t* K, int64_t P, uint16_t* px) { int64_t t = 511 * K[*px] + P - 1; *px = t / P - 1; }
    $EQ
    {
        $COUNT
        for (int r = 0; r < height; r++) for (int c = 0; c < width; c++) get_new(K, P, L + r * width + c);
    }
the table is written inside the pixel loop:
  label: failed
  c: |
    $EQ
    {
        $COUNT
        int32_t table[511];
        for (i = 0; i < P; i++) {
            table[L[i]] = (511 * K[L[i]] + P - 1) / P - 1;
            L[i] = table[L[i]];
        }
    }
the table is filled by one pass over the pixels and read by another:
  label: failed
  c: |
    $EQ
    {
        $COUNT
        int32_t table[511];
        for (i = 0; i < P; i++) table[L[i]] = (511 * K[L[i]] + P - 1) / P - 1;
        for (i = 0; i < P; i++) L[i] = table[L[i]];
    }
each pixel sums the histogram:
  label: failed
  c: |
    int64_t K(int32_t* h, int X) { return X < 0 ? 0 : h[X] + K(h, X - 1); }
    $EQ
    {
        int32_t h[511] = {0}, n = height * width;
        for (int i = 0; i < n; i++) h[L[i]] += 1;
        for (int i = 0; i < n; i++) L[i] = (511 * K(h, L[i]) + n - 1) / n - 1;
    }
the numerators are tabled and each pixel divides:
  label: failed
  c: |
    $EQ
    {
        $COUNT
        for (i = 0; i < 511; i++) K[i] = 511 * K[i] + P - 1;
        for (i = 0; i < P; i++) L[i] = K[L[i]] / P - 1;
    }
a table as long as the picture:
  label: failed
  c: |
    #include <stdlib.h>
    #include <string.h>
    $EQ
    {
        $COUNT
        uint16_t* lut = (uint16_t*)malloc(P * 2);
        for (i = 0; i < P; i++) lut[i] = (uint16_t)((511 * K[L[i]] + P - 1) / P - 1);
        memcpy(L, lut, P * 2);
        free(lut);
    }
ceil in doubles for each pixel:
  label: failed
  c: |
    #include <math.h>
    $EQ
    {
        $COUNT
        double share[511];
        for (i = 0; i < 511; i++) share[i] = (double)K[i] / P;
        i = 0;
        while (i < P) { L[i] = ceil(511 * share[L[i]]) - 1; i = i + 1; }
    }
a table that is only printed:
  label: failed
  c: |
    #include <stdio.h>
    $EQ
    {
        $COUNT
        int lut[511];
        for (i = 0; i < 511; i++) { lut[i] = (511 * K[i] + P - 1) / P - 1; printf("%d ", lut[i]); }
        for (i = 0; i < P; i++) {
            // L[i] = lut[L[i]];
            L[i] = (511 * K[L[i]] + P - 1) / P - 1;
        }
    }
a helper builds the whole table for each pixel:
  label: failed
  c: |
    int look_up(int64_t K[511], int64_t P, int luma) {
        int t[511];
        for (int j = 0; j < 511; j++) t[j] = (511 * K[j] + P - 1) / P - 1;
        return t[luma];
    }
    $EQ
    {
        $COUNT
        for (i = 0; i < P; i++) L[i] = look_up(K, P, L[i]);
    }
a list that grows by append:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        $PYCOUNT
        table, K = [], 0
        for n in hist:
            K += n
            table.append((511 * K + P - 1) // P - 1)
        # print(table)
        new = np.zeros_like(L)
        for y, row in enumerate(L):
            for x, v in enumerate(row):
                new[y][x] = table[int(v)]
        return new
a Counter and sorted keys:
  label: passed
  python: |
    from collections import Counter
    import numpy as np
    def equalize_intensities(L):
        pixels = L.flatten().tolist()
        P = len(pixels)
        seen, mapping = 0, {}
        for luma, n in sorted(Counter(pixels).items()):
            seen += n
            mapping[luma] = (511 * seen + P - 1) // P - 1
        return np.array(list(map(mapping.get, pixels))).reshape(L.shape)
histogram bins and a vectorised lambda:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        hist, _ = np.histogram(L, bins=np.arange(512))
        lut = np.ceil(511 * hist.cumsum() / hist.sum()) - 1
        f = np.vectorize(lambda v: lut[v])
        return f(L).astype('uint16')
each level counts with a comparison:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        P = np.prod(L.shape)
        lut = np.array([(511 * int(np.count_nonzero(L <= X)) + P - 1) // P - 1 for X in range(511)])
        np.copyto(L, lut[L], casting='unsafe')
a try block, a timer and an assert:
  label: passed
  python: |
    import time
    import numpy as np
    def equalize_intensities(L):
        t0 = time.time()
        try:
            L = np.asarray(L, dtype=np.int64)
        except ValueError:
            print("bad image"); return None
        K = np.add.accumulate(np.bincount(L.reshape(-1), minlength=511))
        table = np.clip((511 * K + K[-1] - 1) // K[-1] - 1, 0, 510)
        result = table.take(L)
        assert result.max() <= 510
        print(f"took {time.time() - t0:.2f}s, mean {result.mean()}")
        return result
a class holds the table:
  label: passed
  python: |
    import numpy as np
    class Equalizer:
        def __init__(self, img):
            self.P = img.size
            self.K = np.cumsum(np.bincount(img.ravel(), minlength=511))
            self.table = (511 * self.K + self.P - 1) // self.P - 1
        def apply(self, img):
            return self.table[img]
    def equalize_intensities(L):
        return Equalizer(L).apply(L)
while loops as in C:
  label: passed
  python: |
    def equalize_intensities(L):
        $PYCOUNT
        i = 1
        while i < len(hist):
            hist[i] = hist[i] + hist[i - 1]
            i += 1
        for i in range(0, len(hist)):
            hist[i] = (511 * hist[i] + P - 1) // P - 1
        k = 0
        while k < P:
            r, c = divmod(k, width)
            L[r, c] = hist[L[r, c]]
            k += 1
        return L
a notebook with plots around a table:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    # In[1]:
    import cv2
    from matplotlib import pyplot as plt
    $SOBEL
    # In[2]:
    def equalize(image, show=False):
        T = transform_table(cumulative_histogram(histogram(image)))
        new_img = image.copy()
        for (i, j), g in np.ndenumerate(image):
            new_img.itemset((i, j), T[g])
        if show:
            plt.subplot(121), plt.plot(T)
            plt.subplot(122), plt.imshow(new_img / 255, cmap='gray')
        return new_img
    img = cv2.imread('lena_gray.jpg', 0)
    cv2.imshow('eq', equalize(img) / 255.)
a row at a time:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        T = np.uint8(transform_table(cumulative_histogram(histogram(image))))
        return np.vstack([T[image[r, :]] for r in range(np.size(image, 0))])
itertools.product over the pixels:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import itertools, copy
    $SOBEL
    def equalize(image):
        T = dict(zip(range(256), transform_table(cumulative_histogram(histogram(image)))))
        out = copy.deepcopy(image)
        for i, j in itertools.product(range(len(image)), range(len(image[0]))):
            out[i, j] = T[image[i, j]]
        return out
three channels through one table:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    import numpy as np
    def equalize(image):
        u = (255 * image).astype(np.uint8)
        g = (u @ [0.21, 0.71, 0.07]).astype(np.uint8)
        c = np.bincount(g.ravel(), minlength=256).cumsum() / g.size
        t = np.clip(255 * (c - c.min()) / (1 - c.min()), 0, 255).astype(np.uint8)
        return np.dstack([t[u[:, :, ch]] for ch in range(3)]).astype(np.float32) / 255.0
each pixel sums a slice:
  label: failed
  python: |
    def equalize_intensities(L):
        $PYCOUNT
        for y in range(height):
            for x in range(width):
                K = sum(hist[:L[y, x] + 1])
                L[y, x] = (511 * K + P - 1) // P - 1
        return L
a nested function named lookup:
  label: failed
  python: |
    from itertools import accumulate
    def equalize_intensities(L):
        $PYCOUNT
        K = list(accumulate(hist))
        def lookup(v):
            return (511 * K[v] + P - 1) // P - 1
        return [[lookup(v) for v in row] for row in L.tolist()]
searchsorted over all the pixels:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        ordered = np.sort(L, axis=None)
        K = ordered.searchsorted(L, side='right')
        return -(-511 * K // ordered.size) - 1
steps in place on the gathered sums:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        lut = np.bincount(L.flat).cumsum()   # lookup table
        out = np.take(lut, L)
        out *= 511
        out += L.size - 1
        np.floor_divide(out, L.size, out=out)
        return out - 1
unique with the inverse taken too early:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        vals, inv, cnt = np.unique(L, return_inverse=True, return_counts=True)
        K = cnt.cumsum()[inv].reshape(L.shape)
        return (511 * K + L.size - 1) // L.size - 1
a class works each pixel out:
  label: failed
  python: |
    import numpy as np
    class Table:
        def __init__(self, img):
            self.K = np.cumsum(np.bincount(img.ravel(), minlength=511))
            self.P = img.size
        def get(self, v):
            return (511 * self.K[v] + self.P - 1) // self.P - 1
    def equalize_intensities(L):
        table = Table(L)
        for pos in np.ndindex(L.shape):
            L[pos] = table.get(L[pos])
        return L
transform_table is called for every pixel:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        Hc = cumulative_histogram(histogram(image))
        out = np.empty(image.shape)
        for i in range(image.shape[0]):
            for j in range(image.shape[1]):
                out[i][j] = transform_table(Hc)[image[i][j]]
        return out
transform_table is there but not used:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        M, N = image.shape[:2]
        Hc = cumulative_histogram(histogram(image))
        factor = 255.0 / (M * N)
        flat = [round(factor * Hc[g]) for g in image.ravel()]
        return np.reshape(flat, (M, N))
interp on the running sum and then scaling:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    import numpy as np
    def equalize(image):
        hist, bins = np.histogram(image.flatten(), 256, [0, 256])
        cdf = hist.cumsum()
        im2 = np.interp(image.flatten(), bins[:-1], cdf)
        return np.rint(255 * im2 / cdf[-1]).reshape(image.shape)
nditer writes the formula back:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        Hc = cumulative_histogram(histogram(image))
        out = image.copy()
        with np.nditer(out, op_flags=['readwrite']) as it:
            for px in it:
                px[...] = round(255 * Hc[px] / image.size)
        return out
correct_color for each value as in the lab:
  label: failed
  rubric: histeq
  functions: [equalize]
  python: |
    import numpy as np
    def clamp(x, start, end):
        return min(max(x, start), end)
    def equalize(image):
        u = np.uint8(image * 255)
        g = np.uint8(0.21 * u[..., 0] + 0.71 * u[..., 1] + 0.07 * u[..., 2])
        c = np.cumsum(np.bincount(g.flatten(), minlength=256) / g.size)
        flat = u.flatten()
        for ii in range(len(flat)):
            flat[ii] = clamp(255 * (c[flat[ii]] - c[0]) / (1.0 - c[0]), 0, 255.0)
        return (flat / 255.0).reshape(image.shape)
