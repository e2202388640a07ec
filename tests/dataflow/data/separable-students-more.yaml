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
the kernel's rank picks the direction:
  label: passed
  python: |
    import numpy as np
    def conv(img, k):
        out = np.zeros_like(img, dtype=float)
        rows, cols = img.shape
        if k.shape[0] == 1:
            for j in range(1, cols - 1):
                out[:, j] = np.sum(img[:, j - 1:j + 2] * k, axis=1)
        else:
            for i in range(1, rows - 1):
                out[i, :] = np.sum(img[i - 1:i + 2, :] * k, axis=0)
        return out
    def sobel_separable(image):
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        gx, gy = conv(conv(image, s.T), d), conv(conv(image, d.T), s)
        return gx, gy, np.hypot(gx, gy)
a kernel flipped in loops:
  label: passed
  python: |
    $CONV
    def flip(k):
        out = k.copy()
        for i in range(k.shape[0]):
            for j in range(k.shape[1]):
                out[i][j] = k[k.shape[0] - i - 1][k.shape[1] - j - 1]
        return out
    def sobel_separable(image):
        s, d = np.asarray([[1.], [2.], [1.]]), np.asarray([[-1.], [0.], [1.]])
        gx = convolve(convolve(image, flip(s)), flip(d.T))
        gy = convolve(convolve(image, flip(d)), flip(s.T))
        return gx, gy, np.hypot(gx, gy)
half widths from floor and int:
  label: passed
  python: |
    import math
    import numpy as np
    def conv(img, k):
        kh, kw = np.shape(k)
        a, b = int((kh - 1) / 2), math.floor(kw / 2)
        p = np.pad(img, [(a, a), (b, b)], mode='constant', constant_values=0)
        out = np.ndarray(img.shape)
        for y in np.arange(a, img.shape[0] + a):
            for x in np.arange(b, img.shape[1] + b):
                roi = p[y - a:y + a + 1, x - b:x + b + 1]
                out[y - a, x - b] = np.sum(np.multiply(roi, k))
        return out
    def sobel_separable(image):
        gx = conv(conv(image, [[1], [2], [1]]), [[-1, 0, 1]])
        gy = conv(conv(image, [[-1], [0], [1]]), [[1, 2, 1]])
        return gx, gy, np.sqrt(np.add(np.power(gx, 2), np.power(gy, 2)))
a list of kernels applied in turn:
  label: passed
  python: |
    $CONV
    def chain(img, *kernels):
        for k in kernels:
            img = convolve(img, np.array(k))
        return img
    def sobel_separable(image):
        gx = chain(image, [[1], [2], [1]], [[-1, 0, 1]])
        gy = chain(image, [[-1], [0], [1]], [[1, 2, 1]])
        return gx, gy, np.hypot(gx, gy)
an edge is skipped with try:
  label: passed
  python: |
    import numpy as np
    def sobel_separable(image):
        I = image.astype(int).tolist()
        h, w = image.shape
        t, u, gx, gy = np.zeros((4, h, w))
        for i in range(h):
            for j in range(w):
                try:
                    t[i, j] = I[i - 1][j] + 2 * I[i][j] + I[i + 1][j]
                    u[i, j] = I[i + 1][j] - I[i - 1][j]
                except IndexError:
                    pass
        for i in range(h):
            for j in range(w):
                if j == 0 or j == w - 1:
                    continue
                gx[i, j] = t[i, j + 1] - t[i, j - 1]
                gy[i, j] = u[i, j - 1] + 2 * u[i, j] + u[i, j + 1]
        return gx, gy, np.hypot(gx, gy)
smoothing as two sums of pairs:
  label: passed
  python: |
    import numpy as np
    def smooth(a):
        pairs = a[1:] + a[:-1]
        return pairs[1:] + pairs[:-1]
    def sobel_separable(image):
        p = np.pad(image.astype(int), 1)
        gx = smooth(p)[:, 2:] - smooth(p)[:, :-2]
        gy = (smooth(p.T)[:, 2:] - smooth(p.T)[:, :-2]).T
        return gx, gy, np.hypot(gx, gy)
a timer, and the magnitude row by row:
  label: passed
  python: |
    import time
    $CONV
    def sobel_2d(image):
        k = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
        return convolve(image, k), convolve(image, k.T), None
    def sobel_separable(image):
        times = []
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        start = time.time()
        gx, gy = convolve(convolve(image, s.T), d), convolve(convolve(image, d.T), s)
        times.append(time.time() - start)
        mag = np.zeros(image.shape)
        for i in range(len(mag)):
            mag[i] = [(a * a + b * b) ** .5 for a, b in zip(gx[i], gy[i])]
        return gx, gy, mag
the kernel is the convolution of the two thin ones:
  label: failed
  python: |
    $CONV
    def sobel_separable(image):
        row = np.zeros((3, 3)); row[1] = [-1, 0, 1]
        k = convolve(row, np.array([[1], [2], [1]]))
        gx, gy = convolve(image, k), convolve(image, k.T)
        return gx, gy, np.hypot(gx, gy)
a copy of the 2-D loops with np.sum of a product:
  label: failed
  python: |
    import numpy as np
    def sobel_separable(image):
        col = np.array([[1], [2], [1]]); row = np.array([[-1, 0, 1]])
        gx = np.zeros(image.shape); gy = gx.copy()
        for i in range(image.shape[0] - 2):
            for j in range(image.shape[1] - 2):
                gx[i + 1, j + 1] = np.sum(image[i:i + 3, j:j + 3] * col * row)
                gy[i + 1, j + 1] = np.sum(image[i:i + 3, j:j + 3] * row.T * col.T)
        return gx, gy, np.hypot(gx, gy)
