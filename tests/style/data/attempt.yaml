defaults:
  functions: [convert]

Python, pass:
  label: failed
  python: |
    def convert(image):
        pass

Python, not implemented, with a long comment:
  label: failed
  python: |
    def convert(image):
        """I would subtract each pixel from 255: 255 - image."""
        # result = 255 - image
        raise NotImplementedError("convert")

Python, zeros of the right shape:
  label: failed
  python: |
    import numpy as np
    def convert(red, green):
        height, width = red.shape
        H = np.zeros((height, width), dtype=np.uint16)
        return H, np.zeros_like(green), np.zeros(red.shape[0] * red.shape[1]).reshape(red.shape)

Python, zeros by loops:
  label: failed
  python: |
    def convert(image):
        out = image.copy()
        for y in range(len(image)):
            for x in range(len(image[y])):
                out[y][x] = 0
        return out

Python, zeros by a comprehension:
  label: failed
  python: |
    def convert(image):
        return [[0 for _ in row] for row in image]

Python, times zero:
  label: failed
  python: |
    def convert(image):
        return image * 0, (0 * image).astype(int), image - image

Python, zeros in place:
  label: failed
  python: |
    def convert(image):
        image[:] = 0
        image.fill(0)
        image *= 0
        return image

Python, the input given back:
  label: failed
  python: |
    import numpy as np
    def convert(red, green):
        copy = np.array(red, dtype=np.int64)
        return copy, green.astype(np.uint16).copy()

Python, zeros through a helper:
  label: failed
  python: |
    import numpy as np
    def blank(like):
        return np.zeros(like.shape, int)
    def convert(image):
        return blank(image)

Python, checks and prints only:
  label: failed
  python: |
    import numpy as np
    def convert(image):
        assert image.ndim == 2 and image.max() <= 255
        if image is None:
            raise ValueError(image)
        print("got", image, f"{image}")
        return np.zeros_like(image)

Python, annotated zeros:
  label: failed
  python: |
    import numpy as np
    def convert(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        zeros: np.ndarray = np.zeros(image.shape)
        return zeros, zeros

Python, only the starter's own arithmetic:
  label: failed
  starter: "def convert(image):\n    scaled = image / 255\n    return scaled\n"
  python: |
    def convert(image):
        # My comment.
        scaled = image/255
        return scaled

Python, work in a function that is never called:
  label: failed
  python: |
    def unused(image):
        return 255 - image
    def convert(image):
        return None

Python, another assignment:
  label: failed
  python: |
    def fibonacci(n):
        return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

Python, a stub that replaces the work:
  label: failed
  python: |
    def convert(image):
        return 255 - image
    def convert(image):
        pass

Python, one line of arithmetic:
  label: passed
  python: |
    def convert(image):
        return 255 - image

Python, a library call:
  label: passed
  python: |
    import numpy as np
    def convert(image):
        return np.bincount(image.ravel(), minlength=256)

Python, a method:
  label: passed
  python: |
    def convert(counts):
        return counts.cumsum()

Python, a flip:
  label: passed
  python: |
    def convert(image):
        return image[::-1, ::-1]

Python, counting in a loop:
  label: passed
  python: |
    def convert(image):
        counts = [0] * 256
        for row in image:
            for value in row:
                counts[value] += 1
        return counts

Python, in place:
  label: passed
  python: |
    def convert(image):
        image //= 2

Python, work that forgets to return:
  label: passed
  python: |
    def convert(image):
        wide = image.astype(int)
        result = wide * 2

Python, through a helper module:
  label: passed
  files: {helper.py: "def invert(values):\n    return 255 - values\n"}
  python: |
    import helper as h
    def convert(image):
        return h.invert(image)

Python, imported from a helper module:
  label: passed
  files: {helper.py: "def invert(values):\n    return 255 - values\n"}
  python: |
    from helper import invert as convert

Python, a lambda:
  label: passed
  python: |
    convert = lambda image: 255 - image

Python, a vectorised helper:
  label: passed
  python: |
    import numpy as np
    def one(value):
        return 255 - value
    convert = np.vectorize(one)

Python, a misspelled name:
  label: passed
  python: |
    def Convert_(image):
        return 255 - image

Python, a syntax error elsewhere:
  label: passed
  python: |
    def convert(image):
        for y in range(3)
            image[y] = image[y] + 1
        print "done"
        return image

Python, a syntax error in the only work:
  label: passed
  python: |
    def convert(image):
        return (255 - image

Python, a global picture in place of the parameter:
  label: passed
  python: |
    import cv2
    img = cv2.imread("a.png")
    def convert(image):
        return img[1:, :] - img[:-1, :]

Python, the stub left above the work:
  label: passed
  python: |
    def convert(image):
        pass
    def convert(image):
        return 255 - image

Python, added to the starter's arithmetic:
  label: passed
  starter: "def convert(image):\n    scaled = image / 255\n    return scaled\n"
  python: |
    def convert(image):
        scaled = image / 255
        return 1 - scaled

C, empty:
  label: failed
  c: |
    void convert(int n, const int* in, int* out) { /* out[i] = 255 - in[i]; */ }

C, unused parameters silenced:
  label: failed
  c: |
    #define UNUSED(x) (void)(x)
    void convert(int n, const int* in, int* out) { (void)n; (void)in; UNUSED(out); return; }

C, zeros by a loop:
  label: failed
  c: |
    void convert(int height, int width, const int* in, int* out) {
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++)
                out[y * width + x] = 0;
    }

C, zeros by memset:
  label: failed
  c: |
    void convert(int n, const int* in, int* out) {
        if (!in || out == NULL) return;
        memset(out, 0, n * sizeof *out);
    }

C, zeros by a walking pointer:
  label: failed
  c: |
    void convert(int n, int* out) {
        for (int* p = out; p < out + n; p++) *p = 0;
        while (n--) *out++ = 0;
    }

C, zeros through a helper:
  label: failed
  c: |
    static void clear(int* values, int n) { for (int i = 0; i < n; i++) values[i] = 0; }
    void convert(int n, int* out) { clear(out, n); }

C, a chain of zeros:
  label: failed
  c: |
    void convert(int n, int* a, int* b) { for (int i = 0; i < n; i++) a[i] = b[i] = 0; }

C, the input copied:
  label: failed
  c: |
    void convert(int n, const int* in, int* out) { for (int i = 0; i < n; i++) out[i] = in[i]; }

C, times zero:
  label: failed
  c: |
    void convert(int n, const int* in, int* out) { for (int i = 0; i < n; i++) out[i] = in[i] * 0; }

C, work that is switched off:
  label: failed
  c: |
    void convert(int n, int* out) {
    #if 0
        for (int i = 0; i < n; i++) out[i] = 255 - out[i];
    #endif
    }

C, a constant:
  label: failed
  c: |
    int convert(double sigma) { return 0; }

C, arithmetic:
  label: passed
  c: |
    void convert(int n, const int* in, int* out) { for (int i = 0; i < n; i++) out[i] = 255 - in[i]; }

C, a scalar:
  label: passed
  c: |
    int convert(double sigma) { return (int)ceil(3 * sigma); }

C, a flip:
  label: passed
  c: |
    void convert(int n, const int* in, int* out) { for (int i = 0; i < n; i++) out[i] = in[n - 1 - i]; }

C, a histogram only:
  label: passed
  c: |
    void convert(int n, int* L) { int counts[511] = {0}; for (int i = 0; i < n; i++) counts[L[i]]++; }

C, through a variable and a helper:
  label: passed
  c: |
    static int flip(int value) { return 255 - value; }
    void convert(int n, int* L) { while (n--) { int v = *L; *L++ = flip(v); } }

C, a macro that names the array:
  label: passed
  c: |
    #define AT(i) L[i]
    void convert(int n, int* L) { for (int i = 0; i < n; i++) AT(i) = 255 - AT(i); }

C, a missing semicolon:
  label: passed
  c: |
    void convert(int n, int* L) {
        for (int i = 0; i < n; i++) {
            int v = L[i]
            L[i] = 255 - v;
        }
    }

C, a missing brace:
  label: passed
  functions: [convert, other]
  c: |
    void convert(int n, int* L) {
        for (int i = 0; i < n; i++) {
            L[i] = 255 - L[i];
    }
    void other(int n, int* L) {
        L[0] += n;
    }

C, a brace too many:
  label: passed
  c: |
    void convert(int n, int* L) {
        for (int i = 0; i < n; i++)
            n += 0;
        }
        L[0] = 255 - L[0];
    }

C, arrays under the wrong names:
  label: passed
  c: |
    void convert(int n, const int* red, int* out) { for (int i = 0; i < n; i++) out[i] = R[i] + G[i]; }

C++, a library call:
  label: passed
  cpp: |
    void convert(int n, int* L) { std::reverse(L, L + n); }

CUDA, the starter's main:
  label: failed
  starter: "int main(int argc, char** argv) { wbArg_read(argc, argv); return 0; }"
  cuda: |
    int main(int argc, char** argv) {
        // Later.
        wbArg_read(argc, argv);
        return 0;
    }

CUDA, a kernel:
  label: passed
  starter: "int main(int argc, char** argv) { wbArg_read(argc, argv); return 0; }"
  cuda: |
    __global__ void scale(float* in, unsigned char* out) { out[threadIdx.x] = 255 * in[threadIdx.x]; }
    int main(int argc, char** argv) { wbArg_read(argc, argv); scale<<<1, 32>>>(0, 0); return 0; }

Python, zeros with the size worked out:
  label: failed
  python: |
    import numpy as np
    def convert(image):
        height, width = np.shape(image)[:2]
        pixels = height * width
        return np.array([0] * pixels).reshape(height, width)

Python, zeros after widening:
  label: failed
  python: |
    import numpy as np
    def convert(red, green):
        R, G = (np.asarray(plane).astype(np.int64) for plane in (red, green))
        stacked = np.stack([R, G])
        return np.zeros_like(stacked[0]), np.zeros_like(G)

Python, zeros of the size of the last row:
  label: failed
  python: |
    def convert(image):
        return [[0] * len(image[-1]) for _ in range(len(image))]

Python, zeros by multiply:
  label: failed
  python: |
    import numpy as np
    def convert(image):
        return np.multiply(image, 0)

Python, zeros over ndindex:
  label: failed
  python: |
    import numpy as np
    def convert(image):
        out = np.empty_like(image)
        for y, x in np.ndindex(image.shape):
            out[y, x] = 0
        return out

Python, zeros over enumerate:
  label: failed
  python: |
    def convert(image):
        for y, row in enumerate(image):
            for x, value in enumerate(row):
                image[y][x] = 0
        return image

Python, zeros, with numpy never imported:
  label: failed
  python: |
    def convert(image):
        return np.zeros(image.shape, dtype=np.uint16), np.zeros(np.prod(image.shape))

Python, a module of constants:
  label: failed
  python: |
    import numpy as np
    SHAPE = (3, 3)
    def convert(image):
        return np.zeros(SHAPE[0] * SHAPE[1])

Python, ellipsis:
  label: failed
  python: |
    def convert(image): ...

Python, a comparison:
  label: passed
  python: |
    def convert(image):
        return image > 128

Python, a conditional on each pixel:
  label: passed
  python: |
    def convert(image):
        return [[255 if value else 0 for value in row] for row in image]

Python, a table looked up:
  label: passed
  python: |
    import numpy as np
    def convert(image):
        return np.arange(256)[::-1][image]

Python, a crop:
  label: passed
  python: |
    def convert(image, x, y):
        return image[y:, x:]

Python, a class does the work:
  label: passed
  python: |
    class Inverter:
        def __init__(self, image):
            self.image = image
        def run(self):
            return 255 - self.image
    def convert(image):
        return Inverter(image).run()

Python, values gathered in a list first:
  label: passed
  python: |
    def convert(image):
        values = []
        for row in image:
            values.append(row)
        return sum(values)

Python, a helper passed to map:
  label: passed
  python: |
    def flip(value):
        return 255 - value
    def convert(image):
        return list(map(flip, image))

C, zeros with an index from the sizes:
  label: failed
  c: |
    void convert(int height, int width, unsigned char* red) {
        int size = height * width;
        for (int i = 0; i < size; ++i) { *(red + i) = (unsigned char)0; }
    }

C, pointers tested and printed:
  label: failed
  c: |
    void convert(int n, int* out) {
        assert(out != NULL);
        printf("%d\n", out[0]);
        if (out) out[0] = 0;
    }

C, zeros up to an end pointer:
  label: failed
  c: |
    void convert(int n, int* out) {
        int* end = out + n;
        while (out != end) *out++ = 0;
    }

C, zeros through a macro:
  label: failed
  c: |
    #define CLEAR(a, n) memset((a), 0, (n) * sizeof(*(a)))
    void convert(int n, int* out) { CLEAR(out, n); }

C, a switch:
  label: passed
  c: |
    void convert(int n, int* L) { switch (L[0]) { case 1: L[0] = 2; } }

C, a conditional:
  label: passed
  c: |
    void convert(int n, int* L) { L[0] = L[0] ? 255 : 0; }

C, a table looked up:
  label: passed
  c: |
    void convert(int n, int* L) { int table[511]; for (int i = 0; i < n; i++) L[i] = table[L[i]]; }

C, a pixel struct and a helper:
  label: passed
  c: |
    typedef struct { int r; } Pixel;
    static int luma(Pixel p) { return p.r * 2; }
    void convert(int n, const int* red, int* L) { for (int i = 0; i < n; i++) { Pixel p = {.r = red[i]}; L[i] = luma(p); } }

C, a flip by pointers:
  label: passed
  c: |
    void convert(int n, const int* in, int* out) { const int* from = in + n - 1; while (n--) *out++ = *from--; }

C, an unclosed bracket:
  label: passed
  c: |
    void convert(int n, int* L) {
        for (int i = 0; i < n; i++ {
            L[i] = (255 - L[i];
        }
    }

C, a missing comma between parameters:
  label: passed
  c: |
    void convert(int n int* L) {
        for (int i = 0; i < n; i++) L[i] = 255 - L[i];
    }

C++, inside extern C:
  label: passed
  cpp: |
    extern "C" {
    void convert(int n, int* L) { for (int i = 0; i < n; i++) L[i] = static_cast<int>(L[i]) / 2; }
    }

Python, Python 2 throughout:
  label: passed
  python: |
    def convert(image):
        print "start"
        out = []
        for i in xrange(len(image)):
            print "row", i
            try:
                out.append(image[i] * 2)
            except ValueError, e:
                print e
        return out

Python, tabs and spaces mixed:
  label: passed
  python: |
    def convert(image):
            total = 0
    →for row in image:
    →→total += row
    →return total

Python, a body that is not indented:
  label: passed
  python: |
    def convert(image):
    result = 255 - image
    return result

Python, a docstring that never closes:
  label: passed
  python: |
    def convert(image):
        """Invert.
        return 255 - image

Python, a wrapped call with a missing comma:
  label: passed
  python: |
    import numpy as np
    def convert(image):
        result = np.where(image > 128
                          255 - image,
                          image)
        return result

Python, unpacked planes:
  label: passed
  python: |
    import numpy as np
    def convert(red, green):
        R, G = map(np.int32, (red, green))
        return np.maximum(R, G)

Python, zeros, with a decorator and a default:
  label: failed
  python: |
    import functools, numpy as np
    @functools.wraps(print)
    def convert(image, scale=2 * 3):
        return [np.zeros(image.shape, dtype=kind) for kind in (np.uint16,) * 3]

C, a stray character:
  label: passed
  c: |
    void convert(int n, int* L) {
        for (int i = 0; i < n; i++) L[i] = 255 - L[i]；
    }

C, a comment that never closes, after the work:
  label: passed
  c: |
    void convert(int n, int* L) {
        for (int i = 0; i < n; i++) L[i] = 255 - L[i];
        /* done
    }

C, conditional compilation that splits a block:
  label: passed
  c: |
    void convert(int n, int* L) {
    #ifdef FAST
        for (int i = 0; i < n; i += 2) {
    #else
        for (int i = 0; i < n; i++) {
    #endif
            L[i] = 255 - L[i];
        }
    }

C, restrict and array parameters:
  label: passed
  c: |
    void convert(int n, const int in[static 1], int* restrict out) { out[0] = in[0] >> 1; }

C, the input copied to a buffer first:
  label: passed
  c: |
    void convert(int n, const int* in, int* out) {
        int copy[64];
        memcpy(copy, in, sizeof copy);
        out[0] = copy[0] - copy[1];
    }

C, the input copied by a loop first:
  label: passed
  c: |
    void convert(int n, const int* in, int* out) {
        int copy[64];
        for (int i = 0; i < n; i++) copy[i] = in[i];
        out[0] = copy[0] - copy[1];
    }
