defaults:
  rubric: hsl
  functions: [convert_RGB_to_HSL, convert_HSL_to_RGB]
  snippets:
    START: |
      #include <stdio.h>
      #include "mp6.h"
      #define MAX(a,b) ((a) > (b) ? (a) : (b))
      static void one(int r, int g, int b, uint16_t *h, uint16_t *s, uint16_t *l) {
          int M = MAX(r, MAX(g, b)), N = -MAX(-r, MAX(-g, -b)), C = M - N;
          *l = M + N;
          if (M == 0 || N == 255) *s = 0; else *s = 0x8000*C / (*l <= 255 ? *l : 510 - *l);
          if (C == 0) { *h = 0; return; }
          *h = 0x2000*(M == r ? C + g - b : M == g ? 3*C + b - r : 5*C + r - g)/C;
      }
      void
      convert_RGB_to_HSL (int32_t height, int32_t width, const uint8_t* red, const uint8_t* green,
                          const uint8_t* blue, uint16_t* H, uint16_t* S, uint16_t* L)
      {
          int x, y, i;
    BACK: |
      void convert_HSL_to_RGB(int32_t height, int32_t width, const uint16_t* H, const uint16_t* S,
                              const uint16_t* L, uint8_t* red, uint8_t* green, uint8_t* blue)
      {
    EACH: for (y = 0; y < height; y++) for (x = 0; x < width; x++)
    AT_I: one(red[i], green[i], blue[i], &H[i], &S[i], &L[i]);

a flat loop:
  label: passed
  c: |
    $START
        for (i = 0; i < height*width; i++) $AT_I
    }
a flat loop backwards:
  label: passed
  c: |
    $START
        i = width*height;
        while (i--) $AT_I
    }
a flat loop from the far end:
  label: passed
  c: |
    $START
        for (x = 0; x < height*width; x++) { i = height*width - 1 - x; $AT_I }
    }
an index variable:
  label: passed
  c: |
    $START
        $EACH { i = y*width + x; $AT_I }
    }
an index variable by columns:
  label: passed
  c: |
    $START
        for (x = 0; width > x; ++x) for (y = 0; height > y; ++y) { const size_t i = x + (size_t)width*y; $AT_I }
    }
an index that is set in its first use:
  label: passed
  c: |
    $START
        $EACH { int r = red[i = y*width + x]; one(r, green[i], blue[i], H + i, S + i, L + i); }
    }
a running counter:
  label: passed
  c: |
    $START
        i = 0;
        $EACH { $AT_I i++; }
    }
a counter that starts at each row:
  label: passed
  c: |
    $START
        for (y = 0; y < height; y++) for (i = y*width; i < (y+1)*width; i++) $AT_I
    }
a counter beside the column:
  label: passed
  c: |
    $START
        for (y = 0; y < height; y++) for (x = 0, i = y*width; x < width; x++, i++) $AT_I
    }
walking pointers:
  label: passed
  c: |
    $START
        $EACH one(*red++, *green++, *blue++, H++, S++, L++);
    }
a pointer up to the end:
  label: passed
  c: |
    $START
        const uint8_t *end = red + height*width;
        for (; red < end; red++, green++, blue++, H++, S++, L++) one(*red, *green, *blue, H, S, L);
    }
row pointers:
  label: passed
  c: |
    $START
        for (y = 0; y < height; y++) {
            const uint8_t *r = red + y*width, *g = green + y*width, *b = &blue[y*width];
            uint16_t *h = H + y*width, *s = S + y*width, *l = L + y*width;
            for (x = 0; x < width; x++) one(r[x], g[x], *(b + x), h + x, &s[x], &l[x]);
        }
    }
pointers that move a row at a time:
  label: passed
  c: |
    $START
        for (y = 0; y < height; y++) {
            for (x = 0; x < width; x++) one(red[x], green[x], blue[x], H + x, S + x, L + x);
            red += width; green += width; blue += width; H += width; S += width; L += width;
        }
    }
a helper for each row:
  label: passed
  c: |
    void row(int n, const uint8_t *r, const uint8_t *g, uint16_t *l) { for (int k = 0; k < n; k++) l[k] = r[k] + g[k]; }
    $START
        for (y = 0; y < height; y++) row(width, red + y*width, green + y*width, L + y*width);
    }
pointers to rows of the width:
  label: passed
  c: |
    $START
        const uint8_t (*R)[width] = (void *)red, (*G)[width] = (void *)green;
        uint16_t (*O)[width] = (void *)L;
        $EACH O[y][x] = R[y][x] + G[y][x];
    }
a row offset and an index:
  label: passed
  c: |
    $START
        for (y = 0; y < height; y++) { int base = y*width; for (x = 0; x < width; x++) { i = base + x; $AT_I } }
    }
a row offset added at each access:
  label: review
  c: |
    $START
        for (y = 0; y < height; y++) {
            int o = y*width;
            for (x = 0; x < width; x++) one(red[o+x], green[o+x], blue[o+x], &H[o+x], &S[o+x], &L[o+x]);
        }
    }
a macro used once:
  label: passed
  c: |
    #define IDX(y, x) ((y)*width + (x))
    $START
        $EACH { i = IDX(y, x); $AT_I }
    }
a helper used once:
  label: passed
  c: |
    int offset(int r, int c, int w) { return r*w + c; }
    $START
        $EACH { i = offset(y, x, width); $AT_I }
    }
the index is handed to a helper:
  label: passed
  c: |
    void luma(int at, const uint8_t *r, const uint8_t *g, uint16_t *l) { l[at] = r[at] + g[at]; }
    $START
        $EACH luma(y*width + x, red, green, L);
    }
a helper that works the index out once:
  label: passed
  c: |
    void luma(int y, int x, int w, const uint8_t *r, const uint8_t *g, uint16_t *l) { int at = y*w + x; l[at] = r[at] + g[at]; }
    $START
        $EACH luma(y, x, width, red, green, L);
    }
the formula only in comments and prints:
  label: passed
  c: |
    #define DEBUG 0
    $START
        $EACH {
            i = y*width + x;   // instead of red[y*width+x], green[y*width+x]
            printf("red[y*width+x]=%d %d\n", red[y*width+x], green[y*width+x]);
            if (DEBUG) { H[y*width+x] = 0; S[y*width+x] = 0; }
    #if 0
            L[y*width+x] = red[y*width+x];
    #endif
            $AT_I
        }
    }
the formula only in other functions:
  label: passed
  c: |
    void unused(int width, int height, int *a, int *b) { int x, y; $EACH a[y*width+x] = b[y*width+x]; }
    $START
        for (i = 0; i < height*width; i++) $AT_I
    }
one index to read and one to write:
  label: passed
  c: |
    $START
        $EACH { int in = y*width + x, out = y*width + x; one(red[in], green[in], blue[in], H + out, S + out, L + out); }
    }
an index in each of several loops:
  label: passed
  c: |
    $START
        $EACH { i = y*width + x; H[i] = 0; }
        $EACH { i = y*width + x; S[i] = 0; }
        $EACH { i = y*width + x; $AT_I }
    }
a switch over the sectors:
  label: passed
  c: |
    $BACK
        for (int p = 0; p < height*width; p++) {
            int C = S[p]*(L[p] <= 255 ? L[p] : 510 - L[p])/0x8000, N = (L[p] - C)/2, M = N + C;
            int T = N + C*abs((H[p] & 0x3FFF) - 0x2000)/0x2000;
            switch (H[p]/0x2000) {
            case 0: red[p] = M; green[p] = N; blue[p] = T; break;
            case 1: red[p] = M; green[p] = T; blue[p] = N; break;
            default: red[p] = T; green[p] = N; blue[p] = M;
            }
        }
    }
a small table with an index of its own:
  label: passed
  c: |
    static const int order[18] = {0,1,2, 0,2,1, 2,0,1, 1,0,2, 1,2,0, 2,1,0};
    $BACK
        uint8_t *out[3] = {red, green, blue};
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            int p = y*width + x, v[3] = {L[p], S[p], 0};
            for (int c = 0; c < 3; c++) out[c][p] = v[order[H[p]/0x2000*3 + c]];
        }
    }
a flat loop that also knows its row:
  label: passed
  c: |
    $START
        for (i = 0; i < height*width; i++) { y = i/width; x = i - y*width; if (x < 0) puts("?"); $AT_I }
    }
at every access:
  label: failed
  c: |
    $START
        $EACH one(red[y*width+x], green[y*width+x], blue[y*width+x], &H[y*width+x], &S[y*width+x], &L[y*width+x]);
    }
in another order:
  label: failed
  c: |
    $START
        $EACH L[x + width*y] = red[(width * y) + x] + green[x + (y) * (width)];
    }
through pointer arithmetic:
  label: failed
  c: |
    $START
        $EACH *(L + y*width + x) = *(red + y*width + x) + *(green + x + y*width);
    }
through a row pointer made at each access:
  label: failed
  c: |
    $START
        $EACH (L + y*width)[x] = (red + y*width)[x] + (&green[y*width])[x];
    }
through a pointer for each array:
  label: failed
  c: |
    $START
        $EACH { const uint8_t *r = red + y*width + x, *g = green + y*width + x; uint16_t *l = &L[y*width + x]; *l = *r + *g; }
    }
in a macro:
  label: failed
  c: |
    #define IDX(y, x) ((y)*width + (x))
    $START
        $EACH L[IDX(y, x)] = red[IDX(y, x)] + green[IDX(y, x)];
    }
in a macro that looks like a variable:
  label: failed
  c: |
    #define idx (y*width + x)
    $START
        $EACH L[idx] = red[idx] + green[idx];
    }
in macros within macros:
  label: failed
  c: |
    #define ROW(r) ((r)*width)
    #define AT(a) a[ROW(y) + x]
    #define PLANE(n) AT(n##ed)
    $START
        $EACH AT(L) = PLANE(r);
    }
in the argument of a macro:
  label: failed
  c: |
    #define SUM(p) L[p] = red[p] + green[p]
    $START
        $EACH SUM(y*width + x);
    }
in a helper:
  label: failed
  c: |
    static inline int at(int r, int c, int w) { int index = r*w; index += c; return index; }
    $START
        $EACH L[at(y, x, width)] = red[at(y, x, width)] + green[at(y, x, width)];
    }
in getters and setters:
  label: failed
  c: |
    int get(const uint8_t *a, int w, int r, int c) { int i = r*w + c; if (a[i] > 255) return 255; return a[i]; }
    void put(uint16_t *a, int w, int r, int c, int v) { a[r*w + c] = v; }
    $START
        $EACH put(L, width, y, x, get(red, width, y, x) + get(green, width, y, x));
    }
with the width under another name:
  label: failed
  c: |
    $START
        const long stride = width; int a = 0;
        while (a < height) { int b = 0; while (b < stride) { L[a*stride+b] = red[a*stride+b]; b++; } a++; }
    }
with the width in a global:
  label: failed
  c: |
    static int W;
    static int at(int r, int c) { return r*W + c; }
    $START
        W = width;
        $EACH L[at(y, x)] = red[at(y, x)];
    }
with the width in a structure:
  label: failed
  c: |
    typedef struct { const uint8_t *data; int w; } plane;
    static int px(const plane *p, int r, int c) { return p->data[r*p->w + c]; }
    $START
        plane R = {red, width}, G = {.w = width, .data = green};
        i = 0;
        $EACH L[i++] = px(&R, y, x) + px(&G, y, x);
    }
by columns:
  label: failed
  c: |
    $START
        $EACH L[x*height + y] = red[x*height + y];
    }
counting from one:
  label: failed
  c: |
    $START
        for (y = 1; y <= height; y++) for (x = 1; x <= width; x++) L[(y-1)*width + x-1] = red[y*width - width + x - 1];
    }
a flat loop that goes back to rows:
  label: failed
  c: |
    $START
        for (i = 0; i < height*width; i++) { y = i/width; x = i%width; L[y*width+x] = red[y*width+x]; }
    }
a variable that is set again before each access:
  label: failed
  c: |
    $START
        $EACH { i = y*width+x; int r = red[i]; i = y*width+x; int g = green[i]; i = y*width+x; L[i] = r + g; }
    }
a variable that is not used:
  label: failed
  c: |
    $START
        $EACH { int pixel_index = y*width+x; L[y*width+x] = red[y*width+x] + green[y*width+x]; }
    }
a variable for the reads only:
  label: failed
  c: |
    $START
        $EACH { uint16_t h, s, l; i = y*width+x; one(red[i], green[i], blue[i], &h, &s, &l);
            H[y*width+x] = h; S[y*width+x] = s; L[y*width+x] = l; }
    }
one stray access:
  label: review
  c: |
    $START
        $EACH { i = y*width+x; $AT_I  L[y*width+x] &= 511; }
    }
only the second conversion repeats it:
  label: failed
  c: |
    $START
        for (i = 0; i < height*width; i++) $AT_I
    }
    $BACK
        for (int r = 0; r < height; r++) for (int c = 0; c < width; c++)
            switch (H[r*width+c] >> 13) {
            case 0: red[r*width+c] = L[r*width+c]; break;
            default: blue[r*width+c] = 0; break;
            }
    }
in a helper for each row:
  label: failed
  c: |
    void row(int y, int w, const uint8_t *r, uint16_t *l) { for (int k = 0; k < w; k++) l[y*w+k] = r[y*w+k]; }
    $START
        for (y = 0; y < height; y++) row(y, width, red, L);
    }
in one endless loop:
  label: failed
  c: |
    $START
        x = y = 0;
        for (;;) { L[y*width+x] = red[y*width+x]; if (++x == width) { x = 0; if (++y == height) break; } }
    }
casts to names of the student's own:
  label: failed
  c: |
    typedef unsigned long ix;
    #define AT(r, c) (ix)((r) * width + (c))
    $START
        $EACH L[AT(y, x)] = red[(ix)y * (ix)width + x];
    }
a running row offset and an index:
  label: passed
  c: |
    $START
        for (y = 0; y < height*width; y += width) for (x = 0; x < width; x++) { i = y + x; $AT_I }
    }
arrays of row pointers:
  label: passed
  c: |
    $START
        const uint8_t *R[height], *G[height]; uint16_t **O = malloc(height*sizeof *O);
        for (y = 0; y < height; y++) { R[y] = red + y*width; G[y] = green + y*width; O[y] = L + y*width; }
        $EACH O[y][x] = R[y][x] + G[y][x];
    }
helpers that read and write a whole pixel:
  label: passed
  c: |
    typedef struct { int r, g, b; } rgb;
    static rgb load(const uint8_t *r, const uint8_t *g, const uint8_t *b, int i) { return (rgb){r[i], g[i], b[i]}; }
    static int luma(const rgb *p) { return p->r + p->b; }
    $START
        $EACH { i = y*width + x; rgb p = load(red, green, blue, i); L[i] = luma(&p); }
    }
a macro that repeats its argument:
  label: passed
  c: |
    $START
        $EACH { i = y*width + x; L[i] = MAX(red[i], MAX(green[i], blue[i])); }
    }
an index through an out parameter:
  label: passed
  c: |
    void locate(int y, int x, int w, int *out) { *out = y*w + x; }
    $START
        $EACH { locate(y, x, width, &i); $AT_I }
    }
a helper that gives the address:
  label: failed
  c: |
    uint16_t *at(uint16_t *a, int w, int y, int x) { return &a[y*w + x]; }
    $START
        i = 0;
        $EACH { *at(H, width, y, x) = red[i]; *at(S, width, y, x) = green[i++]; }
    }
a helper that takes a point:
  label: failed
  c: |
    struct pt { int x, y; };
    int at(struct pt p, int w) { return p.y*w + p.x; }
    $START
        struct pt p;
        for (p.y = 0; p.y < height; p.y++) for (p.x = 0; p.x < width; p.x++) L[at(p, width)] = red[at(p, width)];
    }
a helper that checks its bounds:
  label: failed
  c: |
    int at(int y, int x, int h, int w) { if (y < 0 || y >= h || x < 0 || x >= w) return -1; return y*w + x; }
    $START
        $EACH L[at(y, x, height, width)] = red[at(y, x, height, width)];
    }
counters that are globals:
  label: failed
  c: |
    int row, col, cols;
    int here(void) { return row*cols + col; }
    $START
        cols = width;
        for (row = 0; row < height; row++) for (col = 0; col < width; col++) L[here()] = red[here()];
    }
the remainder and the quotient at each access:
  label: failed
  c: |
    $START
        for (i = 0; i < height*width; i++) L[(i/width)*width + i%width] = red[(i/width)*width + i%width];
    }
each loop repeats it:
  label: failed
  c: |
    $START
        $EACH L[y*width+x] = red[y*width+x];
        $EACH if (L[y*width+x] > 255) S[y*width+x] = 0;
    }
an index and a loop over the channels:
  label: passed
  c: |
    $START
        const uint8_t *in[] = {red, green, blue};
        $EACH { int M = 0; i = y*width + x; for (int c = 0; c < 3; c++) M = MAX(M, in[c][i]); L[i] = M; }
    }
a loop over the channels that repeats it:
  label: failed
  c: |
    $START
        const uint8_t *in[] = {red, green, blue};
        $EACH { int M = 0; for (int c = 0; c < 3; c++) M += in[c][y*width+x]; L[y*width+x] = M; }
    }
planes of one scratch array:
  label: passed
  c: |
    $START
        int n = height*width, *t = malloc(8*n);
        for (i = 0; i < n; i++) { t[i] = red[i]; t[n + i] = green[i]; }
        for (i = 0; i < n; i++) L[i] = t[0*n + i] + t[1*n + i];
    }
a row product kept inside the inner loop:
  label: review
  c: |
    $START
        $EACH { int o = y*width; L[o + x] = red[o + x] + green[o + x]; }
    }
an index variable in each branch:
  label: passed
  c: |
    $START
        $EACH {
            if (red[i = y*width + x] == green[i]) { int p = y*width + x; H[p] = 0; S[p] = 0; }
            else { int p = y*width + x; H[p] = 1; S[p] = 1; }
        }
    }
a column added before the row:
  label: failed
  c: |
    $START
        $EACH *(x + L + width*y) = (red + x)[y*width];
    }
rows counted from the end:
  label: failed
  c: |
    $START
        for (y = height; y-- > 0;) for (x = width; x > 0; x--) L[(y+1)*width - x] = red[(y+1)*width - x];
    }
a pointer to each row and a walking column:
  label: passed
  c: |
    $START
        for (y = 0; y < height; y++) {
            const uint8_t *r = red + y*width; uint16_t *l = L + y*width;
            for (x = width; x; x--) *l++ = *r++;
        }
    }
a whole file in the course's manner:
  label: failed
  c: |
    /*
     * mp6.c -- I compute the index once per pixel (y*width+x).
     */
    #include <stdint.h>
    #include <stdlib.h>
    #include "mp6.h"
    static int32_t
    get_max (int32_t a, int32_t b, int32_t c)
    {
        int32_t m = a;
        if (b > m) { m = b; }
        if (c > m) { m = c; }
        return m;
    }
    void
    convert_HSL_to_RGB (int32_t height, int32_t width, const uint16_t* H,
                        const uint16_t* S, const uint16_t* L,
                        uint8_t* red, uint8_t* green, uint8_t* blue)
    {
        int32_t row, col, C, N, M, T;
        uint8_t *first = NULL, *second = NULL;
        if (NULL == H || 0 >= height) { return; }
        for (row = 0; height > row; row++) {
            for (col = 0; width > col; col++) {
                int32_t pixel = row * width + col;
                if (255 >= L[pixel]) {
                    C = (S[pixel] * L[pixel]) / 0x8000;
                } else {
                    C = (S[pixel] * (510 - L[pixel])) / 0x8000;
                }
                N = (L[pixel] - C) / 2; M = get_max (N + C, 0, 0);
                T = N + C * abs ((H[pixel] & 0x3FFF) - 0x2000) / 0x2000;
                if (0 == H[pixel] / 0x2000) { first = red; second = blue; }
                else if (1 == H[pixel] / 0x2000) { first = red; second = green; }
                else { first = green; second = blue; }
                first[row * width + col] = M;
                second[row * width + col] = T;
            }
        }
    }
pointers that are chosen by the sector:
  label: passed
  c: |
    $BACK
        uint8_t *order[6][3] = {{red, green, blue}, {red, blue, green}, {green, blue, red},
                                {green, red, blue}, {blue, red, green}, {blue, green, red}};
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            const int p = y*width + x;
            uint8_t **o = order[H[p] >> 13];
            o[0][p] = L[p]; o[1][p] = S[p]; o[2][p] = 0;
        }
    }
pointers by sector that repeat it:
  label: failed
  c: |
    $BACK
        uint8_t *order[2][2] = {{red, green}, {green, red}};
        int k = 0;
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++, k++) {
            order[H[k] >> 15][0][y*width + x] = L[k];
            order[H[k] >> 15][1][y*width + x] = S[k];
        }
    }
a size that is checked first:
  label: failed
  c: |
    $START
        int w = width < 0 ? -width : width;
        if (w > 4096) w = 4096;
        $EACH L[y*w + x] = red[y*w + x];
    }
sizes in an array:
  label: failed
  c: |
    $START
        int dim[2] = {height, width};
        for (y = 0; y < dim[0]; y++) for (x = 0; x < dim[1]; x++) L[y*dim[1] + x] = red[y*dim[1] + x];
    }
counters in an array:
  label: failed
  c: |
    $START
        int at[2];
        for (at[0] = 0; at[0] < height; at[0]++) for (at[1] = 0; at[1] < width; at[1]++) L[at[0]*width + at[1]] = red[at[0]*width + at[1]];
    }
a table of row offsets:
  label: review
  c: |
    $START
        int start[height];
        for (y = 0; y < height; y++) start[y] = y*width;
        $EACH L[start[y] + x] = red[start[y] + x];
    }
a statement expression:
  label: failed
  c: |
    #define AT(r, c) ({ int r_ = (r); r_*width + (c); })
    $START
        $EACH L[AT(y, x)] = red[AT(y, x)];
    }
a maximum as a statement expression:
  label: passed
  c: |
    #define BIG(a, b) ({ __typeof__(a) a_ = (a); __typeof__(b) b_ = (b); a_ > b_ ? a_ : b_; })
    $START
        for (i = 0; i < height*width; i++) L[i] = BIG(red[i], green[i]);
    }
a missing semicolon:
  label: failed
  c: |
    $START
        $EACH { int r = red[y*width+x]
            L[y*width+x] = r; }
    }
a recursive helper for numbers:
  label: passed
  c: |
    int absolute(int v) { return v < 0 ? absolute(-v) : v; }
    $START
        for (i = 0; i < height*width; i++) L[i] = absolute(red[i] - green[i]) + fmax(red[i], blue[i]) + lroundf(1.5f);
    }
