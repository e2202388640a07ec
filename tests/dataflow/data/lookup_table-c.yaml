defaults:
  rubric: hsl
  functions: [equalize_intensities]
  snippets:
    HEAD: |
      #include <stdio.h>
      #include <stdlib.h>
      #include "mp6.h"
      void
      equalize_intensities (int32_t height, int32_t width, uint16_t* L)
    START: |
      #include <stdio.h>
      #include <stdlib.h>
      #include "mp6.h"
      void equalize_intensities(int32_t height, int32_t width, uint16_t* L)
      {
          int64_t P = (int64_t)height * width;   /* number of pixels */
          int64_t hist[511] = {0}, K[511];
          int i, x, y;
          for (i = 0; i < P; i++) hist[L[i]]++;
          K[0] = hist[0];
          for (i = 1; i <= 510; i++) {
              K[i] = K[i-1] + hist[i];
              // printf("K[%d] = %ld\n", i, K[i]);
          }
    TABLE: |
      uint16_t T[511];
      for (i = 0; i < 511; i++) T[i] = (511 * K[i] + P - 1) / P - 1;

a plain table:
  label: passed
  c: |
    $START
        $TABLE
        for (i = 0; i < P; i++) L[i] = T[L[i]];
    }
nested loops:
  label: passed
  c: |
    $START
        $TABLE
        for (y = 0; y < height; y++)
            for (x = 0; x < width; x++) {
                int old = L[y*width+x];
                printf("%d -> %ld\n", old, (511*K[old]+P-1)/P-1);
                L[y*width+x] = (uint16_t) T[old];
            }
    }
arithmetic for each pixel:
  label: failed
  c: |
    $START
        for (i = 0; i < P; i++) L[i] = (511 * K[L[i]] + P - 1) / P - 1;
    }
arithmetic in steps:
  label: failed
  c: |
    $START
        for (i = 0; i < P; i++) {
            int64_t lut = K[L[i]];  // look up in the table
            lut *= 511; lut += P - 1; lut /= P; lut--;
            L[i] = lut;
        }
    }
a table that is not used:
  label: failed
  c: |
    $START
        $TABLE
        for (i = 0; i < P; i++) L[i] = (511 * K[L[i]] + P - 1) / P - 1;
        (void)T;
    }
one array for everything:
  label: passed
  c: |
    $HEAD
    {
        int64_t a[511]; int n = height*width, i;
        for (i = 0; 511 > i; i++) a[i] = 0;
        for (i = 0; n > i; i++) a[L[i]] = a[L[i]] + 1;
        for (i = 1; 511 > i; i++) a[i] += a[i-1];
        for (i = 0; 511 > i; i++) a[i] = (511*a[i] + n - 1)/n - 1;
        a[0] = 0;
        for (i = 0; n > i; i++) L[i] = a[L[i]];
    }
one array that stops at the sum:
  label: failed
  c: |
    $HEAD
    {
        int64_t table[511] = {0}; int n = height*width, i;
        for (i = 0; n > i; i++) ++table[L[i]];
        for (i = 1; 511 > i; i++) table[i] += table[i-1];
        for (i = 0; n > i; i++) L[i] = (511*table[L[i]] + n - 1)/n - 1;
    }
the sum and the table in one loop:
  label: passed
  c: |
    $HEAD
    {
        int count[511] = {0}, map[511]; long long sum = 0, total = 0;
        for (int r = 0; r < height; r++) for (int c = 0; c < width; c++) { count[L[r*width+c]] += 1; total++; }
        for (int v = 0; v < 511 && sum < total; v++) { sum += count[v]; map[v] = (511*sum + total - 1)/total - 1; }
        for (int p = 0; p < total; p++) L[p] = map[L[p]];
    }
allocated:
  label: passed
  c: |
    $START
        uint16_t *t = (uint16_t *) malloc(511 * sizeof(uint16_t));
        if (t == NULL) { fprintf(stderr, "oom\n"); return; }
        for (i = 0; i < 511; i++) *(t + i) = (511 * *(K + i) + P - 1) / P - 1;
        for (i = 0; i < P; i++) *(L + i) = *(t + *(L + i));
        free(t);
    }
allocated with room for every pixel:
  label: failed
  c: |
    $START
        uint16_t *table = malloc(P * sizeof *table);
        if (!table) exit(1);
        for (i = 0; i < P; i++) table[i] = (511 * K[L[i]] + P - 1) / P - 1;
        for (i = 0; i < P; i++) L[i] = table[i];
        free(table);
    }
copied back with memcpy:
  label: passed
  c: |
    $START
        $TABLE
        uint16_t *tmp = calloc(P, 2);
        for (i = 0; i < P; i++) tmp[i] = T[L[i]];
        memcpy(L, tmp, P * 2);
        free(tmp);
    }
a walking pointer:
  label: passed
  c: |
    $START
        $TABLE
        for (uint16_t *p = L, *end = L + P; p != end; ++p) *p = T[*p];
    }
a walking pointer with arithmetic:
  label: failed
  c: |
    $START
        uint16_t *p = L;
        while (P > p - L) { *p = (511 * K[*p] + P - 1) / P - 1; p++; }
    }
pointers that walk the tables too:
  label: passed
  c: |
    $START
        uint16_t T[511], *t = T; int64_t *k = K, n = P;
        while (k < K + 511) *t++ = (511 * *k++ + P - 1) / P - 1;
        while (n--) { uint16_t v = *L; *L++ = T[v]; }
    }
backwards with do while:
  label: passed
  c: |
    $START
        $TABLE
        i = P - 1;
        do { L[i] = T[L[i]]; } while (--i >= 0);
    }
row pointers:
  label: passed
  c: |
    $START
        $TABLE
        for (y = 0; y < height; y++) { uint16_t *row = &L[y*width]; for (x = 0; x < width; x++) row[x] = T[row[x]]; }
    }
a pointer to rows:
  label: failed
  c: |
    $START
        uint16_t (*img)[width] = (uint16_t (*)[width]) L;
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) img[y][x] = (511*K[img[y][x]] + P - 1)/P - 1;
    }
a pointer to rows and a table:
  label: passed
  c: |
    $START
        $TABLE
        uint16_t (*img)[width] = (uint16_t (*)[width]) L;
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) img[y][x] = T[img[y][x]];
    }
a macro that is named lookup:
  label: failed
  c: |
    #define CEIL(a, b) (((a) + (b) - 1) / (b))
    #define LOOKUP(v) \
        (CEIL(511 * K[v], P) - 1)
    $START
        for (i = 0; i < P; i++) L[i] = LOOKUP(L[i]);
    }
the same macro for each level:
  label: passed
  c: |
    #define CEIL(a, b) (((a) + (b) - 1) / (b))
    #define NEW(v) (CEIL(511 * K[v], P) - 1)
    #define FOR(i, n) for (int i = 0; i < (n); i++)
    $START
        int t[511];
        FOR(v, 511) t[v] = NEW(v);
        FOR(p, P) { L[p] = t[L[p]]; }
    }
a helper for each pixel:
  label: failed
  c: |
    static uint16_t from_table(const int64_t *table, uint16_t v, int64_t n) { return (511*table[v] + n - 1)/n - 1; }
    $START
        for (i = 0; i < P; i++) L[i] = from_table(K, L[i], P);
    }
a helper for each level:
  label: passed
  c: |
    uint16_t calc(int64_t k, int64_t n);
    $START
        uint16_t t[511];
        for (i = 510; i >= 0; i--) t[i] = calc(K[i], P);
        for (i = 0; i < P; i++) L[i] = t[L[i]];
    }
    uint16_t calc(int64_t k, int64_t n) { if (k == 0) return 0; return (511*k + n - 1)/n - 1; }
helpers for each stage:
  label: passed
  c: |
    enum { LEVELS = 511 };
    static void count(const uint16_t *p, int n, long h[]) { memset(h, 0, LEVELS*sizeof(long)); while (n-- > 0) h[*p++]++; }
    static int *build(long h[LEVELS], long n) {
        int *t = malloc(sizeof(int)*LEVELS); long s = 0;
        for (int v = 0; v < LEVELS; v++) t[v] = (LEVELS*(s += h[v]) + n - 1)/n - 1;
        return t;
    }
    static void apply(uint16_t *p, int n, const int *t) { for (int i = 0; i < n; i++) p[i] = t[p[i]]; }
    $HEAD
    { long h[LEVELS]; count(L, width*height, h); int *t = build(h, width*height); apply(L, width*height, t); free(t); }
a helper that changes one pixel through a pointer:
  label: failed
  c: |
    void fix(uint16_t *px, int64_t *K, int64_t P) { *px = (511*K[*px] + P - 1)/P - 1; }
    $START
        for (i = 0; i < P; i++) fix(&L[i], K, P);
    }
a result through an out parameter:
  label: failed
  c: |
    void calc(int64_t k, int64_t P, int *out) { *out = (511*k + P - 1)/P - 1; }
    $START
        for (i = 0; i < P; i++) { int v; calc(K[L[i]], P, &v); L[i] = v; }
    }
a table through an out parameter:
  label: passed
  c: |
    void make(int64_t *K, int64_t P, int **out) {
        *out = malloc(511*sizeof(int));
        for (int v = 0; v < 511; v++) (*out)[v] = (511*K[v] + P - 1)/P - 1;
    }
    $START
        int *t = NULL;
        make(K, P, &t);
        for (i = 0; i < P; i++) L[i] = t[L[i]];
    }
a global table:
  label: passed
  c: |
    static int g_map[511];
    static long g_n;
    static void fill(int64_t *K) { for (int v = 0; v < 511; v++) g_map[v] = (511*K[v] + g_n - 1)/g_n - 1; }
    static inline int get(int v) { return g_map[v]; }
    $START
        g_n = P; fill(K);
        for (i = 0; i < P; i++) L[i] = get(L[i]);
    }
a structure that holds the table:
  label: passed
  c: |
    typedef struct { int64_t n; uint16_t map[511]; } lut_t;
    static void init(lut_t *t, int64_t *K) { for (int v = 0; v < 511; v++) t->map[v] = (511*K[v] + t->n - 1)/t->n - 1; }
    $START
        lut_t t; t.n = P; init(&t, K);
        for (i = 0; i < P; i++) L[i] = t.map[L[i]];
    }
an array of structures:
  label: passed
  c: |
    struct bin { long count; int to; };
    $HEAD
    {
        struct bin b[511] = {{0}}; long n = height*width, s = 0;
        for (long i = 0; i < n; i++) b[L[i]].count++;
        for (int v = 0; v < 511; v++) { s += b[v].count; b[v].to = (511*s + n - 1)/n - 1; }
        for (long i = 0; i < n; i++) L[i] = b[L[i]].to;
    }
an array of structures with arithmetic:
  label: failed
  c: |
    struct bin { long count, below; };
    $HEAD
    {
        struct bin b[511] = {{0}}; long n = height*width, s = 0;
        for (long i = 0; i < n; i++) b[L[i]].count++;
        for (int v = 0; v < 511; v++) b[v].below = s += b[v].count;
        for (long i = 0; i < n; i++) { struct bin *e = &b[L[i]]; L[i] = (511*e->below + n - 1)/n - 1; }
    }
remembered on first sight:
  label: passed
  c: |
    $START
        int t[511];
        for (i = 0; i < 511; i++) t[i] = -1;
        for (i = 0; i < P; i++) {
            if (t[L[i]] == -1) t[L[i]] = (511*K[L[i]] + P - 1)/P - 1;
            L[i] = t[L[i]];
        }
    }
remembered with flags:
  label: passed
  c: |
    $START
        int t[511]; char done[511] = {0};
        for (i = 0; i < P; i++) {
            int v = L[i];
            if (done[v]) { L[i] = t[v]; continue; }
            done[v] = 1;
            L[i] = t[v] = (511*K[v] + P - 1)/P - 1;
        }
    }
flags that are never set:
  label: failed
  c: |
    $START
        int t[511]; char done[511] = {0};
        for (i = 0; i < P; i++) {
            if (!done[L[i]]) t[L[i]] = (511*K[L[i]] + P - 1)/P - 1;
            L[i] = t[L[i]];
        }
    }
only the last level is remembered:
  label: failed
  c: |
    $START
        int last = -1, value = 0;
        for (i = 0; i < P; i++) {
            if (L[i] != last) { last = L[i]; value = (511*K[last] + P - 1)/P - 1; }
            L[i] = value;
        }
    }
every pixel fills its entry:
  label: failed
  c: |
    $START
        int t[511];
        for (i = 0; i < P; i++) { t[L[i]] = (511*K[L[i]] + P - 1)/P - 1; L[i] = t[L[i]]; }
    }
the table is built inside the pixel loop:
  label: failed
  c: |
    $START
        int t[511];
        for (i = 0; i < P; i++) {
            for (x = 0; x < 511; x++) t[x] = (511*K[x] + P - 1)/P - 1;
            L[i] = t[L[i]];
        }
    }
the sum is added up for each pixel:
  label: failed
  c: |
    $START
        for (i = 0; i < P; i++) {
            int64_t k = 0;
            for (x = 0; x <= L[i]; x++) k += hist[x];
            L[i] = (511*k + P - 1)/P - 1;
        }
    }
a pass over the picture for each level:
  label: passed
  c: |
    $START
        uint16_t copy[P];
        for (i = 0; i < P; i++) copy[i] = L[i];
        for (int v = 0; v < 511; v++) {
            int to = (511*K[v] + P - 1)/P - 1;
            for (i = 0; i < P; i++) if (copy[i] == v) L[i] = to;
        }
    }
a pass for each level with the arithmetic inside:
  label: failed
  c: |
    $START
        uint16_t copy[P];
        memcpy(copy, L, sizeof copy);
        for (int v = 0; v < 511; v++)
            for (i = 0; i < P; i++) if (copy[i] == v) L[i] = (511*K[v] + P - 1)/P - 1;
    }
a count over the picture for each level:
  label: passed
  c: |
    $HEAD
    {
        int t[511], n = width*height;
        for (int v = 0; v < 511; v++) {
            int64_t k = 0;
            for (int i = 0; i < n; i++) { if (L[i] <= v) k++; }
            t[v] = (511*k + n - 1)/n - 1;
        }
        for (int i = 0; i < n; i++) L[i] = t[L[i]];
    }
comparisons that are added up for each level:
  label: passed
  c: |
    $HEAD
    {
        int64_t t[511] = {0}, n = width*height;
        for (int v = 0; v < 511; v++) for (int i = 0; i < n; i++) t[v] += L[i] <= v;
        for (int v = 0; v < 511; v++) t[v] = (511*t[v] + n - 1)/n - 1;
        for (int i = 0; i < n; i++) L[i] = t[L[i]];
    }
only the levels between the darkest and the brightest:
  label: passed
  c: |
    $START
        int lo = 510, hi = 0, t[511];
        for (i = 0; i < P; i++) { if (L[i] < lo) lo = L[i]; hi = L[i] > hi ? L[i] : hi; }
        for (i = lo; i <= hi; i++) t[i - lo] = (511*K[i] + P - 1)/P - 1;
        for (i = 0; i < P; i++) L[i] = t[L[i] - lo];
    }
clamped after the lookup:
  label: passed
  c: |
    #define MIN(a,b) ((a)<(b)?(a):(b))
    $START
        $TABLE
        for (i = 0; i < P; i++) {
            int v = T[MIN(L[i], 510)];
            if (v < 0) v = 0; else if (v > 510) v = 510;
            L[i] = v & 0xFFFF;
        }
    }
the division is left for each pixel:
  label: failed
  c: |
    $START
        for (i = 0; i < 511; i++) K[i] = 511*K[i] + P - 1;
        for (i = 0; i < P; i++) L[i] = K[L[i]]/P - 1;
    }
two passes over the picture:
  label: failed
  c: |
    $START
        int64_t *k = malloc(8*P);
        for (i = 0; i < P; i++) k[i] = K[L[i]];
        for (i = 0; i < P; i++) L[i] = (uint16_t)(ceil(511.0*k[i]/P) - 1);
    }
the old way is switched off:
  label: passed
  c: |
    #define SLOW 0
    $START
    #if SLOW
        for (i = 0; i < P; i++) L[i] = (511 * K[L[i]] + P - 1) / P - 1;
    #else
        $TABLE
        for (i = 0; i < P; i++) L[i] = T[L[i]];
    #endif
        if (0) { L[0] = (511 * K[L[0]] + P - 1) / P - 1; }
    }
the table is switched off:
  label: failed
  c: |
    $START
    #ifdef USE_TABLE
        $TABLE
        for (i = 0; i < P; i++) L[i] = T[L[i]];
        return;
    #endif
        /* for (i = 0; i < P; i++) L[i] = T[L[i]]; */
        for (i = 0; i < P; i++) L[i] = (511 * K[L[i]] + P - 1) / P - 1;
    }
a helper in the student's own header:
  label: failed
  files:
    util.h: |
      #ifndef UTIL_H
      #define UTIL_H
      static int scale(long k, long n) { return (511*k + n - 1)/n - 1; }
      #endif
  c: |
    #include "util.h"
    $START
        for (i = 0; i < P; i++) L[i] = scale(K[L[i]], P);
    }
a function pointer:
  label: failed
  c: |
    static int scale(long k, long n) { return (511*k + n - 1)/n - 1; }
    static void each(uint16_t *L, long n, int64_t *K, int (*f)(long, long)) {
        for (long i = 0; i < n; i++) L[i] = (*f)(K[L[i]], n);
    }
    $START
        each(L, P, K, &scale);
    }
goto for the clean-up:
  label: passed
  c: |
    $START
        int *t = malloc(511*4);
        if (!t) goto done;
        for (i = 0; i < 511; i++) t[i] = (511*K[i] + P - 1)/P - 1;
        for (i = 0; i < P; i++) L[i] = t[L[i]];
    done:
        free(t);
    }
the table is never applied:
  label: failed
  c: |
    $START
        $TABLE
        for (i = 0; i < P; i++) { uint16_t v = L[i]; v = T[v]; }
    }
a helper that is not in the file:
  label: review
  c: |
    $START
        remap(L, P, K);
    }
vectors:
  label: passed
  cpp: |
    #include <vector>
    $START
        std::vector<int> t(511);
        for (i = 0; i < 511; i++) t[i] = static_cast<int>((511*K[i] + P - 1)/P - 1);
        for (i = 0; i < P; i++) L[i] = std::min(t[L[i]], 510);
    }
casts to names of the student's own:
  label: passed
  c: |
    typedef unsigned short luma;
    typedef long long big;
    typedef luma table_t[511];
    #define SUB(a, b) ((a) - (b))
    $START
        table_t t;
        for (i = 0; i < 511; i++) t[i] = (luma)(SUB((big)(511*K[i] + P - 1)/P, 1));
        for (i = 0; i < P; i++) L[i] = (luma)(t[(big)(L[i])]);
    }
brackets that look like casts:
  label: failed
  c: |
    #define MUL(a, b) (a) * b
    $START
        for (i = 0; i < P; i++) { double k = K[L[i]], s = 511.0/P; L[i] = MUL(k, s); }
    }
prints with format macros:
  label: passed
  c: |
    #include <inttypes.h>
    #include <assert.h>
    #ifdef DEBUG
    #define LOG(...) fprintf(stderr, __VA_ARGS__)
    #else
    #define LOG(...) do {} while (0)
    #endif
    static void __attribute__((unused)) dump(const uint16_t * restrict p, int n) { fwrite(p, 2, n, stderr); }
    $START
        $TABLE
        printf("P=%" PRId64 " '\"' // not a comment\n", P);
        dump(L, P);
    #pragma omp parallel for
        for (register int p = 0; p < P; ++p) { assert(L[p] < 511); LOG("%d\n", L[p]); L[p] = T[L[p]]; }
    }
the first pixel is a special case:
  label: passed
  c: |
    $START
        if (P == 1) { L[0] = (511*K[L[0]] + P - 1)/P - 1; return; }
        $TABLE
        for (i = 0; i < P; i++) L[i] = T[L[i]];
    }
a static table that is built on each call:
  label: passed
  c: |
    static const uint16_t *table(const int64_t *K, int64_t P) {
        static uint16_t t[511];
        for (size_t v = 0; v < sizeof t/sizeof t[0]; v++) t[v] = (511*K[v] + P - 1)/P - 1;
        return t;
    }
    $START
        const uint16_t *t = table(K, P);
        for (i = 0; i < P; i++) L[i] = t[L[i]];
    }
the builder is called for each pixel:
  label: failed
  c: |
    static const uint16_t *table(const int64_t *K, int64_t P) {
        static uint16_t t[511];
        for (int v = 0; v < 511; v++) t[v] = (511*K[v] + P - 1)/P - 1;
        return t;
    }
    $START
        for (i = 0; i < P; i++) L[i] = table(K, P)[L[i]];
    }
rows of one array for the stages:
  label: passed
  c: |
    $HEAD
    {
        long a[3][511] = {{0}}, n = (long)height*width, i;
        for (i = 0; i < n; i++) a[0][L[i]]++;
        for (i = 0; i < 511; i++) { a[1][i] = a[0][i] + (i ? a[1][i-1] : 0); a[2][i] = (511*a[1][i] + n - 1)/n - 1; }
        for (i = 0; i < n; i++) L[i] = a[2][L[i]];
    }
columns of one array for the stages:
  label: passed
  c: |
    $HEAD
    {
        long a[511][2] = {{0, 0}, {0, 0}}, n = (long)height*width, i, s = 0;
        for (i = 0; i < n; i++) a[L[i]][0]++;
        for (i = 0; i < 511; i++) { s += a[i][0]; a[i][1] = (511*s + n - 1)/n - 1; }
        for (i = 0; i < n; i++) L[i] = a[L[i]][1];
    }
the running sum is counted directly:
  label: passed
  c: |
    $HEAD
    {
        long K[511] = {0}, n = (long)height*width;
        for (long i = 0; i < n; i++) for (int v = L[i]; v < 511; v++) K[v]++;
        for (int v = 0; v < 511; v++) { K[v] *= 511; K[v] += n - 1; K[v] /= n; K[v]--; }
        for (long i = 0; i < n; i++) L[i] = K[L[i]];
    }
a search of the table:
  label: passed
  c: |
    $START
        $TABLE
        for (i = 0; i < P; i++) for (x = 0; x < 511; x++) if (L[i] == x) { L[i] = T[x]; break; }
    }
a search and then arithmetic:
  label: failed
  c: |
    $START
        for (i = 0; i < P; i++) for (x = 0; x < 511; x++) if (L[i] == x) { L[i] = (511*K[x] + P - 1)/P - 1; break; }
    }
a sorted copy:
  label: passed
  c: |
    static int cmp(const void *a, const void *b) { return *(uint16_t *)a - *(uint16_t *)b; }
    $HEAD
    {
        long n = height*width, k = 0; int t[511];
        uint16_t *s = malloc(2*n);
        memcpy(s, L, 2*n); qsort(s, n, 2, cmp);
        for (int v = 0; v < 511; v++) { while (k < n && s[k] <= v) k++; t[v] = (511*k + n - 1)/n - 1; }
        for (long i = 0; i < n; i++) L[i] = t[L[i]];
        free(s);
    }
a structure returned by value:
  label: passed
  c: |
    struct lut { uint16_t to[511]; };
    static struct lut make(int64_t *K, int64_t P) {
        struct lut l;
        for (int v = 0; v < 511; v++) l.to[v] = (511*K[v] + P - 1)/P - 1;
        return l;
    }
    static uint16_t get(const struct lut *l, int v) { return (*l).to[v]; }
    $START
        struct lut l = make(K, P);
        for (i = 0; i < P; i++) L[i] = get(&l, L[i]);
    }
a structure on the heap that holds the picture:
  label: failed
  c: |
    typedef struct ctx { uint16_t *px; int64_t *K, n; } ctx;
    static void go(ctx *c) { for (int i = 0; i < c->n; i++) c->px[i] = (511*c->K[c->px[i]] + c->n - 1)/c->n - 1; }
    $START
        ctx *c = malloc(sizeof(ctx));
        c->px = L; c->K = K; c->n = P;
        go(c);
    }
a pointer that a helper moves:
  label: passed
  c: |
    static void next(uint16_t **p, const uint16_t *t) { **p = t[**p]; (*p)++; }
    $START
        $TABLE
        uint16_t *p = L;
        for (i = 0; i < P; i++) next(&p, T);
    }
a name that hides another in a block:
  label: passed
  c: |
    $START
        $TABLE
        { int L; for (L = 0; L < 511; L++) T[L] = (511*K[L] + P - 1)/P - 1; }
        for (int L = 0; L < 0; L++) { }
        for (i = 0; i < P; i++) L[i] = T[L[i]];
    }
a flag builds the table on the first pixel:
  label: passed
  c: |
    $START
        int t[511], built = 0;
        for (i = 0; i < P; i++) {
            if (!built) { for (x = 0; x < 511; x++) t[x] = (511*K[x] + P - 1)/P - 1; built = 1; }
            L[i] = t[L[i]];
        }
    }
division by repeated subtraction:
  label: failed
  c: |
    $START
        for (i = 0; i < P; i++) {
            int64_t top = 511*K[L[i]]; int q = -1;
            while (top > 0) { top -= P; q++; }
            L[i] = q;
        }
    }
a table with room to spare:
  label: passed
  c: |
    $HEAD
    {
        int n = height*width;
        long *h = calloc(n + 511, sizeof(long)), *t = calloc(n + 511, sizeof(long)), s = 0;
        for (int i = 0; i < n; i++) h[L[i]]++;
        for (int v = 0; v < 511; v++) { s += h[v]; t[v] = (511*s + n - 1)/n - 1; }
        for (int i = 0; i < n; i++) L[i] = t[L[i]];
    }
a typedef before a star:
  label: passed
  c: |
    typedef uint16_t luma_t;
    $START
        $TABLE
        for (luma_t *p = L; p < L + P; p++) { const uint16_t *e = T + *p; *p = (luma_t)*e; }
    }
brackets before a minus:
  label: failed
  c: |
    #define DEC(a) ((a) - 1)
    #define TIMES(a, b) ((a) * (b))
    $START
        for (i = 0; i < P; i++) { int64_t k = K[L[i]], m = TIMES(k, 511), q = (m) / P; L[i] = DEC(q); }
    }
a switch that clamps:
  label: passed
  c: |
    $START
        $TABLE
        for (i = 0; i < P; i++) switch (L[i]) { case 510: L[i] = 510; break; default: L[i] = T[L[i]]; }
    }
a helper with static storage for its memo:
  label: passed
  c: |
    static int value(int v, int64_t *K, int64_t P) {
        static int memo[511];
        if (memo[v] == 0) memo[v] = (511*K[v] + P - 1)/P;
        return memo[v];
    }
    $START
        for (i = 0; i < P; i++) L[i] = value(L[i], K, P);
    }
a memo in a conditional expression:
  label: passed
  c: |
    $START
        int t[511];
        memset(t, -1, sizeof t);
        for (i = 0; i < P; i++) { x = L[i]; L[i] = t[x] >= 0 ? t[x] : (t[x] = (511*K[x] + P - 1)/P - 1); }
    }
four pixels at a time:
  label: passed
  c: |
    $START
        $TABLE
        for (i = 0; i + 3 < P; i += 4) { L[i] = T[L[i]]; L[i+1] = T[L[i+1]]; L[i+2] = T[L[i+2]]; L[i+3] = T[L[i+3]]; }
        for (; i < P; i++) L[i] = T[L[i]];
    }
fractions in the table:
  label: failed
  c: |
    $START
        double share[511];
        for (i = 0; i < 511; i++) share[i] = (double)K[i]/P;
        for (i = 0; i < P; i++) L[i] = ceil(511*share[L[i]]) - 1;
    }
the table's loop is bounded by the pixels too:
  label: passed
  c: |
    $START
        int t[511];
        for (i = 0; i < P; i++) if (i < 511) t[i] = 0;
        i = 0;
        do { t[i] = (511*K[i] + P - 1)/P - 1; } while (K[i++] < P);
        for (y = 0; y < height; y++, L += width) for (x = 0; x < width; x++) x[L] = t[L[x]];
    }
a whole function in the course's manner:
  label: passed
  c: |
    #define NUM_LUMA 511
    #define MAX_LUMA (NUM_LUMA - 1)
    $HEAD
    {
        uint32_t counts[NUM_LUMA];   // histogram
        uint16_t lookup[NUM_LUMA];
        uint64_t running = 0, pixels = (uint64_t) height * (uint64_t) width;
        int32_t luma, row, col, index = 0;
        if (0 == pixels) { return; }
        for (luma = 0; MAX_LUMA >= luma; luma++) { counts[luma] = 0; lookup[luma] = 0; }
        for (row = 0; height > row; row++) {
            for (col = 0; width > col; col++) {
                luma = L[index++];
                if (luma < 0 || luma > MAX_LUMA) { printf ("bad luma %d\n", luma); continue; }
                counts[luma] += 1;
            }
        }
        for (luma = 0; MAX_LUMA >= luma; luma++) {
            if (0 == counts[luma]) { continue; }
            running += counts[luma];
            uint64_t top = 511ULL * running + pixels - 1;
            lookup[luma] = (uint16_t) (top / pixels - 1);
        }
        index = 0;
        for (row = 0; height > row; row++) {
            for (col = 0; width > col; col++, index++) {
                luma = L[index];
                luma = lookup[luma];
                L[index] = luma;
            }
        }
        return;
    }
a variable is reused from the table's loop:
  label: failed
  c: |
    $START
        int64_t t[511], v = 0;
        for (i = 0; i < 511; i++) { v = (511*K[i] + P - 1)/P - 1; t[i] = K[i]; }
        for (i = 0; i < P; i++) { v = t[L[i]]; v = (511*v + P - 1)/P - 1; L[i] = v; }
    }
one of two tables is picked:
  label: passed
  c: |
    $START
        $TABLE
        uint16_t same[511], *use = T, *out = L;
        for (i = 0; i < 511; i++) same[i] = i;
        if (hist[L[0]] == P) use = same;
        for (i = 0; i < P; i++) out[i] = use[L[i]];
    }
marked pixels in one pass for each level:
  label: passed
  c: |
    $START
        for (int v = 0; v < 511; v++) {
            int to = (511*K[v] + P - 1)/P - 1;
            for (i = 0; i < P; i++) if (L[i] == v) L[i] = to + 1000;
        }
        for (i = 0; i < P; i++) L[i] -= 1000;
    }
the picture is scaled before the lookup:
  label: passed
  c: |
    $START
        uint16_t t[1022];
        for (i = 0; i < 511; i++) t[2*i] = (511*K[i] + P - 1)/P - 1;
        for (i = 0; i < P; i++) L[i] = t[L[i] << 1];
    }
a rounding test for each pixel:
  label: failed
  c: |
    $START
        int64_t q[511];
        for (i = 0; i < 511; i++) q[i] = 511*K[i]/P;
        for (i = 0; i < P; i++) { if ((511*K[L[i]]) % P == 0) L[i] = q[L[i]] - 1; else L[i] = q[L[i]]; }
    }
a search for the new level:
  label: failed
  c: |
    $START
        for (i = 0; i < P; i++) {
            int n = 0;
            while ((n + 1)*P < 511*K[L[i]]) n++;
            L[i] = n;
        }
    }
