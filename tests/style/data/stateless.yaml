C, locals:
  label: passed
  c: |
    void f(int n, int* L) { int counts[511] = {0}; while (n--) counts[L[n]]++; }

C, constant tables:
  label: passed
  c: |
    static const int KX[3][3] = {{1, 0, -1}};
    int f(int i) { static const int ky[] = {1, 2, 1}; return KX[0][i] + ky[i]; }

C, tables that are not declared const:
  label: passed
  c: |
    int kernel[9] = {1, 0, -1};
    static int levels = 511;
    int f(int i) { static int other[3] = {1, 2, 1}; int v = kernel[i]; v += levels; v++; return v * other[i]; }

C, a table read by a helper and through a pointer:
  label: passed
  c: |
    int kernel[9] = {1, 0, -1};
    static int dot(int* k, int n) { int sum = 0; while (n--) sum += *k++; return sum; }
    int f(void) { int* p = kernel; p++; p = p + 1; return dot(kernel, 9) + *p; }

C, a table copied:
  label: passed
  c: |
    int kernel[9];
    int size = 9;
    void f(int* out) { memcpy(out, kernel, sizeof kernel); memset(out + size, 0, size); out[kernel[0]] = abs(kernel[1]); }

C, a local that hides a global:
  label: passed
  c: |
    int count;
    int f(int n) { int count = 0; while (n--) count++; return count; }

C, a static function:
  label: passed
  c: |
    static inline int twice(int v) { v *= 2; return v; }

C, written only by the student's own main:
  label: passed
  functions: [f]
  c: |
    int verbose;
    int f(int v) { return v + verbose; }
    int main(void) { verbose = 1; return f(2); }

C, a struct that is only read:
  label: passed
  c: |
    struct { int gain; int taps[3]; } settings = {2, {1, 2, 1}};
    int f(int v) { int gain = settings.gain; gain++; return abs(settings.gain) + settings.taps[v] + gain; }

C, a static histogram:
  label: failed
  c: |
    void f(int n, int* L) { static int counts[511]; while (n--) counts[L[n]]++; }

C, a global that is reset on each call:
  label: failed
  c: |
    int counts[511];
    void f(int n) { memset(counts, 0, sizeof counts); }

C, a global counter:
  label: failed
  c: |
    int calls = 0;
    int f(int v) { return v + ++calls; }

C, through a helper's parameter:
  label: failed
  functions: [f]
  c: |
    static long table[511];
    static void fill(long* into) { for (int i = 0; i < 511; i++) into[i] = i; }
    void f(void) { fill(table); }

C, through a pointer:
  label: failed
  c: |
    int table[3][3];
    void f(void) { int* row; row = table[1]; *(row + 1) = 4; }

C, through its address:
  label: failed
  c: |
    int total;
    static void add(int* to, int v) { *to += v; }
    void f(int v) { add(&total, v); }

C, through a macro:
  label: failed
  functions: [f]
  c: |
    int counts[511];
    #define COUNT(v) counts[v]++
    void f(int v) { COUNT(v); }

C, through a macro's parameter:
  label: failed
  functions: [f]
  c: |
    #define BUMP(x) ((x) += 1)
    void f(int v) { static int calls; BUMP(calls); }

C, a buffer kept for next time:
  label: failed
  c: |
    void f(int n) { static int* buffer = NULL; if (!buffer) buffer = malloc(n); }

C, a struct's member:
  label: failed
  c: |
    struct State { int last; } state;
    void f(int v) { state.last = v; }

C, declared in the student's header:
  label: failed
  files: {own.h: "static int calls;\n"}
  c: |
    #include "own.h"
    void f(void) { calls--; }

C++, a vector that grows:
  label: failed
  cpp: |
    std::vector<int> seen;
    void f(int v) { seen.push_back(v); }

C++, through a reference:
  label: failed
  cpp: |
    int total;
    void add(int& to) { to += 1; }
    void f() { add(total); }

C++, filled by the library:
  label: failed
  cpp: |
    static int table[9];
    void f() { std::fill(table, table + 9, 0); }

C++, a vector that is only read:
  label: passed
  cpp: |
    std::vector<int> taps = {1, 2, 1};
    int f() { int sum = 0; for (int tap : taps) { tap *= 2; sum += tap; } return sum + taps.size(); }

CUDA, shared memory:
  label: passed
  cuda: |
    __global__ void count(int* out) { __shared__ int counts[256]; counts[threadIdx.x] = 0; }

C, handed to an unknown function:
  label: review
  c: |
    int table[9];
    void f(void) { mystery(table); }

Python, constants:
  label: passed
  python: |
    import numpy as np
    KERNEL = np.array([1, 2, 1])
    LEVELS = 511
    def f(image):
        top = LEVELS
        top -= 1
        weights = KERNEL.copy()
        weights[0] = 0
        weights *= 2
        return image * KERNEL[0] + top

Python, a table built on import:
  label: passed
  python: |
    TABLE = [0] * 256
    for level in range(256):
        TABLE[level] = 255 - level
    def f(image):
        total = TABLE[0]
        total += 1
        return [TABLE[value] for value in image]

Python, global that is only read:
  label: passed
  python: |
    SCALE = [2]
    def f(image):
        global SCALE
        return image * SCALE[0]

Python, a local that hides a global:
  label: passed
  python: |
    counts = []
    def f(image):
        counts = []
        counts.append(image)
        return counts

Python, a default that is only read:
  label: passed
  python: |
    def f(image, taps=[1, 2, 1], counts=None):
        counts = counts or []
        counts.append(taps[0])

Python, nonlocal within one call:
  label: passed
  python: |
    def f(image):
        total = 0
        def add(value):
            nonlocal total
            total += value
        add(image)
        return total

Python, library functions named like changing methods:
  label: passed
  python: |
    import numpy as np
    TAPS = np.array([1, 2, 1])
    def f(image):
        return np.append(np.sort(TAPS), np.add(TAPS, image))

Python, an object made in the call:
  label: passed
  functions: [f]
  python: |
    class Counter:
        def __init__(self):
            self.total = 0
        def add(self, value):
            self.total += value
    def f(image):
        counter = Counter()
        counter.add(image)

Python, a global counter:
  label: failed
  python: |
    calls = 0
    def f(image):
        global calls
        calls += 1

Python, a module's histogram:
  label: failed
  python: |
    counts = [0] * 511
    def f(image):
        for value in image:
            counts[value] += 1

Python, a cache in a dictionary:
  label: failed
  python: |
    seen = {}
    def f(image):
        return seen.setdefault(image.shape, image)

Python, a default that grows:
  label: failed
  python: |
    def f(image, history=[]):
        history.append(image)

Python, an attribute of the function:
  label: failed
  python: |
    def f(image):
        f.last = image

Python, a class's attribute:
  label: failed
  python: |
    class Store:
        total = 0
    def f(image):
        Store.total += image.sum()

Python, through another name:
  label: failed
  python: |
    import numpy as np
    BUFFER = np.zeros(511)
    def f(image):
        counts = BUFFER
        counts += 1

Python, through a helper:
  label: failed
  functions: [f]
  python: |
    import numpy as np
    COUNTS = np.zeros(511)
    def count(into, image):
        np.add.at(into, image, 1)
    def f(image):
        count(COUNTS, image)

Python, as an output array:
  label: failed
  python: |
    import numpy as np
    OUT = np.zeros((3, 3))
    def f(image):
        return np.subtract(255, image, out=OUT)

Python, an object made on import:
  label: failed
  functions: [f]
  python: |
    class Counter:
        def add(self, value):
            self.total = value
    counter = Counter()
    def f(image):
        counter.add(image)

Python, a decorator that remembers:
  label: failed
  functions: [f]
  python: |
    def remember(function):
        results = {}
        def wrapper(key):
            results[key] = function(key)
            return results[key]
        return wrapper
    @remember
    def f(size):
        return size * 2

Python, in a helper module:
  label: failed
  functions: [f]
  files: {store.py: "seen = []\n"}
  python: |
    import store
    def f(image):
        store.seen.append(image)

Python, a library's cache:
  label: review
  python: |
    from functools import lru_cache
    @lru_cache
    def f(size):
        return [0] * size

C, a local in one block, and a constant table in another:
  label: passed
  c: |
    int weight[3] = {1, 2, 1};
    int f(int i) { const int* p = weight; int* q = &i; *q = p[0]; return -weight[i] + (weight[0] > 1 ? weight[1] : 0); }

C, a pointer to a constant string, and a typedef:
  label: passed
  c: |
    static const char* NAME = "hsl";
    typedef int Level;
    enum { LEVELS = 511 };
    int f(Level v) { v = LEVELS; return puts(NAME); }

C, a table of rows handed to a helper:
  label: passed
  c: |
    static int KX[3][3] = {{1}};
    static int at(int k[3][3], int y) { y++; return k[y][0]; }
    int f(void) { return at(KX, 0); }

C, a pointer that first reads a table and later a buffer:
  label: passed
  c: |
    int KX[9];
    void f(int* out) { int* p = KX; int v = p[0]; p = out; *p = v; }

C, a lazily built table:
  label: failed
  c: |
    void f(void) { static int ready, table[9]; if (!ready) { table[0] = 1; ready = 1; } }

C, declared with others:
  label: failed
  c: |
    int a = 1, *b, counts[9];
    void f(int v) { counts[v] += a; }

C, a global loop counter:
  label: failed
  c: |
    int i;
    void f(int* out) { for (i = 0; i < 9; i++) out[i] = 0; }

C, thread-local:
  label: failed
  c: |
    _Thread_local int calls;
    void f(void) { calls++; }

C++, a static map:
  label: failed
  cpp: |
    int f(int v) { static std::map<int, int> seen; seen[v] = 1; return 0; }

Python, a table indexed by the picture, and the result changed:
  label: passed
  python: |
    import numpy as np
    TABLE = np.arange(256)
    def f(image):
        result = TABLE[image]
        result += 1
        return result

Python, a table copied under the same name in a helper:
  label: passed
  functions: [f]
  python: |
    import numpy as np
    KERNEL = np.ones((3, 3))
    def scaled(kernel):
        kernel = kernel.astype(float)
        kernel /= 9
        return kernel
    def f(image):
        return scaled(KERNEL)

Python, a constant number as a default and through a helper:
  label: passed
  functions: [f]
  python: |
    import math
    TOP = int(math.pow(2, 8))
    def less(top):
        top -= 1
        return top
    def f(image, gain=TOP):
        gain *= 2
        return less(TOP) - image

Python, a tuple of constants:
  label: passed
  python: |
    TAPS = (1, 2, 1)
    def f(image):
        taps = TAPS
        taps += (0,)
        return taps

Python, a logger and a lock:
  label: passed
  python: |
    import logging
    log = logging.getLogger("hsl")
    def f(image):
        log.debug("called")

Python, a slice of a buffer:
  label: failed
  python: |
    import numpy as np
    BUFFER = np.zeros(511)
    def f(image):
        BUFFER[:] = 0
        BUFFER.ravel()[0] += 1

Python, a view of a buffer:
  label: failed
  python: |
    import numpy as np
    BUFFER = np.zeros(511)
    def f(image):
        part = BUFFER[:10]
        part[0] = 1

Python, a global that only the function makes:
  label: failed
  python: |
    def f(image):
        global last
        last = image

Python, a counter from itertools:
  label: failed
  python: |
    import itertools
    calls = itertools.count()
    def f(image):
        return next(calls)
