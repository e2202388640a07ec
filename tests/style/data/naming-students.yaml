the usual short names of image code:
  label: passed
  c: |
    void convolve(uint8_t* in, uint8_t* out, const double* filter, int radius, int width, int height) {
        int w = 2 * radius + 1;
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            double sum = 0;
            for (int dy = -radius; dy <= radius; dy++) for (int dx = -radius; dx <= radius; dx++) {
                int nx = x + dx, ny = y + dy, idx = ny * width + nx;
                sum += in[idx] * filter[(dy + radius) * w + dx + radius];
            }
            out[y * width + x] = sum;
        }
    }
counters declared at the top and r g b sums:
  label: passed
  c: |
    void blur(uint8_t* red, uint8_t* green, uint8_t* blue, int width, int height) {
        int i, j, k, l, m, n;
        double r, g, b;
        for (i = 0; i < height; i++) for (j = 0; j < width; j++) {
            r = g = b = 0;
            for (k = -1; k < 2; k++) for (l = -1; l < 2; l++) {
                m = i + k; n = j + l;
                r += red[m * width + n]; g += green[m * width + n]; b += blue[m * width + n];
            }
            red[i * width + j] = r; green[i * width + j] = g; blue[i * width + j] = b;
        }
    }
the alphabet in order:
  label: failed
  c: |
    void pixelate(uint8_t* red, int pixelY, int pixelX, int width, int height) {
        int a = width / pixelX, b = height / pixelY, c = 0, d = 0, e, f;
        for (int i = 0; i < a * b; i++) { c += red[i]; d++; }
        e = c / d; f = c % d;
        red[0] = e + f;
    }
numbered temporaries:
  label: failed
  c: |
    void gray(uint8_t* red, uint8_t* green, uint8_t* blue, int count) {
        for (int i = 0; i < count; i++) {
            double temp1 = red[i] * 0.299, temp2 = green[i] * 0.587, temp3 = blue[i] * 0.114;
            double temp4 = temp1 + temp2 + temp3;
            red[i] = temp4;
        }
    }
one temp among good names:
  label: passed
  c: |
    void flip(uint8_t* plane, int width, int height) {
        int total = width * height, half = total / 2;
        for (int front = 0; front < half; front++) {
            int back = total - 1 - front;
            uint8_t temp = plane[front]; plane[front] = plane[back]; plane[back] = temp;
        }
    }
jokes:
  label: failed
  c: |
    double foo(double asdf) { return asdf * asdf; }
    void gauss(double* filter, double sigma) {
        double stuff = 0, blah = 2 * foo(sigma);
        for (int i = 0; i < 9; i++) { double thing = foo(i) / blah; filter[i] = thing; stuff += thing; }
        filter[0] /= stuff;
    }
letters doubled and tripled:
  label: failed
  c: |
    void mean(uint8_t* red, int width, int height) {
        int aa = 0, aaa = 0, bb = width * height, cc, qq;
        for (int i = 0; i < bb; i++) { aa += red[i]; aaa++; }
        cc = aa / aaa; qq = cc + 1;
        red[0] = qq;
    }
abbreviations with a channel letter:
  label: passed
  c: |
    void block(uint8_t* red, uint8_t* blue, int pixelY, int pixelX, int width) {
        int rSum = 0, bSum = 0, cnt = 0, x0 = 0, y0 = 0, x1 = pixelX, y1 = pixelY;
        for (int ii = y0; ii < y1; ii++) for (int jj = x0; jj < x1; jj++) {
            int pos = ii * width + jj;
            rSum += red[pos]; bSum += blue[pos]; cnt++;
        }
        int avgR = rSum / cnt, avgB = bSum / cnt;
        red[0] = avgR; blue[0] = avgB;
    }
the handout's letters:
  label: passed
  handout: Let M be the largest and N the smallest of R, G, B. Then `L = M + N`, `C = M - N` and `T = N + C`.
  python: |
    def convert(red, green, blue):
        R, G, B = int(red), int(green), int(blue)
        M, N = max(R, G, B), min(R, G, B)
        L, C = M + N, M - N
        T = N + C
        return L, T
numpy habits:
  label: passed
  python: |
    import numpy as np
    def calculateGausFilter(sigma):
        r = int(np.ceil(3 * sigma))
        xx, yy = np.meshgrid(np.arange(-r, r + 1), np.arange(-r, r + 1))
        kernel = np.exp(-(xx ** 2 + yy ** 2) / (2 * sigma ** 2))
        h, w = kernel.shape
        return kernel.reshape(h, w) / kernel.sum()
var1 to var4:
  label: failed
  python: |
    def func1(plane):
        var1 = plane.sum()
        var2 = plane.size
        var3 = var1 // var2
        var4 = plane * 0 + var3
        return var4
single letters for whole pictures:
  label: failed
  python: |
    def f(a, b):
        c = a.astype(int) << 8
        d = 255 - b
        e = c // d
        z = e.clip(0, 255)
        return z
    def colorDodge(bottom, top):
        q = f(bottom, top)
        return q
pinyin:
  label: passed
  python: |
    def pixelate(plane):
        zonghe = plane.sum()
        geshu = plane.size
        pingjun = zonghe // geshu
        return [pingjun for _ in plane]
short names only in comprehensions and lambdas:
  label: passed
  python: |
    def invertImage(red, blue, green, alpha):
        negate = lambda v: 255 - v
        planes = [negate(p) for p in (red, blue, green)]
        return (*[c.copy() for c in planes], alpha)
