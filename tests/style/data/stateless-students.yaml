a static kernel that is never written:
  label: passed
  c: |
    static int Kx[3][3] = {{1, 0, -1}, {2, 0, -2}, {1, 0, -1}};
    static int dot(int k[3][3], const int* L) { return k[0][0] * L[0] + k[0][2] * L[2]; }
    void sobel(const int* L, int* Gx) { *Gx = dot(Kx, L); }
static helpers and a constant:
  label: passed
  c: |
    const int LEVELS = 511;
    static inline int max2(int a, int b) { return a > b ? a : b; }
    void top(int* L) { static const char order[] = "MNT"; L[0] = max2(L[0], LEVELS) + order[0]; }
a global histogram filled through a pointer:
  label: failed
  c: |
    long hist[511];
    void count(long* h, int v) { h[v]++; }
    void equalize(int n, int* L) { for (int i = 0; i < n; i++) count(hist, L[i]); L[0] = hist[0]; }
a first-call flag:
  label: failed
  c: |
    void equalize(int n, int* L) { static int ready, size; if (!ready) { size = n; ready = 1; } L[0] = size; }
a static counter in a macro:
  label: failed
  c: |
    #define BUMP(x) ((x) += 1)
    static struct { int calls; } stats;
    void equalize(int* L) { BUMP(stats.calls); L[0] = stats.calls; }
a local hides the global:
  label: passed
  c: |
    int levels = 511;
    void equalize(int* L) { int levels = 0; levels++; L[0] = levels; }
a default list:
  label: failed
  python: |
    def histogram(image, counts=[0] * 256):
        for p in image.flat:
            counts[p] += 1
        return counts
a notebook's array filled by add.at:
  label: failed
  python: |
    import numpy as np
    H = np.zeros(256)
    def histogram(image):
        np.add.at(H, image, 1)
        return H
a copy of a module's array:
  label: passed
  python: |
    import numpy as np
    EMPTY = np.zeros(256)
    def histogram(image):
        counts = EMPTY.copy()
        for p in image.flat:
            counts[p] += 1
        return counts
another name for a module's array:
  label: failed
  python: |
    import numpy as np
    EMPTY = np.zeros(256)
    def histogram(image):
        counts = EMPTY
        for p in image.flat:
            counts[p] += 1
        return counts
the script's variables share names with locals:
  label: passed
  python: |
    def histogram(image):
        counts = [0] * 256
        counts[image[0]] += 1
        return counts
    counts = []
    for name in ([1], [2]):
        counts.append(histogram(name))
a kernel built by the script:
  label: passed
  python: |
    import numpy as np
    K = np.zeros((3, 3))
    K[:, 0] = [-1, -2, -1]
    K[:, 2] = -K[:, 0]
    def sobel(window):
        return (K * window).sum()
