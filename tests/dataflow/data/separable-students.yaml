defaults:
  rubric: sobel
  functions: [sobel_separable]
  snippets:
    CONV: |
      import numpy as np
      def convolve(img, kernel):
          kh, kw = kernel.shape
          ph, pw = kh // 2, kw // 2
          padded = np.zeros((img.shape[0] + 2 * ph, img.shape[1] + 2 * pw))
          padded[ph:ph + img.shape[0], pw:pw + img.shape[1]] = img
          out = np.zeros(img.shape)
          for i in range(img.shape[0]):
              for j in range(img.shape[1]):
                  out[i, j] = (kernel * padded[i:i + kh, j:j + kw]).sum()
          return out
    LOOPS: |
      import numpy as np
      def apply(img, k):
          h, w = len(img), len(img[0])
          out = [[0.0] * w for _ in range(h)]
          for y in range(h):
              for x in range(w):
                  for m in range(len(k)):
                      for n in range(len(k[0])):
                          yy, xx = y + m - len(k) // 2, x + n - len(k[0]) // 2
                          if 0 <= yy < h and 0 <= xx < w:
                              out[y][x] += k[m][n] * float(img[yy][xx])
          return np.array(out)
one general convolution with thin kernels:
  label: passed
  python: |
    import time
    $CONV
    def sobel_separable(image):
        start = time.time()
        a = np.array([1, 2, 1]).reshape(3, 1)
        b = np.array([[-1, 0, 1]])
        gx = convolve(convolve(image, a), b)
        gy = convolve(convolve(image, b.T), np.transpose(a))
        print("1D: %f" % (time.time() - start))
        return gx, gy, (gx ** 2 + gy ** 2) ** 0.5
four loops with nested lists as kernels:
  label: passed
  python: |
    $LOOPS
    Gx1, Gx2 = [[1], [2], [1]], [[-1, 0, 1]]
    Gy1, Gy2 = [[-1], [0], [1]], [[1, 2, 1]]
    def sobel_separable(image):
        gx = apply(apply(image, Gx1), Gx2)
        gy = apply(apply(image, Gy1), Gy2)
        return gx, gy, np.hypot(gx, gy)
matrices flipped before use:
  label: passed
  python: |
    $CONV
    def flip(k):
        return np.flipud(np.fliplr(np.asarray(k)))
    def sobel_separable(image):
        res = []
        for col, row in [('1;2;1', '-1 0 1'), ('-1;0;1', '1 2 1')]:
            res.append(convolve(convolve(image, flip(np.matrix(col))), flip(np.matrix(row))))
        return res[0], res[1], np.sqrt(np.square(res[0]) + np.square(res[1]))
weights written out with a border from OpenCV:
  label: passed
  python: |
    import cv2, math
    import numpy as np
    def sobel_separable(image):
    →img = cv2.copyMakeBorder(image, 1, 1, 1, 1, cv2.BORDER_CONSTANT, value=0).astype(float)
    →r, c = img.shape
    →tx = np.zeros((r, c)); ty = np.zeros((r, c))
    →v1 = [1, 2, 1]; v2 = [-1, 0, 1]
    →for i in range(1, r-1):
    →→for j in range(c):
    →→→tx[i][j] = v1[0]*img[i-1][j] + v1[1]*img[i][j] + v1[2]*img[i+1][j]
    →→→ty[i][j] = v2[0]*img[i-1][j] + v2[1]*img[i][j] + v2[2]*img[i+1][j]
    →gx = np.zeros(image.shape); gy = np.zeros(image.shape); g = np.zeros(image.shape)
    →for i in range(1, r-1):
    →→for j in range(1, c-1):
    →→→gx[i-1][j-1] = v2[0]*tx[i][j-1] + v2[1]*tx[i][j] + v2[2]*tx[i][j+1]
    →→→gy[i-1][j-1] = v1[0]*ty[i][j-1] + v1[1]*ty[i][j] + v1[2]*ty[i][j+1]
    →→→g[i-1][j-1] = math.sqrt(gx[i-1][j-1]**2 + gy[i-1][j-1]**2)
    →return gx, gy, g
a direction given as text:
  label: passed
  python: |
    import numpy as np
    def conv1d(img, k, direction='row'):
        p = np.lib.pad(img.astype(np.float32), 1, 'edge')
        out = np.empty(img.shape)
        for i in range(1, p.shape[0] - 1):
            for j in range(1, p.shape[1] - 1):
                if direction == 'row':
                    out[i - 1, j - 1] = np.dot(p[i, j - 1:j + 2], k)
                elif direction == 'col':
                    out[i - 1, j - 1] = np.dot(p[i - 1:i + 2, j], k)
                else:
                    raise ValueError(direction)
        return out
    def sobel_separable(image):
        gx = conv1d(conv1d(image, [1, 2, 1], 'col'), [-1, 0, 1])
        gy = conv1d(conv1d(image, [-1, 0, 1], direction='col'), [1, 2, 1])
        return gx, gy, np.sqrt(gx * gx + gy * gy)
one row filter and a transpose:
  label: passed
  python: |
    import numpy as np
    def line(v, k):
        v = [0] + list(v) + [0]
        return [sum(a * b for a, b in zip(v[i:i + 3], k)) for i in range(len(v) - 2)]
    def rows(img, k):
        return np.array([line(r, k) for r in img])
    def sobel_separable(image):
        f = image.astype(int)
        gx = rows(rows(f.T, (1, 2, 1)).T, (-1, 0, 1))
        gy = rows(rows(f.T, (-1, 0, 1)).T, (1, 2, 1))
        return gx, gy, np.sqrt(gx**2 + gy**2)
roll in a loop over the weights:
  label: passed
  python: |
    import numpy as np
    def pass1d(a, weights, axis):
        acc = 0
        for shift, wt in zip((1, 0, -1), weights):
            acc = acc + wt * np.roll(a, shift, axis=axis)
        return acc
    def sobel_separable(image):
        a = np.float64(image)
        gx = pass1d(pass1d(a, [1, 2, 1], 0), [-1, 0, 1], 1)
        gy = pass1d(pass1d(a, [-1, 0, 1], 0), [1, 2, 1], 1)
        return gx, gy, np.linalg.norm([gx, gy], axis=0)
whole rows and then whole columns:
  label: passed
  python: |
    import numpy as np
    def sobel_separable(image):
        I = image.astype('int32')
        s, d, gx, gy = [np.zeros_like(I) for _ in range(4)]
        for r in range(1, len(I) - 1):
            s[r] = I[r - 1] + 2 * I[r] + I[r + 1]
            d[r] = I[r + 1] - I[r - 1]
        for c in range(1, I.shape[1] - 1):
            gx[:, c] = s[:, c + 1] - s[:, c - 1]
            gy[:, c] = d[:, c - 1] + 2 * d[:, c] + d[:, c + 1]
        return gx, gy, np.sqrt(gx**2 + gy**2)
passes are made and the 2-D result is returned:
  label: failed
  python: |
    $CONV
    def sobel_2d(image):
        k = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
        gx, gy = convolve(image, k), convolve(image, k.T)
        return gx, gy, np.hypot(gx, gy)
    def sobel_separable(image):
        tmp = convolve(convolve(image, np.array([[1], [2], [1]])), np.array([[-1, 0, 1]]))
        gx, gy, mag = sobel_2d(image)
        assert np.allclose(tmp, gx)
        return gx, gy, mag
only the script compares the two:
  label: passed
  python: |
    $CONV
    KERNELS = {'smooth': np.array([1, 2, 1]), 'diff': np.array([-1, 0, 1])}
    def sobel_2d(image):
        k = np.outer(KERNELS['smooth'], KERNELS['diff'])
        return convolve(image, k), convolve(image, k.T), None
    def sobel_separable(image):
        gx = convolve(convolve(image, KERNELS['smooth'][:, np.newaxis]), KERNELS['diff'][np.newaxis, :])
        gy = convolve(convolve(image, KERNELS['diff'][:, None]), KERNELS['smooth'][None])
        return gx, gy, np.sqrt(gx**2 + gy**2)
    img = np.random.rand(50, 50)
    print(np.abs(sobel_2d(img)[0] - sobel_separable(img)[0]).max())
sliding windows along one axis:
  label: passed
  python: |
    import numpy as np
    from numpy.lib.stride_tricks import sliding_window_view as windows
    def sobel_separable(image):
        p = np.pad(image, 1).astype(float)
        cols = windows(p, 3, axis=0)
        gx = windows(cols @ [1, 2, 1], 3, axis=1) @ [-1, 0, 1]
        gy = windows(cols @ [-1, 0, 1], 3, axis=1) @ [1, 2, 1]
        return gx, gy, np.hypot(gx, gy)
a timing decorator and offsets from minus one:
  label: passed
  python: |
    import time
    import numpy as np
    def timed(f):
        def wrapper(*args):
            t = time.perf_counter()
            result = f(*args)
            print(f.__name__, time.perf_counter() - t)
            return result
        return wrapper
    def run(img, k, dy, dx):
        out = np.zeros(img.shape)
        for y in range(dy, img.shape[0] - dy):
            for x in range(dx, img.shape[1] - dx):
                for t in (-1, 0, 1):
                    out[y, x] += k[t + 1] * float(img[y + t * dy, x + t * dx])
        return out
    @timed
    def sobel_separable(image):
        gx = run(run(image, [1, 2, 1], 1, 0), [-1, 0, 1], 0, 1)
        gy = run(run(image, [-1, 0, 1], 1, 0), [1, 2, 1], 0, 1)
        return gx, gy, np.sqrt(gx**2 + gy**2)
borders clamped with min and max:
  label: passed
  python: |
    import numpy as np
    def px(a, y, x):
        return float(a[min(max(y, 0), a.shape[0] - 1), min(max(x, 0), a.shape[1] - 1)])
    def vertical(a, k):
        return np.array([[sum(k[t] * px(a, y + t - 1, x) for t in range(3)) for x in range(a.shape[1])] for y in range(a.shape[0])])
    def horizontal(a, k):
        return np.array([[sum(k[t] * px(a, y, x + t - 1) for t in range(3)) for x in range(a.shape[1])] for y in range(a.shape[0])])
    def sobel_separable(image):
        gx = horizontal(vertical(image, [1, 2, 1]), [-1, 0, 1])
        gy = horizontal(vertical(image, [-1, 0, 1]), [1, 2, 1])
        return gx, gy, np.sqrt(gx**2 + gy**2)
the column times the row by broadcasting:
  label: failed
  python: |
    $CONV
    def sobel_separable(image):
        # separable filters: column then row
        x1 = np.array([[1], [2], [1]]); x2 = np.array([[-1, 0, 1]])
        gx = convolve(image, x1 * x2)
        gy = convolve(image, np.matmul(x2.T, x1.T))
        return gx, gy, np.sqrt(gx**2 + gy**2)
the kernel rebuilt in a comprehension:
  label: failed
  python: |
    $LOOPS
    def sobel_separable(image):
        s, d = [1, 2, 1], [-1, 0, 1]
        gx = apply(image, [[a * b for b in d] for a in s])
        gy = apply(image, [[a * b for b in s] for a in d])
        return gx, gy, np.hypot(gx, gy)
both weights inside nine taps:
  label: failed
  python: |
    import numpy as np
    def sep(img, col, row):
        p = np.pad(img, 1, mode='constant').astype(int)
        out = np.zeros(img.shape)
        for i in range(img.shape[0]):
            for j in range(img.shape[1]):
                total = 0
                for a in range(3):
                    for b in range(3):
                        total += p[i + a][j + b] * col[a] * row[b]
                out[i][j] = total
        return out
    def sobel_separable(image):
        gx, gy = sep(image, [1, 2, 1], [-1, 0, 1]), sep(image, [-1, 0, 1], [1, 2, 1])
        return gx, gy, np.hypot(gx, gy)
both passes read the picture and are added:
  label: failed
  python: |
    $CONV
    def sobel_separable(image):
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        gx = convolve(image, s.T) + convolve(image, d)
        gy = convolve(image, d.T) + convolve(image, s)
        return gx, gy, np.hypot(gx, gy)
the first pass is thrown away:
  label: failed
  python: |
    $LOOPS
    def sobel_separable(image):
        gx = apply(image, [[1], [2], [1]])
        gx = apply(image, [[-1, 0, 1]])
        gy = apply(image, [[-1], [0], [1]])
        gy = apply(image, [[1, 2, 1]])
        return gx, gy, np.hypot(gx, gy)
another name for the 2-D version:
  label: failed
  python: |
    $CONV
    def sobel_2d(image):
        k = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
        gx, gy = convolve(image, k), convolve(image, k.T)
        return gx, gy, np.hypot(gx, gy)
    def sobel_separable(image):
        # TODO real 1D version
        return tuple(np.copy(a) for a in sobel_2d(image))
gy is still two-dimensional:
  label: failed
  python: |
    $CONV
    def sobel_separable(image):
        gx = convolve(convolve(image, np.array([[1], [2], [1]])), np.array([[-1, 0, 1]]))
        gy = convolve(image, np.array([[-1, -2, -1], [0, 0, 0], [1, 2, 1]]))
        return gx, gy, np.hypot(gx, gy)
six shifted slices at once:
  label: failed
  python: |
    import numpy as np
    def sobel_separable(image):
        """Two 1-D passes."""
        p = np.pad(image.astype(float), 1)
        gx = p[:-2, 2:] - p[:-2, :-2] + 2 * p[1:-1, 2:] - 2 * p[1:-1, :-2] + p[2:, 2:] - p[2:, :-2]
        gy = p[2:, :-2] - p[:-2, :-2] + 2 * p[2:, 1:-1] - 2 * p[:-2, 1:-1] + p[2:, 2:] - p[:-2, 2:]
        return gx, gy, np.hypot(gx, gy)
each 3x3 window between a row and a column:
  label: failed
  python: |
    import numpy as np
    def sobel_separable(image):
        s, d = np.array([1, 2, 1]), np.array([-1, 0, 1])
        gx, gy = np.zeros(image.shape), np.zeros(image.shape)
        for i in range(1, image.shape[0] - 1):
            for j in range(1, image.shape[1] - 1):
                win = image[i - 1:i + 2, j - 1:j + 2].astype(int)
                gx[i, j] = s.dot(win).dot(d)
                gy[i, j] = d.dot(win).dot(s)
        return gx, gy, np.hypot(gx, gy)
a shared helper with a flag that is ignored:
  label: failed
  python: |
    $CONV
    def sobel(image, separable):
        kx = np.array([1, 2, 1]).reshape(-1, 1).dot(np.array([-1, 0, 1]).reshape(1, -1))
        if separable:
            print("1D convolution")
        gx, gy = convolve(image, kx), convolve(image, kx.transpose())
        return gx, gy, np.hypot(gx, gy)
    def sobel_separable(image):
        return sobel(image, True)
a shared helper with a flag that is obeyed:
  label: passed
  python: |
    $CONV
    def gradient(image, col, row, separable=False):
        col, row = np.array(col, ndmin=2).T, np.atleast_2d(row)
        if not separable:
            return convolve(image, col @ row)
        return convolve(convolve(image, col), row)
    def sobel_separable(image):
        gx = gradient(image, [1, 2, 1], [-1, 0, 1], separable=True)
        gy = gradient(image, [-1, 0, 1], [1, 2, 1], separable=True)
        return gx, gy, np.hypot(gx, gy)
differences with no smoothing:
  label: failed
  python: |
    import numpy as np
    def sobel_separable(image):
        p = np.pad(image.astype(int), 1, 'reflect')
        gx = p[1:-1, 2:] - p[1:-1, :-2]
        gy = p[2:, 1:-1] - p[:-2, 1:-1]
        return gx, gy, np.sqrt(gx**2 + gy**2)
