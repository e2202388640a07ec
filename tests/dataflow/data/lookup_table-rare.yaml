defaults:
  rubric: hsl
  functions: [equalize_intensities]
  snippets:
    START: |
      import math
      import numpy as np
      def equalize_intensities(L):
          P = L.size
          K = np.cumsum(np.bincount(L.ravel(), minlength=511))
    TABLE: T = (511 * K + P - 1) // P - 1
    HEAD: void equalize_intensities(int32_t height, int32_t width, uint16_t* L)
    COUNT: |
      long P = height * width, K[511] = {0};
      for (int i = 0; i < P; i++) K[L[i]]++;
      for (int v = 1; v < 511; v++) K[v] += K[v - 1];
    FILL: for (int v = 0; v < 511; v++) T[v] = (511 * K[v] + P - 1) / P - 1;
    APPLY: for (int i = 0; i < P; i++) L[i] = T[L[i]];

annotated variables and a message for a wrong picture:
  label: passed
  python: |
    $START
        message = f"{P} pixels"
        table: np.ndarray = (511 * K + P - 1) // P - 1
        assert P > 0, message
        return table[L]

a dictionary of the levels in a set comprehension:
  label: passed
  python: |
    $START
        present = {int(v) for row in L for v in row}
        table = {v: (511 * K[v] + P - 1) // P - 1 for v in present}
        return np.array([[table[v] for v in row] for row in L])

levels gathered in a set:
  label: passed
  python: |
    $START
        seen = set()
        for v in L.flat:
            seen.add(v)
        table = dict()
        for v in sorted(seen):
            table[v] = (511 * K[v] + P - 1) // P - 1
        return np.array([table[v] for v in L.flat]).reshape(L.shape)

counts from a dictionary's keys:
  label: passed
  python: |
    import numpy as np
    from collections import Counter
    def equalize_intensities(L):
        counts = Counter(L.ravel().tolist())
        total, table = 0, {}
        for v in sorted(counts.keys()):
            total += counts[v]
            table[v] = (511 * total + L.size - 1) // L.size - 1
        return np.array([[table[v] for v in row] for row in L])

a flat list that is extended by rows:
  label: passed
  python: |
    $START
        $TABLE
        out = list()
        for row in L:
            out.extend(T[v] for v in row)
        return np.array(out).reshape(L.shape)

a flat list that is extended with arithmetic:
  label: failed
  python: |
    $START
        out = list()
        for row in L:
            out.extend((511 * K[v] + P - 1) // P - 1 for v in row)
        return np.array(out).reshape(L.shape)

the first level that occurs, by next:
  label: passed
  python: |
    $START
        least = next(k for k in K if k > 0)
        table = np.round(510 * (K - least) / (P - least))
        return table[L]

the least count, sought from infinity:
  label: passed
  python: |
    $START
        least = math.inf
        for k in K:
            if 0 < k < least:
                least = k
        table = np.round(510 * (K - least) / (P - least))
        return table[L]

a search that breaks off:
  label: passed
  python: |
    $START
        first = 0
        for v in range(511):
            if K[v] > 0:
                first = v
                break
        table = 510 * (K - K[first]) // (P - K[first])
        return table[L]

a starred shape and a test of the type:
  label: passed
  python: |
    $START
        h, w, *_ = L.shape
        $TABLE
        if not isinstance(T, np.ndarray):
            T = np.array(T)
        return T[L].reshape((h, w))

a partial function that does the arithmetic for each pixel:
  label: failed
  python: |
    from functools import partial
    def level(K, P, v):
        return (511 * K[v] + P - 1) // P - 1
    $START
        return np.vectorize(partial(level, K, P))(L)

a partial function that fills the table:
  label: passed
  python: |
    from functools import partial
    def level(K, P, v):
        return (511 * K[v] + P - 1) // P - 1
    $START
        table = np.array(list(map(partial(level, K, P), range(511))))
        return table[L]

a compiled helper:
  label: passed
  python: |
    from numba import njit
    @njit
    def remap(L, T):
        out = L.copy()
        for y in range(L.shape[0]):
            for x in range(L.shape[1]):
                out[y, x] = T[L[y, x]]
        return out
    $START
        $TABLE
        return remap(L, T)

one of two helpers, by the picture's size:
  label: passed
  python: |
    def at_once(T, L):
        return T[L]
    def by_rows(T, L):
        return np.array([T[row] for row in L])
    $START
        $TABLE
        remap = at_once if P < 1000000 else by_rows
        return remap(T, L)

a table in a bytearray:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import numpy as np
    def equalize(image):
        K = np.cumsum(np.bincount(image.ravel(), minlength=256))
        table = bytearray(256)
        for v in range(256):
            table[v] = round(255 * K[v] / image.size)
        return np.array([[table[v] for v in row] for row in image], dtype=np.uint8)

channels split and merged by OpenCV:
  label: passed
  rubric: histeq
  functions: [equalize]
  python: |
    import cv2
    import numpy as np
    def equalize(image):
        pixels = (255 * image).astype(np.uint8)
        r, g, b = cv2.split(pixels)
        gray = (0.21 * r + 0.71 * g + 0.07 * b).astype(np.uint8)
        cdf = np.cumsum(np.bincount(gray.ravel(), minlength=256)) / gray.size
        table = np.clip(255 * (cdf - cdf[0]) / (1 - cdf[0]), 0, 255).astype(np.uint8)
        return cv2.merge([table[r], table[g], table[b]]) / 255

a table from new:
  label: passed
  cpp: |
    $HEAD {
        $COUNT
        int *T = new int[511];
        $FILL
        $APPLY
        delete[] T;
    }

a vector that is pushed to, in a loop over a range:
  label: passed
  cpp: |
    #include <vector>
    $HEAD {
        $COUNT
        std::vector<int> T;
        for (long k : K) T.push_back((511 * k + P - 1) / P - 1);
        $APPLY
    }

a lambda that does the arithmetic for each pixel:
  label: failed
  cpp: |
    $HEAD {
        $COUNT
        auto level = [&](int v) { return (511 * K[v] + P - 1) / P - 1; };
        for (int i = 0; i < P; i++) L[i] = level(L[i]);
    }

a pixel passed by reference:
  label: failed
  cpp: |
    static void remap(uint16_t &pixel, long *K, long P) { pixel = (511 * K[pixel] + P - 1) / P - 1; }
    $HEAD {
        $COUNT
        for (int i = 0; i < P; i++) remap(L[i], K, P);
    }

a helper inside the function:
  label: failed
  c: |
    $HEAD {
        $COUNT
        int level(int v) { return (511 * K[v] + P - 1) / P - 1; }
        for (int i = 0; i < P; i++) L[i] = level(L[i]);
    }

debugging macros that are switched off:
  label: passed
  c: |
    #define DEBUG 1
    #undef DEBUG
    #define SHOW(x) printf("%s = %ld\n", #x, x)
    $HEAD {
        static int calls = 0;
        calls++;
        $COUNT
        SHOW(P);
        int T[511];
        $FILL
    #if !defined(DEBUG)
        $APPLY
    #else
        for (int i = 0; i < P; i++) L[i] = (511 * K[L[i]] + P - 1) / P - 1;
    #endif
    }

a structure reached through a star:
  label: passed
  c: |
    struct map { int to[511]; long pixels; };
    static void fill(struct map *m, long *K) {
        for (int v = 0; v < 511; v++) (*m).to[v] = (511 * K[v] + (*m).pixels - 1) / (*m).pixels - 1;
    }
    $HEAD {
        $COUNT
        struct map m;
        m.pixels = P;
        fill(&m, K);
        for (int i = 0; i < P; i++) L[i] = m.to[L[i]];
    }

entries filled through a pointer to a structure:
  label: passed
  c: |
    struct entry { long count; int to; };
    $HEAD {
        $COUNT
        struct entry table[511];
        for (int v = 0; v < 511; v++) {
            struct entry *e = &table[v];
            e->to = (511 * K[v] + P - 1) / P - 1;
        }
        for (int i = 0; i < P; i++) L[i] = table[L[i]].to;
    }
