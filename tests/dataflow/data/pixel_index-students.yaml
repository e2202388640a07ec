defaults:
  rubric: hsl
  functions: [convert_RGB_to_HSL]
  snippets:
    HSL: |
      void
      convert_RGB_to_HSL (int32_t height, int32_t width, const uint8_t* red, const uint8_t* green,
      →→    const uint8_t* blue, uint16_t* H, uint16_t* S, uint16_t* L)
    RGB: |
      void convert_HSL_to_RGB (int32_t height, int32_t width, const uint16_t* H, const uint16_t* S,
      →→    const uint16_t* L, uint8_t* red, uint8_t* green, uint8_t* blue)
    ONE: |
      static void one(int r, int g, int b, uint16_t* h, uint16_t* s, uint16_t* l) {
          int M = r > g ? r : g, N = r < g ? r : g;
          *l = M + N; *s = *l ? 0x8000 * (M - N) / *l : 0; *h = M == N ? 0 : 0x2000 * (M - N + g - b) / (M - N);
      }
    PYONE: |
      import numpy as np
      def one(r, g, b):
          M, N = max(r, g, b), min(r, g, b)
          return (0 if M == N else 0x2000 * (M - N + g - b) // (M - N)), 0x8000 * (M - N) // max(M + N, 1), M + N
a counter that goes up in the inner loop's header:
  label: passed
  c: |
    $ONE
    $HSL
    {
    →int32_t x, y, idx;
    →for (y = 0, idx = 0; height > y; y++) {
    →→for (x = 0; width > x; x++, idx++) {
    →→→one(red[idx], green[idx], blue[idx], H + idx, S + idx, L + idx); // 每个像素
    →→}
    →}
    }
columns outside and the index declared at the top:
  label: passed
  c: |
    $ONE
    $HSL
    {
        int i, j, pos = 0;
        for (i = 0; i < width; i++)
            for (j = 0; j < height; j++) {
                pos = i + width * j;
                /* one(red[i + width * j], green[i + width * j], blue[i + width * j]); */
                one(*(red + pos), *(green + pos), *(blue + pos), &H[pos], &S[pos], &L[pos]);
            }
    }
an index macro used once:
  label: passed
  c: |
    #define AT(r, c) ((r) * width + (c))
    $ONE
    $HSL
    {
        for (int r = 0; r < height; ++r) for (int c = 0; c < width; ++c) {
            const size_t p = (size_t) AT(r, c);
            one(red[p], green[p], blue[p], &H[p], &S[p], &L[p]);
        }
    }
a debug print repeats the index:
  label: passed
  c: |
    #include <stdio.h>
    $ONE
    $HSL
    {
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            int k = y * width + x;
            one(red[k], green[k], blue[k], &H[k], &S[k], &L[k]);
    #ifdef DEBUG
            printf("%d %d %d\n", H[y * width + x], S[y * width + x], L[y * width + x]);
    #endif
        }
    }
the parameters themselves step on by a row:
  label: passed
  c: |
    $ONE
    $HSL
    {
        while (height--) {
            for (int x = 0; x < width; x++) one(red[x], green[x], blue[x], H + x, S + x, L + x);
            red += width; green += width; blue += width; H += width; S += width; L += width;
        }
    }
the index is handed to a helper:
  label: passed
  c: |
    static void pixel(int at, const uint8_t* r, const uint8_t* g, const uint8_t* b, uint16_t* H, uint16_t* S, uint16_t* L)
    { L[at] = r[at] + g[at]; S[at] = r[at] - g[at]; H[at] = g[at] - b[at]; }
    $HSL
    {
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++) pixel(y * width + x, red, green, blue, H, S, L);
    }
a struct for the pixel and a count downwards:
  label: passed
  c: |
    struct hsl { uint16_t h, s, l; };
    static struct hsl conv(const uint8_t c[3]) { struct hsl o = {c[0] - c[1], c[1] - c[2], c[0] + c[2]}; return o; }
    $HSL
    {
        for (int i = width * height - 1; i >= 0; i--) {
            uint8_t rgb[3] = {red[i], green[i], blue[i]};
            struct hsl o = conv(rgb);
            H[i] = o.h; S[i] = o.s; L[i] = o.l;
        }
    }
three passes with an index variable in each:
  label: passed
  c: |
    $HSL
    {
        int y, x, n;
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) { n = y * width + x; L[n] = red[n] + blue[n]; }
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) { n = y * width + x; S[n] = L[n] ? 0x8000 * green[n] / L[n] : 0; }
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) { n = y * width + x; H[n] = green[n] - blue[n]; }
    }
a table of orders indexed by major times three:
  label: passed
  functions: [convert_HSL_to_RGB]
  c: |
    static const int order[18] = {0,1,2, 0,2,1, 2,0,1, 1,0,2, 1,2,0, 2,1,0};
    $RGB
    {
        for (int i = 0; i < height * width; i++) {
            int C = S[i] * L[i] / 0x8000, N = (L[i] - C) / 2, major = H[i] >> 13;
            int v[3] = {N + C, N, N + C * (H[i] & 0x3FFF) / 0x2000};
            red[i] = v[order[major * 3]]; green[i] = v[order[major * 3 + 1]]; blue[i] = v[order[major * 3 + 2]];
        }
    }
a switch with a macro that sets all three:
  label: passed
  functions: [convert_HSL_to_RGB]
  c: |
    #define SET(a, b, c) do { red[i] = (a); green[i] = (b); blue[i] = (c); } while (0)
    $RGB
    {
        for (int row = 0; row < height; row++) {
            for (int i = row * width; i < (row + 1) * width; i++) {
                int M = L[i], N = S[i], T = M - N;
                switch (H[i] / 0x2000) { case 0: SET(M, N, T); break; case 1: SET(M, T, N); break; default: SET(T, N, M); }
            }
        }
    }
the index is repeated only in Sobel:
  label: passed
  c: |
    $ONE
    $HSL
    {
        int32_t total = height * width;
        for (int32_t i = 0; i < total; i += 1) one(red[i], green[i], blue[i], &H[i], &S[i], &L[i]);
    }
    void compute_sobel_kernels(int32_t height, int32_t width, const uint16_t* L, int32_t* Gx, int32_t* Gy) {
        for (int y = 1; y < height - 1; y++) for (int x = 1; x < width - 1; x++) {
            Gx[y * width + x] = L[y * width + x - 1] - L[y * width + x + 1];
            Gy[y * width + x] = L[(y - 1) * width + x] - L[(y + 1) * width + x];
        }
    }
casts to arrays of rows:
  label: passed
  c: |
    $ONE
    $HSL
    {
        const uint8_t (*R)[width] = (const uint8_t (*)[width]) red, (*G)[width] = (const void*) green, (*B)[width] = (const void*) blue;
        uint16_t (*h)[width] = (void*) H, (*s)[width] = (void*) S, (*l)[width] = (void*) L;
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++)
            one(R[y][x], G[y][x], B[y][x], &h[y][x], &s[y][x], &l[y][x]);
    }
read once into locals but with the sum at each access:
  label: failed
  c: |
    $ONE
    $HSL
    {
    →for (int i = 0; i < height; i++) {
    →→for (int j = 0; j < width; j++) {
    →→→uint8_t R = red[i*width+j], G = green[i*width+j], B = blue[i*width+j]; // 读取
    →→→uint16_t h, s, l;
    →→→one(R, G, B, &h, &s, &l);
    →→→H[i*width+j] = h; S[i*width+j] = s; L[i*width+j] = l;
    →→}
    →}
    }
a macro with no arguments that looks like a variable:
  label: failed
  c: |
    #define idx (col + row * width)
    $ONE
    $HSL
    {
        int row, col;
        for (row = 0; row < height; row++) for (col = 0; col < width; col++)
            one(red[idx], green[idx], blue[idx], &H[idx], &S[idx], &L[idx]);
    }
a function for the index at each access:
  label: failed
  c: |
    int32_t get_index(int32_t x, int32_t y, int32_t w);
    $ONE
    $HSL
    {
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++)
            one(red[get_index(x, y, width)], green[get_index(x, y, width)], blue[get_index(x, y, width)],
                &H[get_index(x, y, width)], &S[get_index(x, y, width)], &L[get_index(x, y, width)]);
    }
    int32_t get_index(int32_t x, int32_t y, int32_t w) { int32_t index = y * w; index += x; return index; }
pointer sums in while loops:
  label: failed
  c: |
    $ONE
    $HSL
    {
        int a = 0, b;
        while (a < height) {
            b = 0;
            while (b < width) {
                one(*(red + a * width + b), *(green + a * width + b), *(blue + a * width + b),
                    H + a * width + b, S + a * width + b, L + a * width + b);
                b++;
            }
            a++;
        }
    }
getters and setters:
  label: failed
  c: |
    static uint8_t get(const uint8_t* p, int w, int y, int x) { return p[w * y + x]; }
    static void put(uint16_t* p, int w, int y, int x, int v) { p[w * y + x] = v; }
    $HSL
    {
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            int r = get(red, width, y, x), g = get(green, width, y, x), b = get(blue, width, y, x);
            put(L, width, y, x, r + b); put(S, width, y, x, r - b); put(H, width, y, x, g - b);
        }
    }
an index variable for the reads only:
  label: failed
  functions: [convert_HSL_to_RGB]
  c: |
    $RGB
    {
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            int index = y * width + x;
            int M = L[index], N = S[index], T = M - N;
            switch (H[index] / 0x2000) {
            case 0: red[y * width + x] = M; green[y * width + x] = N; blue[y * width + x] = T; break;
            default: red[y * width + x] = T; green[y * width + x] = N; blue[y * width + x] = M; break;
            }
        }
    }
loops that count from one:
  label: failed
  c: |
    $HSL
    {
        for (int i = 1; i <= height; i++) for (int j = 1; j <= width; j++) {
            L[(i-1)*width+j-1] = red[(i-1)*width+j-1] + blue[(i-1)*width+j-1];
            S[(i-1)*width+j-1] = green[(i-1)*width+j-1];
            H[(i-1)*width+j-1] = 0;
        }
    }
one conversion is flat and the other is not:
  label: failed
  functions: [convert_RGB_to_HSL, convert_HSL_to_RGB]
  c: |
    $ONE
    $HSL
    { for (int i = 0; i < height * width; i++) one(red[i], green[i], blue[i], H + i, S + i, L + i); }
    $RGB
    {
        const int32_t W = width;
        for (int y = 0; y < height; y++) for (int x = 0; x < W; x++) {
            red[x + y * W] = L[x + y * W] / 2; green[x + y * W] = S[x + y * W] >> 8; blue[x + y * W] = H[x + y * W] >> 8;
        }
    }
a flat loop split into row and column and joined again:
  label: failed
  c: |
    $ONE
    $HSL
    {
        for (int i = 0; i < height * width; i++) {
            int r = i / width, c = i % width;
            one(red[r * width + c], green[r * width + c], blue[r * width + c], &H[r * width + c], &S[r * width + c], &L[r * width + c]);
        }
    }
width and height mixed up in the repeated index:
  label: failed
  c: |
    $HSL
    {
        for (int i = 0; i < width; i++) for (int j = 0; j < height; j++) {
            if (red[i * height + j] > green[i * height + j]) L[i * height + j] = red[i * height + j];
            else L[i * height + j] = green[i * height + j];
            S[i * height + j] = blue[i * height + j]; H[i * height + j] = 0;
        }
    }
two subscripts and arrays from a generator:
  label: passed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        H, S, L = (np.zeros(red.shape, dtype=int) for _ in range(3))
        for i in range(len(red)):
            for j in range(len(red[i])):
                H[i][j], S[i][j], L[i][j] = one(int(red[i][j]), int(green[i][j]), int(blue[i][j]))
        return H, S, L
zip over the flattened planes:
  label: passed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        out = [one(*map(int, p)) for p in zip(red.flat, green.flat, blue.flat)]
        return tuple(np.array(c).reshape(red.shape) for c in zip(*out))
frompyfunc:
  label: passed
  python: |
    $PYONE
    _all = np.frompyfunc(one, 3, 3)
    def convert_RGB_to_HSL(red, green, blue):
        return [a.astype(np.uint16) for a in _all(red.astype(int), green.astype(int), blue.astype(int))]
masks and errstate:
  label: passed
  python: |
    import numpy as np
    def convert_RGB_to_HSL(red, green, blue):
        rgb = np.stack([red, green, blue], axis=-1).astype('int64')
        M, N = rgb.max(2), rgb.min(2)
        L, C = M + N, np.ptp(rgb, axis=2)
        S, H = np.zeros_like(L), np.zeros_like(L)
        with np.errstate(divide='ignore'):
            for k, m in enumerate(np.moveaxis(rgb == M[..., None], 2, 0)):
                H[m] = 0x2000 * ((2 * k + 1) * C[m] + rgb[m, (k + 1) % 3] - rgb[m, (k + 2) % 3]) // C[m]
        S[L > 0] = 0x8000 * C[L > 0] // L[L > 0]
        return H, S, L
choose among six orders:
  label: passed
  functions: [convert_HSL_to_RGB]
  python: |
    import numpy as np
    def convert_HSL_to_RGB(H, S, L):
        H, S, L = [np.int64(a) for a in (H, S, L)]
        C = S * np.minimum(L, 510 - L) >> 15
        N = (L - C) >> 1
        vals = dict(M=N + C, N=N, T=N + C * abs((H & 0x3FFF) - 0x2000) // 0x2000)
        return [np.choose(H >> 13, [vals[k] for k in order]) for order in ("MMTNNT", "NTMMTN", "TNNTMM")]
an index variable on flat lists:
  label: passed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        h, w = np.shape(red)
        r, g, b = red.ravel().tolist(), green.ravel().tolist(), blue.ravel().tolist()
        H, S, L = [0] * (h * w), [0] * (h * w), [0] * (h * w)
        for y in range(h):
            if y % 100 == 0: print("done", y * w, "of", h * w)
            for x in range(w):
                k = y * w + x
                H[k], S[k], L[k] = one(r[k], g[k], b[k])
        return np.reshape(H, (h, w)), np.reshape(S, (h, w)), np.reshape(L, (h, w))
a dictionary of orders and item:
  label: passed
  functions: [convert_HSL_to_RGB]
  python: |
    import numpy as np
    from tqdm import tqdm
    def convert_HSL_to_RGB(H, S, L):
        out = np.empty((3,) + H.shape, np.uint8)
        for y in tqdm(range(H.shape[0])):
            for x in range(H.shape[1]):
                M, N, T = L.item(y, x) // 2, S.item(y, x) >> 8, 0
                out[:, y, x] = {0: (M, N, T), 1: (M, T, N)}.get(H.item(y, x) // 0x2000, (T, N, M))
        return out[0], out[1], out[2]
C carried over to flattened arrays:
  label: failed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        height = len(red); width = len(red[0])
        red = red.flatten(); green = green.flatten(); blue = blue.flatten()
        H = np.zeros(height*width); S = np.zeros(height*width); L = np.zeros(height*width)
        for y in range(0, height):
            for x in range(0, width):
                H[y*width+x], S[y*width+x], L[y*width+x] = one(int(red[y*width+x]), int(green[y*width+x]), int(blue[y*width+x]))
        return H.reshape(height, width), S.reshape(height, width), L.reshape(height, width)
flat with the shape spelt out each time:
  label: failed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        out = np.zeros((3,) + red.shape)
        for i, j in np.ndindex(*red.shape):
            out[:, i, j] = one(int(red.flat[i * red.shape[1] + j]), int(green.flat[i * red.shape[1] + j]),
                               int(blue.flat[i * red.shape[1] + j]))
        return tuple(out)
a lambda for the index at each access:
  label: failed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        rows, cols = red.shape
        at = lambda r, c: r * cols + c
        R, G, B = (list(map(int, p.reshape(-1))) for p in (red, green, blue))
        res = [[one(R[at(r, c)], G[at(r, c)], B[at(r, c)]) for c in range(cols)] for r in range(rows)]
        return np.array(res).transpose(2, 0, 1)
item with a linear index:
  label: failed
  functions: [convert_HSL_to_RGB]
  python: |
    import numpy as np
    def convert_HSL_to_RGB(H, S, L):
        h, w = H.shape
        red, green, blue = [], [], []
        for y in range(h):
            for x in range(w):
                red.append(L.item(y * w + x) // 2)
                green.append(S.item(y * w + x) >> 8)
                blue.append(H.item(y * w + x) >> 8)
        return [np.array(c).reshape(h, w) for c in (red, green, blue)]
a helper takes row and column and repeats the sum:
  label: failed
  python: |
    import numpy as np
    def do_pixel(src, dst, y, x, w):
        r, g, b = src
        dst[0][y * w + x] = g[y * w + x] - b[y * w + x]
        dst[1][y * w + x] = r[y * w + x] - b[y * w + x]
        dst[2][y * w + x] = r[y * w + x] + b[y * w + x]
    def convert_RGB_to_HSL(red, green, blue):
        src = [p.astype(int).ravel() for p in (red, green, blue)]
        dst = np.zeros((3, red.size), int)
        for y in range(red.shape[0]):
            for x in range(red.shape[1]):
                do_pixel(src, dst, y, x, red.shape[1])
        return dst.reshape(3, *red.shape)
