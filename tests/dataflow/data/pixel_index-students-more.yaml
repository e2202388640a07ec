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
the index is worked out afresh before the writes:
  label: passed
  c: |
    $HSL
    {
        int i, j;
        for (i = 0; i < height; i++) for (j = 0; j < width; j++) {
            int in = i * width + j, out = i * width + j;
            int R = red[in], G = green[in], B = blue[in];
            L[out] = R + B; S[out] = R - B; H[out] = G - B;
        }
    }
pointers to the pixel from one offset:
  label: passed
  c: |
    $HSL
    {
        for (int i = 0; i < height; i++) for (int j = 0; j < width; j++) {
            register long off = (long) width * i; off += j;
            uint16_t *h = &H[off], *s = &S[off], *l = &L[off];
            *l = red[off] + blue[off]; *s = *l ? green[off] / *l : 0; *h = *s + *l;
        }
    }
a flat loop with a product in its test and continue:
  label: passed
  c: |
    #include <assert.h>
    $HSL
    {
        assert(height > 0 && width > 0);
        int n = -1;
        while (++n <= (height - 1) * width + width - 1) {
            L[n] = red[n] + blue[n];
            if (!L[n]) { H[n] = S[n] = 0; continue; }
            S[n] = (green[n] << 15) / L[n]; H[n] = 0;
        }
    }
a loop over rows that steps by the width:
  label: passed
  c: |
    $ONE
    $HSL
    {
        for (int start = 0; start < height * width; start += width)
            for (int at = start; at < start + width; at++) one(red[at], green[at], blue[at], H + at, S + at, L + at);
    }
a macro for each plane:
  label: failed
  c: |
    #define PIX(a) a[(y) * (width) + (x)]
    #define FOR(v, n) for (int v = 0; v < (n); v++)
    $HSL
    {
        FOR(y, height) FOR(x, width) {
            PIX(L) = PIX(red) + PIX(blue);
            PIX(S) = PIX(red) - PIX(blue); PIX(H) = PIX(green);
        }
    }
the index variable is set again before each access:
  label: failed
  c: |
    $HSL
    {
        int k, v;
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            k = y * width + x; v = red[k];
            k = y * width + x; v += green[k];
            k = y * width + x; v += blue[k];
            k = y * width + x; L[k] = v;
            k = y * width + x; S[k] = v / 2;
            k = y * width + x; H[k] = v / 3;
        }
    }
three passes, each with the sum at every access:
  label: failed
  c: |
    $HSL
    {
        int y, x;
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) L[y * width + x] = red[y * width + x];
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) S[y * width + x] = green[y * width + x];
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) H[y * width + x] = blue[y * width + x];
    }
rows zipped together:
  label: passed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        planes = {name: [] for name in "HSL"}
        for rows in zip(red.tolist(), green.tolist(), blue.tolist()):
            for name, row in zip("HSL", zip(*map(one, *rows))):
                planes[name].append(row)
        return planes["H"], planes["S"], planes["L"]
apply_along_axis over a stack:
  label: passed
  python: |
    $PYONE
    def convert_RGB_to_HSL(red, green, blue):
        hsl = np.apply_along_axis(lambda p: one(*p), 2, np.dstack((red, green, blue)).astype(int))
        return hsl[..., 0], hsl[..., 1], hsl[..., 2]
