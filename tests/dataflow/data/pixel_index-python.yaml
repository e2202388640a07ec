defaults:
  rubric: hsl
  functions: [convert_RGB_to_HSL, convert_HSL_to_RGB]
  snippets:
    START: |
      import itertools
      import numpy as np
      def one(r, g, b):
          r, g, b = int(r), int(g), int(b)
          M, N = max(r, g, b), min(r, g, b)
          C, l = M - N, M + N
          s = 0 if M == 0 or N == 255 else 0x8000*C // (l if l <= 255 else 510 - l)
          if C == 0:
              return 0, s, l
          elif M == r:
              return 0x2000*(C + g - b)//C, s, l
          return 0x2000*(3*C + b - r if M == g else 5*C + r - g)//C, s, l
      def convert_RGB_to_HSL(red, green, blue):
          h, w = red.shape
    FLAT: |
      R, G, B = red.ravel(), green.flatten(), blue.reshape(-1).tolist()
      H, S, L = np.zeros(h*w, np.uint16), np.zeros(h*w, np.uint16), [0]*(h*w)
    GRID: H, S, L = (np.zeros((h, w), dtype=np.uint16) for _ in range(3))
    EACH: |
      for y in range(h):
          for x in range(w):
    AT_I: H[i], S[i], L[i] = one(R[i], G[i], B[i])
    END: return H.reshape(h, w), S.reshape(h, w), np.array(L).reshape(h, w)

whole arrays:
  label: passed
  python: |
    $START
        r, g, b = [c.astype(np.int64) for c in (red, green, blue)]
        M = np.maximum(np.maximum(r, g), b); N = np.minimum.reduce([r, g, b])
        C = M - N; L = M + N
        with np.errstate(divide="ignore"):
            S = np.where(C == 0, 0, 0x8000*C // np.where(L <= 255, L, 510 - L))
        H = np.select([C == 0, M == r, M == g], [0, C + g - b, 3*C + b - r], 5*C + r - g)*0x2000 // np.maximum(C, 1)
        return H, S, L
whole arrays with masks:
  label: passed
  python: |
    import numpy as np
    def convert_HSL_to_RGB(H, S, L):
        C = S.astype(int)*np.minimum(L, 510 - L) >> 15
        N = (L - C)//2; M = N + C; T = N + C*abs((H & 0x3FFF) - 0x2000)//0x2000
        out = np.zeros((3,) + H.shape, np.uint8)
        for k, trio in enumerate([(M,N,T), (M,T,N), (T,M,N), (N,M,T), (N,T,M), (T,N,M)]):
            m = H//0x2000 == k
            for c in range(3):
                out[c][m] = trio[c][m]
        return tuple(out)
whole arrays with choose:
  label: passed
  python: |
    import numpy as np
    def convert_HSL_to_RGB(H, S, L):
        k = (H >> 13).clip(0, 5)
        return np.choose(k, [L, L, S, H, H, S]), k.choose([S, L, L, L, H, H]), np.take_along_axis(np.dstack([H, S, L]), k[..., None], 2).squeeze()
an array of indices:
  label: passed
  python: |
    $START
        $FLAT
        ys, xs = np.indices((h, w))
        i = ys*w + xs
        return R[i], G[i], R[i] + G[i]
vectorize:
  label: passed
  python: |
    $START
        return np.vectorize(one)(red, green, blue)
row and column:
  label: passed
  python: |
    $START
        $GRID
        $EACH
                H[y, x], S[y, x], L[y, x] = one(red[y, x], green[y, x], blue[y, x])
        return H, S, L
row then column:
  label: passed
  python: |
    $START
        $GRID
        $EACH
                t = one(red[y][x], green[y][x], blue[y][x])
                H[y][x] = t[0]; S[y][x] = t[1]; L[y][x] = t[2]
        return H, S, L
rows and columns from a flat loop:
  label: passed
  python: |
    $START
        $GRID
        for i in range(h*w):
            y, x = divmod(i, w)
            H[y, x], S[y, x], L[y, x] = one(red[y, x], green[y, x], blue[y, x])
        return H, S, L
a tuple as the index:
  label: passed
  python: |
    $START
        $GRID
        for p in np.ndindex(red.shape):
            H[p], S[p], L[p] = one(red[p], green[p], blue[p])
        return H, S, L
tiles:
  label: passed
  python: |
    $START
        $GRID
        th = h // 2
        for t in range(2):
            for y in range(th):
                for x in range(w):
                    L[t*th + y, x] = red[t*th + y, x] + green[t*th + y, x]
        return H, S, L
bands of rows:
  label: passed
  python: |
    $START
        $GRID
        for top in range(0, h, 64):
            for y in range(min(64, h - top)):
                L[top + y, :] = red[top + y, :] + green[top + y, :]
        return H, S, L
a flat loop:
  label: passed
  python: |
    $START
        $FLAT
        for i in range(len(R)):
            $AT_I
        $END
a flat while loop:
  label: passed
  python: |
    $START
        $FLAT
        i = 0
        while i < red.size:
            $AT_I
            i += 1
        $END
zip:
  label: passed
  python: |
    $START
        $FLAT
        for i, (r, g, b) in enumerate(zip(R, G, B)):
            H[i], S[i], L[i] = one(r, g, b)
        $END
map:
  label: passed
  python: |
    $START
        H, S, L = zip(*map(one, red.flat, green.flat, blue.flat))
        return [np.reshape(a, (h, w)) for a in (H, S, L)]
nested comprehensions:
  label: passed
  python: |
    $START
        a = np.array([[one(*p) for p in zip(*rows)] for rows in zip(red, green, blue)])
        return a[..., 0], a[..., 1], a[..., 2]
an index variable:
  label: passed
  python: |
    $START
        $FLAT
        $EACH
                i = y*w + x
                $AT_I
        $END
an index from the walrus:
  label: passed
  python: |
    $START
        $FLAT
        return [[R[(i := y*w + x)] + G[i] + B[i] for x in range(w)] for y in range(h)], H, S
a running counter:
  label: passed
  python: |
    $START
        $FLAT
        i = -1
        $EACH
                i += 1
                $AT_I
        $END
a range for each row:
  label: passed
  python: |
    $START
        $FLAT
        for y in range(h):
            for i in range(y*w, y*w + w):
                $AT_I
        $END
slices for each row:
  label: passed
  python: |
    $START
        $FLAT
        for y in range(h):
            r, g, out = R[y*w:(y+1)*w], G[y*w:(y+1)*w], H[y*w:y*w+w]
            for x in range(w):
                out[x] = r[x] + g[x]
        $END
a row offset and an index:
  label: passed
  python: |
    $START
        $FLAT
        for y in range(h):
            start = y*w
            for x in range(w):
                i = start + x
                $AT_I
        $END
a row offset added at each access:
  label: review
  python: |
    $START
        $FLAT
        for y in range(h):
            o = y*w
            for x in range(w):
                L[o+x] = R[o+x] + G[o+x]
        $END
a helper used once:
  label: passed
  python: |
    def index(y, x, w): return y*w + x
    $START
        $FLAT
        for y, x in itertools.product(range(h), range(w)):
            i = index(y, x, w)
            $AT_I
        $END
a generator of indices:
  label: passed
  python: |
    def indices(h, w):
        $EACH
                yield y*w + x
    $START
        $FLAT
        for i in indices(h, w):
            $AT_I
        $END
the index is handed to a closure:
  label: passed
  python: |
    $START
        $FLAT
        def do(i):
            $AT_I
        $EACH
                do(y*w + x)
        $END
the formula only for progress and prints:
  label: passed
  python: |
    VERBOSE = False
    $START
        """Avoids R[y*w+x], G[y*w+x]."""
        $FLAT
        $EACH
                i = y*w + x
                if (y*w + x) % 1000 == 0:
                    print(y*w + x, R[y*w + x], G[y*w + x])
                if VERBOSE:
                    seen = R[y*w + x], G[y*w + x]
                $AT_I
        $END
the formula only in an unused function:
  label: passed
  python: |
    def old(R, G, h, w):
        return [R[y*w+x] + G[y*w+x] for y in range(h) for x in range(w)]
    $START
        return red*0, red*0, red + green
one access:
  label: passed
  python: |
    $START
        $FLAT
        $EACH
                L[y*w + x] = int(red[y, x]) + int(green[y, x])
        $END
at every access:
  label: failed
  python: |
    $START
        $FLAT
        $EACH
                H[y*w+x], S[y*w+x], L[y*w+x] = one(R[y*w+x], G[y*w+x], B[y*w+x])
        $END
in another order:
  label: failed
  python: |
    $START
        $FLAT
        $EACH
                L[x + w*y] = R[w*y + x] + G[int(x + y*w)]
        $END
with the width from the shape:
  label: failed
  python: |
    $START
        $FLAT
        for a in range(len(red)):
            for b in range(len(red[0])):
                L[a*red.shape[1] + b] = R[a*len(red[0]) + b]
        $END
through flat:
  label: failed
  python: |
    $START
        $GRID
        $EACH
                L.flat[y*w+x] = red.flat[y*w+x] + green.flat[y*w+x]
        return H, S, L
through item:
  label: failed
  python: |
    $START
        $GRID
        $EACH
                H[y, x], S[y, x], L[y, x] = one(red.item(y*w+x), green.item(y*w+x), blue.item(y*w+x))
        return H, S, L
for the writes only:
  label: failed
  python: |
    $START
        $FLAT
        for y, row in enumerate(red):
            for x, r in enumerate(row):
                a, b, c = one(r, green[y, x], blue[y, x])
                H[y*w+x] = a
                S[y*w+x] = b
                L[y*w+x] = c
        $END
in a helper:
  label: failed
  python: |
    def idx(y, x, w):
        return y*w + x
    $START
        $FLAT
        $EACH
                L[idx(y, x, w)] = R[idx(y, x, w)] + G[idx(x=x, y=y, w=w)]
        $END
in a lambda:
  label: failed
  python: |
    $START
        $FLAT
        at = lambda: y*w + x
        $EACH
                L[at()] = R[at()]
        $END
in a getter:
  label: failed
  python: |
    def get(a, y, x):
        return a.ravel()[y*a.shape[1] + x]
    $START
        $GRID
        $EACH
                H[y, x], S[y, x], L[y, x] = one(get(red, y, x), get(green, y, x), get(blue, y, x))
        return H, S, L
in a class:
  label: failed
  python: |
    class Plane:
        def __init__(self, a):
            self.w = a.shape[1]
            self.data = list(a.flat)
        def __getitem__(self, p):
            return self.data[p[0]*self.w + p[1]]
    $START
        $GRID
        r, g, b = Plane(red), Plane(green), Plane(blue)
        $EACH
                H[y, x], S[y, x], L[y, x] = one(r[y, x], g[y, x], b[y, x])
        return H, S, L
in a loop over the planes:
  label: failed
  python: |
    $START
        $FLAT
        $EACH
                t = one(*[plane[y*w + x] for plane in (R, G, B)])
                for plane, v in zip((H, S, L), t):
                    plane[y*w + x] = v
        $END
in a comprehension:
  label: failed
  python: |
    $START
        $FLAT
        out = [one(R[y*w+x], G[y*w+x], B[y*w+x]) for y in range(h) for x in range(w)]
        return np.array(out).T.reshape(3, h, w)
with ndindex:
  label: failed
  python: |
    $START
        $FLAT
        for y, x in np.ndindex(h, w):
            L[y*w+x] = R[y*w+x]
        $END
with a list of coordinates:
  label: failed
  python: |
    $START
        $FLAT
        coords = [(y, x) for y in range(h) for x in range(w)]
        for y, x in coords:
            L[y*w+x] = R[y*w+x]
        $END
with a generator of coordinates:
  label: failed
  python: |
    def pixels(h, w):
        $EACH
                yield y, x
    $START
        $FLAT
        for a, b in pixels(h, w):
            L[a*w+b] = R[a*w+b]
        $END
with while loops:
  label: failed
  python: |
    $START
        $FLAT
        y = 0
        while y < h:
            x = 0
            while x < w:
                L[y*w+x] = R[y*w+x]
                x = x + 1
            y = y + 1
        $END
with ravel_multi_index:
  label: failed
  python: |
    $START
        $FLAT
        $EACH
                L[np.ravel_multi_index((y, x), (h, w))] = R[np.ravel_multi_index((y, x), red.shape)]
        $END
a flat loop that goes back to rows:
  label: failed
  python: |
    $START
        $FLAT
        for i in range(h*w):
            y, x = i // w, i % w
            L[y*w+x] = R[y*w+x]
        $END
interleaved channels:
  label: failed
  python: |
    $START
        $GRID
        rgb = np.dstack((red, green, blue)).ravel()
        $EACH
                H[y, x], S[y, x], L[y, x] = one(rgb[(y*w+x)*3], rgb[(y*w+x)*3 + 1], rgb[(y*w+x)*3 + 2])
        return H, S, L
interleaved channels with one index:
  label: passed
  python: |
    $START
        $GRID
        rgb = np.dstack((red, green, blue)).ravel()
        $EACH
                i = (y*w + x)*3
                H[y, x], S[y, x], L[y, x] = one(rgb[i], rgb[i + 1], rgb[i + 2])
        return H, S, L
a variable that is not used:
  label: failed
  python: |
    $START
        $FLAT
        $EACH
                index = y*w + x
                L[y*w+x] = R[y*w+x]
        $END
only the second conversion repeats it:
  label: failed
  python: |
    $START
        return np.vectorize(one)(red, green, blue)
    def convert_HSL_to_RGB(H, S, L):
        rows, cols = np.shape(H)
        out = {"r": [0]*H.size, "g": [0]*H.size}
        for i in range(rows):
            for j in range(cols):
                match H[i, j] // 0x2000:
                    case 0:
                        out["r"][i*cols + j] = L[i, j]
                        out["g"][i*cols + j] = S[i, j]
        return out["r"], out["g"], out["g"]
in a helper module:
  label: failed
  files:
    helpers.py: |
      def at(a, y, x, w):
          return a[y*w + x]
  python: |
    from helpers import at as px
    $START
        $FLAT
        return [[px(R, y, x, w) + px(G, y, x, w) for x in range(w)] for y in range(h)], H, S
an index for lists that grow:
  label: passed
  python: |
    $START
        R, G = list(red.flat), list(green.flat)
        out = []
        $EACH
                i = y*w + x
                out.append(R[i] + G[i])
        return out, out, out
a debug picture on library objects:
  label: passed
  python: |
    import matplotlib.pyplot as plt
    $START
        L = red.astype(int) + green
        fig, ax = plt.subplots()
        ax.imshow(L); L.setflags(write=False)
        return L, L, L
with tqdm and a stride:
  label: failed
  python: |
    from tqdm import tqdm
    $START
        $FLAT
        stride = R.size // h
        for y in tqdm(range(h), desc="rows"):
            for x in reversed(range(stride)):
                L[y*stride + x] = R[y*stride + x]
        $END
with the sizes in a dictionary:
  label: failed
  python: |
    $START
        $FLAT
        img = dict(w=w, h=h, r=R)
        for y in range(img["h"]):
            for x in range(img["w"]):
                L[y*img["w"] + x] = img["r"][y*img["w"] + x]
        $END
with a list of all the indices:
  label: passed
  python: |
    $START
        $FLAT
        for i in [y*w + x for y in range(h) for x in range(w)]:
            $AT_I
        $END
in a loop over the reads only:
  label: failed
  python: |
    $START
        $FLAT
        out = []
        $EACH
                out.append(one(*(p[y*w + x] for p in (R, G, B))))
        return np.array(out).T
a whole row of indices at a time:
  label: passed
  python: |
    $START
        $FLAT
        for y in range(h):
            i = y*w + np.arange(w)
            H[i] = R[i] + G[i]
        $END
a row is sliced at each access:
  label: failed
  python: |
    $START
        $FLAT
        $EACH
                H[y*w:][x] = R[y*w:(y+1)*w][x] + G[y*w:(y+1)*w][x]
        $END
rows that are cut once:
  label: passed
  python: |
    $START
        $FLAT
        rows = [R[y*w:(y+1)*w] for y in range(h)]
        return [[rows[y][x] + rows[y][x] for x in range(w)] for y in range(h)], H, S
with the width from a length:
  label: failed
  python: |
    $START
        r = red.tolist(); R = sum(r, []); out = [0]*len(R)
        for y in range(len(r)):
            for x in range(len(r[y])):
                out[y*len(r[y]) + x] = R[y*len(r[y]) + x]
        return out, out, out
