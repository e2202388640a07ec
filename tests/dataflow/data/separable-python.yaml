defaults:
  rubric: sobel
  functions: [sobel_separable]
  snippets:
    START: |
      import time
      import numpy as np
      def sobel_separable(image):
          img = image.astype(float)
          h, w = img.shape
          p = np.pad(img, 1, mode="edge")
    GRID: gx, gy, a, b = [np.zeros((h, w)) for _ in range(4)]
    END: return gx, gy, np.sqrt(gx**2 + gy**2)
    INNER: |
      for i in range(1, h-1):
          for j in range(1, w-1):
    GENERAL: |
      import numpy as np
      def conv(im, k):
          k = np.array(k)
          kh, kw = k.shape
          ph, pw = kh // 2, kw // 2
          padded = np.zeros((im.shape[0] + 2*ph, im.shape[1] + 2*pw))
          padded[ph:ph + im.shape[0], pw:pw + im.shape[1]] = im
          out = np.zeros(im.shape)
          for i in range(im.shape[0]):
              for j in range(im.shape[1]):
                  s = 0
                  for m in range(kh):
                      for n in range(kw):
                          s += k[m][n] * padded[i+m][j+n]
                  out[i][j] = s
          return out
    WINDOW: |
      import numpy as np
      def conv(im, k):
          k = np.flipud(np.fliplr(k))
          a, b = k.shape
          q = np.pad(im, ((a//2, a//2), (b//2, b//2)), 'constant')
          out = np.zeros_like(im, dtype=float)
          for y in range(len(im)):
              for x in range(len(im[0])):
                  out[y, x] = np.sum(q[y:y+a, x:x+b] * k)
          return out
    SHIFTS: |
      import numpy as np
      def conv(im, k):
          H, W = im.shape
          q = np.pad(im, [(n//2, n//2) for n in k.shape])
          out = np.zeros((H, W))
          for (m, n), weight in np.ndenumerate(k):
              out += weight * q[m:m+H, n:n+W]
          return out
    PLAIN: |
      def sobel_2d(image):
          gx = conv(image, np.array([[-1,0,1],[-2,0,2],[-1,0,1]]))
          gy = conv(image, np.array([[-1,-2,-1],[0,0,0],[1,2,1]]))
          return gx, gy, np.hypot(gx, gy)

slices:
  label: passed
  python: |
    $START
        a = p[:-2] + 2*p[1:-1] + p[2:]
        gx = a[:, 2:] - a[:, :-2]
        b = p[2:, :] - p[:-2, :]
        gy = b[:, :-2] + 2*b[:, 1:-1] + b[:, 2:]
        $END
slices stored inside a border:
  label: passed
  python: |
    $START
        $GRID
        a[1:-1, :] = img[:-2, :] + 2*img[1:-1, :] + img[2:, :]
        gx[:, 1:-1] = a[:, 2:] - a[:, :-2]
        a[:] = 0
        a[:, 1:-1] = img[:, :-2] + 2*img[:, 1:-1] + img[:, 2:]
        gy[1:-1] = a[2:] - a[:-2]
        $END
slices added in place:
  label: passed
  python: |
    $START
        $GRID
        a = 2*img
        a[1:] += img[:-1]
        a[:-1] += img[1:]
        gx[:, :-1] += a[:, 1:]
        gx[:, 1:] -= a[:, :-1]
        b[1:] -= img[:-1]
        b[:-1] += img[1:]
        gy = 2*b
        gy[:, 1:] += b[:, :-1]
        gy[:, :-1] += b[:, 1:]
        $END
six slices at once:
  label: failed
  python: |
    $START
        gx = (p[:-2, 2:] + 2*p[1:-1, 2:] + p[2:, 2:]) - (p[:-2, :-2] + 2*p[1:-1, :-2] + p[2:, :-2])
        gy = (p[2:, :-2] + 2*p[2:, 1:-1] + p[2:, 2:]) - (p[:-2, :-2] + 2*p[:-2, 1:-1] + p[:-2, 2:])
        $END
six slices named as passes:
  label: failed
  python: |
    $START
        # first 1D pass
        row_pass1 = p[:-2, 2:] - p[:-2, :-2]
        row_pass2 = p[1:-1, 2:] - p[1:-1, :-2]
        row_pass3 = p[2:, 2:] - p[2:, :-2]
        # second 1D pass
        gx = row_pass1 + 2*row_pass2 + row_pass3
        gy = gx.T
        $END
only one gradient is separated:
  label: failed
  python: |
    $START
        a = p[:-2] + 2*p[1:-1] + p[2:]
        gx = a[:, 2:] - a[:, :-2]
        gy = p[2:, :-2] + 2*p[2:, 1:-1] + p[2:, 2:] - p[:-2, :-2] - 2*p[:-2, 1:-1] - p[:-2, 2:]
        $END
loops:
  label: passed
  python: |
    $START
        $GRID
        t0 = time.time()
        for i in range(1, h-1):
            for j in range(w):
                a[i][j] = img[i-1][j] + 2*img[i][j] + img[i+1][j]
                b[i][j] = -1*img[i-1][j] + 0*img[i][j] + 1*img[i+1][j]
        $INNER
                gx[i][j] = a[i][j+1] - a[i][j-1]
                gy[i][j] = b[i][j-1] + 2*b[i][j] + b[i][j+1]
        print("1D took", time.time() - t0)
        $END
loops over the taps:
  label: passed
  python: |
    $START
        $GRID
        s, d = [1, 2, 1], [-1, 0, 1]
        $INNER
                for k in range(-1, 2):
                    a[i, j] += s[k+1]*img[i+k, j]
                    b[i, j] = b[i, j] + d[k+1]*img[i+k, j]
        $INNER
                for k, (u, v) in enumerate(zip(d, s)):
                    gx[i, j] += u*a[i, j+k-1]
                    gy[i, j] += v*b[i, j+k-1]
        $END
two loops over the taps with the weights multiplied:
  label: failed
  python: |
    $START
        $GRID
        s, d = [1, 2, 1], [-1, 0, 1]
        $INNER
                for m in range(3):
                    for n in range(3):
                        gx[i, j] += s[m]*d[n]*img[i+m-1, j+n-1]
                        gy[i, j] += d[m]*s[n]*img[i+m-1, j+n-1]
        $END
the first pass is done again for every pixel:
  label: failed
  python: |
    $START
        $GRID
        def col(i, j): return img[i-1, j] + 2*img[i, j] + img[i+1, j]
        def row(i, j): return img[i, j-1] + 2*img[i, j] + img[i, j+1]
        $INNER
                gx[i, j] = col(i, j+1) - col(i, j-1)
                gy[i, j] = row(i+1, j) - row(i-1, j)
        $END
while loops:
  label: passed
  python: |
    import numpy as np
    def run(a, k, dy, dx):
        out = np.zeros(a.shape)
        i = 1
        while i < a.shape[0] - 1:
            j = 1
            while j < a.shape[1] - 1:
                t = 0
                while t < 3:
                    out[i, j] += k[t]*a[i + (t-1)*dy, j + (t-1)*dx]
                    t += 1
                j += 1
            i += 1
        return out
    def sobel_separable(image):
        gx = run(run(image, (1, 2, 1), 1, 0), (-1, 0, 1), 0, 1)
        gy = run(run(image, (-1, 0, 1), 1, 0), (1, 2, 1), 0, 1)
        $END
a row at a time:
  label: passed
  python: |
    $START
        $GRID
        for i in range(h):
            s = p[i] + 2*p[i+1] + p[i+2]
            d = p[i+2] - p[i]
            gx[i] = s[2:] - s[:-2]
            gy[i] = s[:0].sum() + d[:-2] + 2*d[1:-1] + d[2:]
        $END
dot products with short slices:
  label: passed
  python: |
    $START
        $GRID
        s = np.array([1, 2, 1]); d = np.array([-1, 0, 1])
        $INNER
                a[i, j] = np.dot(img[i-1:i+2, j], s)
                b[i, j] = d @ img[i-1:i+2, j]
        $INNER
                gx[i, j] = (a[i, j-1:j+2]*d).sum()
                gy[i, j] = sum(b[i, j-1:j+2]*s)
        $END
a square window between two vectors:
  label: failed
  python: |
    $START
        $GRID
        s = np.array([1, 2, 1]); d = np.array([-1, 0, 1])
        $INNER
                win = img[i-1:i+2, j-1:j+2]
                gx[i, j] = s @ win @ d
                gy[i, j] = np.dot(np.dot(d, win), s)
        $END
a square window made flat:
  label: failed
  python: |
    $START
        $GRID
        k = np.outer([1, 2, 1], [-1, 0, 1])
        $INNER
                win = img[i-1:i+2, j-1:j+2].flatten()
                gx[i, j] = win.dot(k.ravel())
                gy[i, j] = win.dot(k.T.ravel())
        $END
convolve along rows and columns:
  label: passed
  python: |
    $START
        $GRID
        for i in range(h):
            a[i, :] = np.convolve(img[i, :], [1, 0, -1], 'same')
            b[i, :] = np.convolve([1, 2, 1], img[i, :], 'same')
        for j in range(w):
            gx[:, j] = np.convolve(a[:, j], [1, 2, 1], mode='same')
            gy[:, j] = np.convolve(b[:, j], [1, 0, -1], mode='same')
        $END
apply_along_axis:
  label: passed
  python: |
    $START
        f = lambda a, k, ax: np.apply_along_axis(lambda v: np.correlate(v, k, "same"), ax, a)
        gx = f(f(img, [1, 2, 1], 0), [-1, 0, 1], 1)
        gy = np.apply_along_axis(np.convolve, 0, f(img, [1, 2, 1], 1), [1, 0, -1], mode="same")
        $END
comprehensions over rows of the transpose:
  label: passed
  python: |
    $START
        def rows(a, k):
            return np.array([np.convolve(r, k, "same") for r in a])
        gx = rows(rows(img.T, [1, 2, 1]).T, [1, 0, -1])
        gy = rows(rows(img, [1, 2, 1]).T, [1, 0, -1]).T
        $END
plain lists:
  label: passed
  python: |
    import math
    def line(v, k):
        v = [0] + list(v) + [0]
        return [sum(k[t]*v[i+t] for t in range(3)) for i in range(len(v) - 2)]
    def flip(a):
        return [list(c) for c in zip(*a)]
    def both(a, kr, kc):
        return flip([line(c, kc) for c in flip([line(r, kr) for r in a])])
    def sobel_separable(image):
        a = image.tolist()
        gx, gy = both(a, [-1, 0, 1], [1, 2, 1]), both(a, [1, 2, 1], [-1, 0, 1])
        return gx, gy, [[math.sqrt(x*x + y*y) for x, y in zip(r, s)] for r, s in zip(gx, gy)]
plain lists with a square kernel:
  label: failed
  python: |
    def sobel_separable(image):
        a = image.tolist()
        def go(col, row):
            k = [[c*r for r in row] for c in col]
            return [[sum(k[m][n]*a[i+m-1][j+n-1] for m in range(len(k)) for n in range(len(k[0])))
                     for j in range(1, len(a[0]) - 1)] for i in range(1, len(a) - 1)]
        gx, gy = go([1, 2, 1], [-1, 0, 1]), go([-1, 0, 1], [1, 2, 1])
        return gx, gy, gx
rolls:
  label: passed
  python: |
    $START
        smooth = lambda a, ax: np.roll(a, 1, ax) + 2*a + np.roll(a, -1, ax)
        diff = lambda a, ax: np.roll(a, -1, axis=ax) - np.roll(a, 1, axis=ax)
        gx, gy = diff(smooth(img, 0), 1), smooth(diff(img, 0), 1)
        $END
rolls along both axes:
  label: failed
  python: |
    $START
        gx = gy = 0
        for dy, u in zip((-1, 0, 1), (1, 2, 1)):
            for dx, v in zip((-1, 0, 1), (1, 2, 1)):
                moved = np.roll(np.roll(img, -dy, 0), -dx, 1)
                gx = gx + u*dx*moved
                gy = gy + v*dy*moved
        $END
a shift helper that pads each time:
  label: passed
  python: |
    def shift(a, dy, dx):
        return np.pad(a, 1)[1+dy:1+dy+a.shape[0], 1+dx:1+dx+a.shape[1]]
    $START
        a = shift(img, -1, 0) + 2*img + shift(img, 1, 0)
        b = shift(img, 0, -1) + 2*img + shift(img, 0, 1)
        gx, gy = shift(a, 0, 1) - shift(a, 0, -1), shift(b, 1, 0) - shift(b, -1, 0)
        $END
a shift helper over the corners:
  label: failed
  python: |
    def shift(a, dy, dx):
        return np.pad(a, 1)[1+dy:1+dy+a.shape[0], 1+dx:1+dx+a.shape[1]]
    $START
        gx = sum(c*(shift(img, d, 1) - shift(img, d, -1)) for d, c in [(-1, 1), (0, 2), (1, 1)])
        gy = sum(c*(shift(img, 1, d) - shift(img, -1, d)) for d, c in [(-1, 1), (0, 2), (1, 1)])
        $END
stacking to shift:
  label: passed
  python: |
    $START
        def down(a, k): return k[0]*np.vstack([a[:1], a[:-1]]) + k[1]*a + k[2]*np.vstack([a[1:], a[-1:]])
        def across(a, k): return k[0]*np.hstack((a[:, :1], a[:, :-1])) + k[1]*a + k[2]*np.hstack((a[:, 1:], a[:, -1:]))
        gx, gy = across(down(img, [1, 2, 1]), [-1, 0, 1]), across(down(img, [-1, 0, 1]), [1, 2, 1])
        $END
a helper with a direction:
  label: passed
  python: |
    import numpy as np
    def conv1d(a, k, direction="row"):
        out = np.zeros(a.shape, dtype=np.float64)
        r = len(k) // 2
        for y in range(a.shape[0]):
            for x in range(a.shape[1]):
                acc = 0.0
                for t in range(-r, r + 1):
                    yy, xx = y, x
                    if direction == "row":
                        xx = min(max(x + t, 0), a.shape[1] - 1)
                    elif direction == "col":
                        yy = y + t
                        if yy < 0 or yy >= a.shape[0]:
                            continue
                    else:
                        raise ValueError(direction)
                    acc += k[t + r] * a[yy, xx]
                out[y, x] = acc
        return out
    def sobel_separable(image):
        gx = conv1d(conv1d(image, [1, 2, 1], "col"), [-1, 0, 1])
        gy = conv1d(conv1d(image, [-1, 0, 1], direction="col"), [1, 2, 1])
        $END
a helper that builds its slices:
  label: passed
  python: |
    import numpy as np
    def along(a, k, axis):
        widths = [(0, 0)] * a.ndim
        widths[axis] = (1, 1)
        q = np.pad(a.astype(float), widths)
        out = 0
        for t, c in enumerate(k):
            sl = [slice(None)] * 2
            sl[axis] = slice(t, t + a.shape[axis])
            out = out + c * q[tuple(sl)]
        return out
    def sobel_separable(image):
        gx = along(along(image, [1, 2, 1], 0), [-1, 0, 1], 1)
        gy = along(along(image, [-1, 0, 1], 0), [1, 2, 1], 1)
        $END
a helper that takes a range:
  label: passed
  python: |
    $START
        def f(a, k, axis):
            n = a.shape[axis]
            return sum(c*np.take(a, np.clip(np.arange(n) + t - 1, 0, n - 1), axis=axis) for t, c in enumerate(k))
        gx, gy = f(f(img, [1, 2, 1], 0), [-1, 0, 1], 1), f(f(img, [-1, 0, 1], 0), [1, 2, 1], 1)
        $END
a helper that moves the axis:
  label: passed
  python: |
    $START
        def f(a, k, axis):
            a = np.moveaxis(a, axis, -1)
            return np.moveaxis(k[0]*a[..., :-2] + k[1]*a[..., 1:-1] + k[2]*a[..., 2:], -1, axis)
        gx, gy = f(f(p, [1, 2, 1], 0), [-1, 0, 1], 1), f(f(p, [-1, 0, 1], 0), [1, 2, 1], 1)
        $END
a general helper with thin kernels:
  label: passed
  python: |
    $GENERAL
    $PLAIN
    def sobel_separable(image):
        gx = conv(conv(image, [[1], [2], [1]]), [[-1, 0, 1]])
        gy = conv(conv(image, [[-1], [0], [1]]), [[1, 2, 1]])
        $END
a window helper with reshaped kernels:
  label: passed
  python: |
    $WINDOW
    SMOOTH = np.array([1, 2, 1])
    DIFF = np.array([[-1, 0, 1]])
    def sobel_separable(image):
        gx = conv(conv(image, SMOOTH.reshape(-1, 1)), DIFF)
        gy = conv(conv(image, DIFF.T), SMOOTH[np.newaxis, :])
        $END
a shifting helper with thin kernels:
  label: passed
  python: |
    $SHIFTS
    def sobel_separable(image):
        s, d = np.array([1., 2., 1.]), np.array([-1., 0., 1.])
        out = []
        for col, row in ((s, d), (d, s)):
            t = image
            for k in (col[:, None], row[None]):
                t = conv(t, k)
            out.append(t)
        gx, gy = out
        $END
an outer product:
  label: failed
  python: |
    $GENERAL
    def sobel_separable(image):
        gx = conv(image, np.outer([1, 2, 1], [-1, 0, 1]))
        gy = conv(image, np.outer([-1, 0, 1], [1, 2, 1]))
        $END
a product of matrices:
  label: failed
  python: |
    $WINDOW
    def sobel_separable(image):
        col, row = np.array([[1], [2], [1]]), np.array([[-1, 0, 1]])
        gx = conv(image, col @ row)
        gy = conv(image, np.dot(row.T, col.T))
        $END
a product by broadcasting:
  label: failed
  python: |
    $SHIFTS
    def sobel_separable(image):
        s, d = np.array([1, 2, 1]), np.array([-1, 0, 1])
        gx, gy = conv(image, s[:, None]*d), conv(image, d.reshape(3, 1)*s.reshape(1, 3))
        $END
the square kernels again:
  label: failed
  python: |
    $WINDOW
    KX = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
    def sobel_separable(image):
        kernel_1d_a, kernel_1d_b = np.array([[1, 2, 1]]), np.array([[-1], [0], [1]])
        gx, gy = conv(image, KX), conv(image, KX.T)
        $END
it calls the 2-D version:
  label: failed
  python: |
    $GENERAL
    $PLAIN
    def sobel_separable(image):
        return sobel_2d(image)
it is another name for the 2-D version:
  label: failed
  python: |
    $WINDOW
    $PLAIN
    sobel_separable = sobel_2d
it makes passes and returns the 2-D result:
  label: failed
  python: |
    $WINDOW
    $PLAIN
    def sobel_separable(image):
        mine = conv(conv(image, np.ones((3, 1))), np.ones((1, 3)))
        gx, gy, _ = sobel_2d(image)
        $END
it calls a 2-D version that makes passes:
  label: failed
  python: |
    $WINDOW
    def sobel_2d(image):
        gx = gy = conv(conv(image, np.ones((3, 1))), np.ones((1, 3)))
        $END
    def sobel_separable(image):
        return sobel_2d(image)
it only compares itself with the 2-D version:
  label: passed
  python: |
    $WINDOW
    $PLAIN
    def sobel_separable(image, check=False):
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        gx, gy = conv(conv(image, s.T), d), conv(conv(image, d.transpose()), s)
        if check:
            ref = sobel_2d(image)
            print(np.abs(ref[0] - gx).max())
        $END
one helper with a switch that is on:
  label: passed
  python: |
    $WINDOW
    def sobel(image, separable):
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        if not separable:
            gx, gy = conv(image, s.T*d), conv(image, d.T*s)
        else:
            gx, gy = conv(conv(image, s.T), d), conv(conv(image, d.T), s)
        $END
    def sobel_2d(image): return sobel(image, False)
    def sobel_separable(image): return sobel(image, separable=True)
one helper with a switch that is off:
  label: failed
  python: |
    $WINDOW
    def sobel(image, separable=False):
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        gx = conv(conv(image, s.T), d) if separable else conv(image, s.T*d)
        gy = conv(conv(image, d.T), s) if separable else conv(image, d.T*s)
        $END
    def sobel_separable(image): return sobel(image)
sliding windows along one axis:
  label: passed
  python: |
    from numpy.lib.stride_tricks import sliding_window_view as view
    $START
        s, d = np.array([1, 2, 1]), np.array([-1, 0, 1])
        gx = view(view(p, 3, axis=0) @ s, 3, axis=1) @ d
        gy = (view(np.einsum("ijk,k->ij", view(p, 3, 0), d), 3, 1)*s).sum(axis=-1)
        $END
square sliding windows:
  label: failed
  python: |
    $START
        win = np.lib.stride_tricks.sliding_window_view(p, (3, 3))
        gx = np.einsum("ijkl,k,l->ij", win, [1, 2, 1], [-1, 0, 1])
        gy = (win*np.outer([-1, 0, 1], [1, 2, 1])).sum(axis=(2, 3))
        $END
a flat array:
  label: passed
  python: |
    $START
        f = img.ravel()
        a, b, gx, gy = np.zeros(h*w), np.zeros(h*w), np.zeros(h*w), np.zeros(h*w)
        for i in range(w, h*w - w):
            a[i] = f[i-w] + 2*f[i] + f[i+w]
            b[i] = f[i+w] - f[i-w]
        for i in range(1, h*w - 1):
            gx[i] = a[i+1] - a[i-1]
            gy[i] = b[i-1] + 2*b[i] + b[i+1]
        gx, gy = gx.reshape(h, w), gy.reshape(h, w)
        $END
a flat array with all six neighbours:
  label: failed
  python: |
    $START
        $GRID
        f = img.ravel()
        $INNER
                c = i*w + j
                gx[i, j] = f[c-w+1] + 2*f[c+1] + f[c+w+1] - f[c-w-1] - 2*f[c-1] - f[c+w-1]
                gy[i, j] = f[c+w-1] + 2*f[c+w] + f[c+w+1] - f[c-w-1] - 2*f[c-w] - f[c-w+1]
        $END
pairs of neighbours twice:
  label: passed
  python: |
    $START
        def smooth(a):
            a = a[1:] + a[:-1]
            return a[1:] + a[:-1]
        a, b = smooth(p), smooth(p.T).T
        gx, gy = a[:, 2:] - a[:, :-2], b[2:] - b[:-2]
        $END
a library's 1-D filter:
  label: passed
  python: |
    from scipy import ndimage, signal
    $START
        gx = ndimage.correlate1d(ndimage.correlate1d(img, [1, 2, 1], axis=0), [-1, 0, 1], axis=1)
        gy = signal.convolve2d(signal.convolve2d(img, [[1], [0], [-1]], "same"), [[1, 2, 1]], "same")
        $END
a library's 2-D filter:
  label: failed
  python: |
    import cv2
    $START
        k = np.outer([1, 2, 1], [-1, 0, 1])
        gx, gy = cv2.filter2D(img, -1, k), cv2.filter2D(img, -1, k.T)
        $END
a library's own Sobel:
  label: review
  python: |
    import cv2
    $START
        gx, gy = cv2.Sobel(img, -1, 1, 0), cv2.Sobel(img, -1, 0, 1)
        $END
nothing is filtered:
  label: failed
  python: |
    $START
        gx, gy = img*2, img*-1
        return gx, gy, abs(gx)
a timing decorator:
  label: passed
  python: |
    import functools, time
    $WINDOW
    def timed(f):
        @functools.wraps(f)
        def inner(*a, **k):
            t = time.perf_counter(); r = f(*a, **k); print(time.perf_counter() - t)
            return r
        return inner
    @timed
    def sobel_separable(image):
        s, d = np.matrix([1, 2, 1]), np.matrix([-1, 0, 1])
        s, d = np.atleast_2d([1, 2, 1]), np.array([-1, 0, 1], ndmin=2)
        gx, gy = conv(conv(image, s.T), d), conv(conv(image, d.T), s)
        $END
a long helper that pads and flips by hand:
  label: passed
  python: |
    import math
    import numpy as np
    def flip(k):
        f = [[0 for c in range(len(k[0]))] for r in range(len(k))]
        for r in range(len(k)):
            for c in range(len(k[0])):
                f[len(k)-1-r][len(k[0])-1-c] = k[r][c]
        return f
    def pad(a):
        a = np.insert(a, 0, 0, axis=0); a = np.insert(a, a.shape[0], 0, axis=0)
        return np.c_[np.zeros(len(a)), a, np.zeros(len(a))]
    def conv(a, k):
        k = flip(k)
        cy, cx = math.floor(len(k)/2), int(np.ceil(len(k[0])/2)) - 1
        q = pad(a)
        out = np.zeros(np.shape(a))
        for y in range(1, q.shape[0]-1):
            for x in range(1, q.shape[1]-1):
                total = 0
                for dy in range(-cy, cy+1):
                    for dx in range(-cx, cx+1):
                        total = total + q[y+dy, x+dx]*k[cy+dy][cx+dx]
                out[y-1, x-1] = total
        return out
    def sobel_separable(image):
        gx = conv(conv(image, [[1], [2], [1]]), [[-1, 0, 1]])
        gy = conv(conv(image, [[-1], [0], [1]]), [[1, 2, 1]])
        $END
a direction from a list of words:
  label: passed
  python: |
    $START
        def f(a, k, way):
            out = np.zeros((h, w))
            $INNER
                    for t in (-1, 0, 1):
                        if way.lower() in ("h", "horizontal"):
                            out[i, j] += k[t+1]*a[i, j+t]
                        else:
                            out[i, j] += k[t+1]*a[i+t, j]
            return out
        gx, gy = f(f(img, [1, 2, 1], "V"), [-1, 0, 1], "H"), f(f(img, [-1, 0, 1], "V"), [1, 2, 1], "H")
        $END
a direction from the kernel's shape:
  label: passed
  python: |
    $START
        def f(a, k):
            dy, dx = (0, 1) if k.shape == (1, 3) else (1, 0)
            out = np.zeros((h, w))
            $INNER
                    out[i, j] = sum(c*a[i + dy*(t-1), j + dx*(t-1)] for t, c in enumerate(k.flatten()))
            return out
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        gx, gy = f(f(img, s.T), d), f(f(img, d.T), s)
        $END
a direction that the grader cannot work out:
  label: passed
  python: |
    from enum import Enum
    Way = Enum("Way", "ROW COLUMN")
    $START
        def f(a, k, way):
            out = np.zeros((h, w))
            $INNER
                    for t in (-1, 0, 1):
                        out[i, j] += k[t+1]*(a[i, j+t] if way is Way.ROW else a[i+t, j])
            return out
        gx = f(f(img, [1, 2, 1], Way.ROW), [-1, 0, 1], Way.COLUMN)
        gy = f(f(img, [-1, 0, 1], Way.ROW), [1, 2, 1], Way.COLUMN)
        $END
both first passes in one array:
  label: passed
  python: |
    $START
        $GRID
        t = np.zeros((2, h, w))
        $INNER
                for k, c in enumerate([1, 2, 1]):
                    t[0, i, j] += c*img[i+k-1, j]
                    t[1, i, j] += c*img[i, j+k-1]
        gx[:, 1:-1] = t[0, :, 2:] - t[0, :, :-2]
        gy[1:-1] = t[1][2:] - t[1][:-2]
        $END
windows that are cut at the border:
  label: passed
  python: |
    $START
        def f(a, k):
            ry, rx = k.shape[0]//2, k.shape[1]//2
            out = np.zeros((h, w))
            $INNER
                    out[i, j] = (a[max(i-ry, 0):i+ry+1, max(j-rx, 0):j+rx+1]*k).sum()
            return out
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        gx, gy = f(f(img, s.T), d), f(f(img, d.T), s)
        $END
thin kernels padded to squares:
  label: review
  python: |
    $GENERAL
    def sobel_separable(image):
        gx = conv(conv(image, [[0, 1, 0], [0, 2, 0], [0, 1, 0]]), [[0, 0, 0], [-1, 0, 1], [0, 0, 0]])
        gy = gx.T
        $END
a square kernel with its zeros skipped:
  label: failed
  python: |
    $START
        $GRID
        k = np.array([[1], [2], [1]]).dot(np.array([[-1, 0, 1]]))
        for m in range(3):
            for n in range(3):
                if k[m, n] != 0:
                    gx += k[m, n]*p[m:m+h, n:n+w]
                if k[n, m] == 0:
                    continue
                gy = gy + k[n, m]*p[m:m+h, n:n+w]
        $END
the passes are made side by side and added:
  label: failed
  python: |
    $START
        gx = (p[:-2, 1:-1] + 2*p[1:-1, 1:-1] + p[2:, 1:-1]) + (p[1:-1, 2:] - p[1:-1, :-2])
        gy = gx
        $END
neighbours gathered in a list:
  label: failed
  python: |
    $START
        $GRID
        $INNER
                nb = []
                for m in (-1, 0, 1):
                    for n in (-1, 0, 1):
                        nb.append(img[i+m, j+n])
                gx[i, j] = np.dot(nb, [-1, 0, 1, -2, 0, 2, -1, 0, 1])
                gy[i, j] = np.sum(np.array(nb)*np.array([-1, -2, -1, 0, 0, 0, 1, 2, 1]))
        $END
three neighbours gathered in a list:
  label: passed
  python: |
    $START
        $GRID
        s, d = np.array([1, 2, 1]), np.array([-1, 0, 1])
        $INNER
                col = np.array([img[i-1, j], img[i, j], img[i+1, j]])
                a[i, j], b[i, j] = col @ s, np.sum(np.multiply(col, d[::-1]*-1))
        $INNER
                gx[i, j] = np.dot([a[i, j-1], a[i, j], a[i, j+1]], d)
                gy[i, j] = np.inner(b[i, j-1:j+2], s)
        $END
each row of a window and then the three sums:
  label: failed
  python: |
    $START
        $GRID
        s, d = np.array([1, 2, 1]), np.array([-1, 0, 1])
        $INNER
                gx[i, j] = sum(s[m]*np.dot(img[i+m-1, j-1:j+2], d) for m in range(3))
                gy[i, j] = np.dot(d, [np.dot(r, s) for r in img[i-1:i+2, j-1:j+2]])
        $END
a window times one vector and then the other:
  label: failed
  python: |
    $START
        $GRID
        s, d = np.array([[1], [2], [1]]), np.array([[-1, 0, 1]])
        $INNER
                gx[i, j] = np.sum(img[i-1:i+2, j-1:j+2]*s*d)
                gy[i, j] = sum(sum(np.multiply(img[i-1:i+2, j-1:j+2], d.T)*s.T))
        $END
thin windows and products of matrices:
  label: passed
  python: |
    $START
        $GRID
        s, d = np.array([[1, 2, 1]]), np.array([[-1, 0, 1]])
        $INNER
                a[i, j] = (s @ img[i-1:i+2, j:j+1])[0, 0]
                b[i, j] = np.matmul(d, img[i-1:i+2, j]).item()
        $INNER
                gx[i, j] = a[i:i+1, j-1:j+2].dot(d.T)
                gy[i, j] = np.sum(b[i, j-1:j+2].reshape(1, 3)*s)
        $END
whole strips against a kernel:
  label: passed
  python: |
    $START
        s, d = np.array([1, 2, 1]), np.array([-1, 0, 1])
        def both(u, v):
            t = np.array([u @ p[i:i+3, :] for i in range(h)])
            out = np.zeros((h, w))
            for j in range(w):
                out[:, j] = (t[:, j:j+3]*v).sum(1)
            return out
        gx, gy = both(s, d), both(d, s)
        $END
shifted copies that are stacked:
  label: passed
  python: |
    $START
        def down(a, k): return np.tensordot(k, np.stack([a[:-2], a[1:-1], a[2:]]), axes=1)
        gx, gy = down(down(p, [1, 2, 1]).T, [-1, 0, 1]).T, down(down(p, [-1, 0, 1]).T, [1, 2, 1]).T
        $END
gradient for the difference:
  label: passed
  python: |
    $START
        gx = 2*np.gradient(p[:-2] + 2*p[1:-1] + p[2:], axis=1)[:, 1:-1]
        gy = 2*np.gradient(p[:, :-2] + 2*p[:, 1:-1] + p[:, 2:], axis=0)[1:-1]
        $END
three rows convolved and added:
  label: passed
  python: |
    $START
        $GRID
        rows = [np.convolve(r, [1, 0, -1], "same") for r in img]
        smooth = [np.convolve(r, [1, 2, 1], "same") for r in img]
        for i in range(1, h-1):
            gx[i] = rows[i-1] + 2*rows[i] + rows[i+1]
            gy[i] = smooth[i+1] - smooth[i-1]
        $END
borders handled by branches:
  label: passed
  python: |
    $START
        def at(a, i, j):
            if i < 0 or j < 0 or i >= h or j >= w:
                return 0
            return a[i][j]
        def run(a, k, horizontal):
            out = [[0.0]*w for _ in range(h)]
            for i in range(h):
                for j in range(w):
                    for t in range(len(k)):
                        out[i][j] += k[t]*(at(a, i, j+t-1) if horizontal else at(a, i+t-1, j))
            return out
        gx = np.array(run(run(img, [1, 2, 1], False), [-1, 0, 1], True))
        gy = np.array(run(run(img, [-1, 0, 1], False), [1, 2, 1], True))
        m = np.sqrt(gx*gx + gy*gy); m[m > 1e9] = 0
        return gx, gy, m
one scratch array for both gradients:
  label: passed
  python: |
    $START
        res, tmp = {}, np.zeros((h, w + 2))
        for name, (u, v) in {"x": ([1, 2, 1], [-1, 0, 1]), "y": ([-1, 0, 1], [1, 2, 1])}.items():
            tmp *= 0
            for t in range(3): tmp += u[t]*p[t:t+h]
            res[name] = np.zeros((h, w))
            for t in range(3): res[name] += v[t]*tmp[:, t:t+w]
        gx, gy = res["x"], res["y"]
        $END
one scratch array used along both axes:
  label: passed
  python: |
    $START
        tmp = np.zeros((h, w))
        for t, c in enumerate((1, 2, 1)): tmp += c*p[t:t+h, 1:-1]
        gx = np.roll(tmp, -1, 1) - np.roll(tmp, 1, 1)
        tmp *= 0
        for t, c in enumerate((1, 2, 1)): tmp += c*p[1:-1, t:t+w]
        gy = np.roll(tmp, -1, 0) - np.roll(tmp, 1, 0)
        $END
a copy is smoothed in place:
  label: passed
  python: |
    $START
        gx, gy = img.copy(), img.copy()
        gx[1:-1] = gx[:-2] + 2*gx[1:-1] + gx[2:]
        gx[:, 1:-1] = gx[:, 2:] - gx[:, :-2]
        gy[:, 1:-1] = gy[:, :-2] + 2*gy[:, 1:-1] + gy[:, 2:]
        gy[1:-1] = gy[2:] - gy[:-2]
        $END
a helper shared with the 2-D version gives the magnitude:
  label: passed
  python: |
    $SHIFTS
    def finish(gx, gy): return gx, gy, np.linalg.norm(np.dstack((gx, gy)), axis=2)
    def sobel_2d(image): return finish(conv(image, np.ones((3, 3))), conv(image, np.ones((3, 3))))
    def sobel_separable(image):
        s = np.expand_dims([1, 2, 1], 1); d = np.transpose([[-1], [0], [1]])
        return finish(conv(conv(image, s), d), conv(conv(image, d.T), s.T))
only the magnitude comes from the 2-D version:
  label: failed
  python: |
    $SHIFTS
    $PLAIN
    def sobel_separable(image):
        g = conv(conv(image, np.ones((3, 1))), np.ones((1, 3)))
        return g, g, sobel_2d(image)[2]
banded matrices:
  label: passed
  python: |
    $START
        def band(n, k): return k[0]*np.eye(n, k=-1) + k[1]*np.eye(n) + k[2]*np.eye(n, k=1)
        gx = band(h, [1, 2, 1]) @ img @ band(w, [-1, 0, 1]).T
        gy = band(h, [-1, 0, 1]) @ img @ band(w, [1, 2, 1]).T
        $END
kernels that are built at the top level:
  label: passed
  python: |
    $GENERAL
    COLUMN = []
    for v in (1, 2, 1):
        COLUMN.append([v])
    ROW = np.matrix([-1, 0, 1])
    def sobel_separable(image):
        gx, gy = conv(conv(image, COLUMN), ROW), conv(conv(image, ROW.T), np.transpose(COLUMN))
        $END
    if __name__ == "__main__":
        ROW = np.ones((3, 3))
        sobel_separable(ROW)
a helper that accepts flat kernels too:
  label: passed
  python: |
    $WINDOW
    def apply(a, k, vertical=None):
        k = np.asarray(k, dtype=float)
        if k.ndim == 1:
            k = k.reshape((len(k), 1)) if vertical else k.reshape((1, k.size))
        assert k.shape[0] % 2 == 1
        return conv(a, k[::-1, ::-1])
    def sobel_separable(image):
        gx = apply(apply(image, [1, 2, 1], True), [-1, 0, 1])
        gy = apply(apply(image, [-1, 0, 1], vertical=1), [1, 2, 1], False)
        $END
a kernel filled in by loops:
  label: failed
  python: |
    $SHIFTS
    def sobel_separable(image):
        s, d = [1, 2, 1], [-1, 0, 1]
        k = np.empty((len(s), len(d)))
        for i in range(3):
            k[i] = s[i]*np.array(d)
        gx, gy = conv(image, k), conv(image, np.rot90(k))
        $END
mirrored borders by a helper:
  label: passed
  python: |
    import numpy as np
    def mirror(i, n):
        if i < 0: return -i
        if i >= n: return 2*n - i - 2
        return i
    def conv(a, k):
        n, m = len(k), len(k[0])
        out = np.zeros(a.shape)
        for y, x in np.ndindex(*a.shape):
            for u, v in np.ndindex(n, m):
                out[y, x] += k[u][v]*a[mirror(y + u - int(n/2), a.shape[0]), mirror(x + v - (m - 1)//2, a.shape[1])]
        return out
    def sobel_separable(image):
        gx, gy = conv(conv(image, [[1], [2], [1]]), [[-1, 0, 1]]), conv(conv(image, [[-1], [0], [1]]), [[1, 2, 1]])
        $END
wrapped borders with a square kernel:
  label: failed
  python: |
    $START
        $GRID
        for y in range(h):
            up, down = img[y-1], img[(y+1) % h]
            for x in range(w):
                l, r = x - 1, (x+1) % w
                gx[y, x] = up[r] - up[l] + 2*(img[y, r] - img[y, l]) + down[r] - down[l]
                gy[y, x] = down[l] + 2*down[x] + down[r] - up[l] - 2*up[x] - up[r]
        $END
weights that scatter:
  label: passed
  python: |
    $START
        def spread(a, k):
            out = np.zeros((len(a), len(a[0]) + 2))
            for y in range(len(a)):
                for x in range(len(a[0])):
                    for t in range(3):
                        out[y, x + t] += k[t]*a[y, x]
            return out[:, 1:-1].T
        gx, gy = spread(spread(img, [1, 0, -1]), [1, 2, 1]), spread(spread(img, [1, 2, 1]), [1, 0, -1])
        $END
a square that scatters:
  label: failed
  python: |
    $START
        gx, gy = np.zeros((h+2, w+2)), np.zeros((h+2, w+2))
        k = np.outer([1, 2, 1], [1, 0, -1])
        for y in range(h):
            for x in range(w):
                gx[y:y+3, x:x+3] += k*img[y, x]
                gy[y:y+3, x:x+3] += k.T*img[y, x]
        $END
both passes in one loop with the rows kept:
  label: passed
  python: |
    $START
        $GRID
        for i in range(h):
            for j in range(1, w-1):
                a[i, j] = img[i, j+1] - img[i, j-1]
                b[i, j] = img[i, j+1] + img[i, j-1] + 2*img[i, j]
                if i >= 2:
                    gx[i-1, j] = a[i-2, j] + 2*a[i-1, j] + a[i, j]
                    gy[i-1, j] = b[i, j] - b[i-2, j]
        $END
the borders are filled from the inside:
  label: passed
  python: |
    $START
        $GRID
        a[1:-1] = img[:-2] + 2*img[1:-1] + img[2:]
        a[0] = 3*img[0] + img[1]
        a[-1] = img[-2] + 3*img[-1]
        b[:, 1:-1] = img[:, :-2] + 2*img[:, 1:-1] + img[:, 2:]
        b[:, 0] += 3*img[:, 0] + img[:, 1]
        gx[:, 1:-1] = a[:, 2:] - a[:, :-2]
        gy[1:-1] = b[2:] - b[:-2]
        $END
zip over shifted lists:
  label: passed
  python: |
    $START
        rows = p.tolist()
        def across(rows, k): return [[k[0]*a + k[1]*b + k[2]*c for a, b, c in zip(r, r[1:], r[2:])] for r in rows]
        def down(rows, k): return [[k[0]*a + k[1]*b + k[2]*c for a, b, c in zip(*t)] for t in zip(rows, rows[1:], rows[2:])]
        gx, gy = np.array(down(across(rows, (-1, 0, 1)), (1, 2, 1))), np.array(down(across(rows, (1, 2, 1)), (-1, 0, 1)))
        $END
the second pass is on the picture by mistake:
  label: review
  python: |
    $WINDOW
    def sobel_separable(image):
        t = conv(image, np.ones((3, 1)))
        gx = gy = conv(image, np.ones((1, 3)))
        $END
