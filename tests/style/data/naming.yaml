defaults:
  handout: M and N are the largest and smallest of R, G, B. L = M + N, and C = M - N is a chroma. H, S, T, P, K(X), Gx, Gy.

Python, descriptive:
  label: passed
  python: |
    def equalize(image):
        counts = np.bincount(image.ravel())
        running_sum = counts.cumsum()
        table = 255 * running_sum // image.size
        return table[image]

Python, the handout's letters:
  label: passed
  python: |
    def convert(R, G, B):
        M = max(R, G, B)
        N = min(R, G, B)
        L = M + N
        C = M - N
        S = C / L
        return S, L

Python, the handout's letters in lower case:
  label: passed
  python: |
    def convert(r, g, b):
        m, n = max(r, g, b), min(r, g, b)
        l, c = m + n, m - n
        s = c / l
        return s, l

Python, coordinates and counters:
  label: passed
  python: |
    def blur(image):
        h, w = image.shape
        for u in range(h):
            for v in range(w):
                x0, x1, y0, y1 = u - 1, u + 1, v - 1, v + 1
                dx, dy = x1 - x0, y1 - y0
                image[u, v] = sum(e for e in image[x0:x1, y0]) / dx / dy

Python, a tiny helper and a lambda:
  label: passed
  functions: [convert]
  python: |
    def largest(a, d, e):
        return max(a, d, e, key=lambda q: q)
    def convert(image):
        return largest(*image)

Python, one weak name among good ones:
  label: passed
  python: |
    def equalize(image):
        counts = np.bincount(image.ravel())
        q = counts.cumsum()
        table = 255 * q // image.size
        return table[image]

Python, usual abbreviations:
  label: passed
  python: |
    def equalize(img):
        hist = np.bincount(img.ravel())
        cdf = hist.cumsum()
        lut = 255 * cdf // img.size
        tmp = lut[img]
        return tmp

Python, in Chinese:
  label: passed
  python: |
    def equalize(图):
        计数 = np.bincount(图.ravel())
        累计 = 计数.cumsum()
        表 = 255 * 累计 // 图.size
        return 表[图]

Python, letters that the rubric allows:
  label: passed
  settings: {allow: [u, v, q]}
  python: |
    def rotate(image):
        u = image[0]
        v = image[1]
        q = u * v
        return q

Python, poor names only in the student's own test:
  label: passed
  functions: [invert]
  python: |
    $CODE
    if __name__ == "__main__":
        a = 1; foo = 2; q = 3; bar = invert(a)

Python, the alphabet:
  label: failed
  python: |
    def equalize(image):
        a = image.ravel()
        b = np.bincount(a)
        c = b.cumsum()
        d = 255 * c
        e = d // a.size
        return e[image]

Python, nonsense:
  label: failed
  python: |
    def equalize(image):
        foo = np.bincount(image.ravel())
        stuff = foo.cumsum()
        asdf = 255 * stuff // image.size
        return asdf[image]

Python, numbered:
  label: failed
  python: |
    def equalize(image):
        var1 = np.bincount(image.ravel())
        temp2 = var1.cumsum()
        data3 = 255 * temp2 // image.size
        return data3[image]

Python, a numbered series:
  label: failed
  python: |
    def equalize(image):
        x1 = image.ravel()
        x2 = np.bincount(x1)
        x3 = x2.cumsum()
        x4 = 255 * x3 // x1.size
        return x4[image]

Python, repeated letters:
  label: failed
  python: |
    def equalize(image):
        aa = np.bincount(image.ravel())
        qq = aa.cumsum()
        zzz = 255 * qq // image.size
        return zzz[image]

C, descriptive:
  label: passed
  c: |
    void pixelate(int width, int height, int* red) {
        int i, j, blockSum = 0, blockCount = 0;
        for (i = 0; i < height; i++)
            for (j = 0; j < width; j++) { int idx = i * width + j; blockSum += red[idx]; blockCount++; }
    }

C, channels and offsets:
  label: passed
  c: |
    void convolve(int width, int height, const double* filter) {
        double r = 0, g = 0, b = 0, rs = 0;
        int nx, ny, fx, fy, p, q;
        for (p = 0; p < width; ++p) for (q = 0; q < height; q += 2) r += filter[p];
    }

C, macros and a tiny helper:
  label: passed
  functions: [convert]
  c: |
    #define MAX(a, b) ((a) > (b) ? (a) : (b))
    static int max3(int a, int d, int e) { return MAX(a, MAX(d, e)); }
    int convert(int red, int green, int blue) { int M = max3(red, green, blue); return M; }

C, the alphabet:
  label: failed
  c: |
    void convolve(int width, int height) {
        int a = 0, b = 1, c = 2, d = 3, e = 4, f = 5;
        a = b + c + d + e + f;
    }

C, meaningless helpers and variables:
  label: failed
  functions: [convert]
  c: |
    int func1(int v) { return v + 1; }
    int doStuff(int v) { return v * 2; }
    int convert(int value) { int thing = func1(value), q = doStuff(thing); return q; }

C, look-alike letters:
  label: failed
  c: |
    int convert(int value) { int lll = value, lIl = lll + 1, O0O = lIl * 2, IlI = O0O; return IlI; }

C++, stray letters:
  label: failed
  cpp: |
    int convert(int value) { auto q = value; auto e = q + 1; auto o = e * 2; auto f = o; return f; }

C, a Gaussian:
  label: passed
  c: |
    void weights(double* filter, double sigma) {
        int r = 3 * sigma, d = 2 * r + 1;
        double s = 2 * sigma * sigma, sum = 0;
        for (int x = -r; x <= r; x++) { double e = exp(-x * x / s); filter[x + r] = e; sum += e; }
    }

C, the eight neighbours:
  label: passed
  c: |
    int gradient(const int* L, int i, int width) {
        int nw = L[i - width - 1], ne = L[i - width + 1], sw = L[i + width - 1], se = L[i + width + 1];
        int tl = nw, tr = ne, bl = sw, br = se;
        return tl - tr + bl - br;
    }

C, counters of while loops:
  label: passed
  c: |
    void fill(int* out, int width, int height) {
        int u = 0, v, total = 0;
        while (u < width) { v = 0; while (v < height) { total += out[v]; v++; } u++; }
    }

C, pairs of letters with no meaning:
  label: failed
  c: |
    void blur(int* out, int width) {
        int ab = 0, qz = 1, zx = 2, ee = 3, uv2 = 4, pq = 5;
        out[0] = ab + qz + zx + ee + uv2 + pq;
    }

C, one letter for everything:
  label: failed
  c: |
    void pixelate(int* red, int width, int height) {
        int q, w, e, r, t, y, u, o;
        q = 0; w = width; e = height; r = q + w; t = r * e; y = t; u = y; o = u;
        red[0] = o;
    }
