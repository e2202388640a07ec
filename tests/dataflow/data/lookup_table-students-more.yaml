defaults:
  rubric: hsl
  functions: [equalize_intensities]
  snippets:
    EQ: void equalize_intensities (int32_t height, int32_t width, uint16_t* L)
    COUNT: |
      int64_t hist[511] = {0}, K[511];
      int64_t P = (int64_t)height * width;
      int i;
      for (i = 0; i < P; i++) hist[L[i]]++;
      K[0] = hist[0];
      for (i = 1; i < 511; i++) K[i] = K[i-1] + hist[i];
    PYCOUNT: |
      height, width = L.shape
      P = height * width
      hist = [0] * 511
      for y in range(height):
          for x in range(width):
              hist[L[y][x]] += 1
    SOBEL: |
      import numpy as np
      def histogram(image):
          H = np.zeros(256)
          for px in np.nditer(image):
              H[px] += 1
          return H
      def cumulative_histogram(counts):
          Hc = np.zeros(len(counts))
          Hc[0] = counts[0]
          for p in range(1, len(counts)):
              Hc[p] = Hc[p-1] + counts[p]
          return Hc
      def transform_table(cumulative):
          return [int(round(255.0 * c / cumulative[-1])) for c in cumulative]
a table on the heap, with goto for errors:
  label: passed
  c: |
    #include <stdlib.h>
    $EQ
    {
        $COUNT
        int32_t* lut = malloc(511 * sizeof(int32_t));
        if (lut == NULL) goto done;
        for (i = 0; i < 511; i++) lut[i] = (511 * K[i] + P - 1) / P - 1;
        for (i = 0; i < P; i++) L[i] = lut[L[i]];
    done:
        free(lut);
    }
a ceiling by remainder in the table:
  label: passed
  c: |
    $EQ
    {
        $COUNT
        int64_t temp; int x, y, index;
        for (i = 0; i < 511; i++) {
            temp = 511 * K[i];
            if (temp % P == 0) hist[i] = temp / P - 1; else hist[i] = temp / P;
        }
        for (y = 0; y < height; y++) for (x = 0; x < width; x++) { index = y * width + x; temp = L[index]; temp = hist[temp]; L[index] = temp; }
    }
each pixel searches the levels for its own:
  label: passed
  c: |
    $EQ
    {
        $COUNT
        for (i = 0; i < 511; i++) K[i] = (511 * K[i] + P - 1) / P - 1;
        for (i = 0; i < P; i++)
            for (int j = 0; j < 511; j++)
                if (L[i] == j) { L[i] = K[j]; break; }
    }
the histogram is counted by a search of the levels:
  label: passed
  c: |
    $EQ
    {
        unsigned long long t[512], n = 0, s = 0;
        for (int j = 0; j < 512; j++) t[j] = 0;
        for (int i = 0; i < height * width; i++) { n++; for (int j = 0; j < 511; j++) if (L[i] == j) t[j] = t[j] + 1; }
        for (int j = 0; j < 511; j++) { s = s + t[j]; t[j] = (511 * s + n - 1) / n - 1; }
        for (int i = 0; i < height * width; i++) L[i] = t[L[i]];
    }
a pointer walks the table as it is filled:
  label: passed
  c: |
    $EQ
    {
        $COUNT
        int64_t* p = K;
        while (p != K + 511) { *p = (511 * *p + P - 1) / P - 1; p++; }
        for (i = P; i--; L++) *L = K[*L];
    }
the table is rebuilt up to each pixel:
  label: failed
  c: |
    $EQ
    {
        $COUNT
        int lut[511];
        for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
            for (i = 0; i <= L[y * width + x]; i++) lut[i] = (511 * K[i] + P - 1) / P - 1;
            L[y * width + x] = lut[L[y * width + x]];
        }
    }
each pixel searches the levels and then works its value out:
  label: failed
  c: |
    $EQ
    {
        $COUNT
        for (i = 0; i < P; i++)
            for (int j = 0; j < 511; j++)
                if (L[i] == j) { L[i] = (511 * K[j] + P - 1) / P - 1; break; }
    }
no histogram at all:
  label: failed
  c: |
    $EQ
    {
        int n = height * width; int64_t K[n];
        for (int i = 0; i < n; i++) { K[i] = 0; for (int j = 0; j < n; j++) if (L[j] <= L[i]) K[i]++; }
        for (int i = 0; i < n; i++) L[i] = (511 * K[i] + n - 1) / n - 1;
    }
the running sum is scaled where it lies:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        K = np.zeros(511, dtype=np.int64)
        levels, counts = np.unique(L, return_counts=True)
        K[levels] = counts
        np.cumsum(K, out=K)
        K *= 511; K += L.size - 1; K //= L.size; K -= 1
        L[...] = K[L]
a masked array as in a well-known tutorial:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import numpy as np
    def equalize(image):
        hist, bins = np.histogram(image.flatten(), 256, [0, 256])
        cdf_m = np.ma.masked_equal(hist.cumsum(), 0)
        cdf_m = np.ma.round(cdf_m * 255 / cdf_m.max())
        cdf = np.ma.filled(cdf_m, 0).astype('uint8')
        return cdf[image]
positions from where for each level:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        T = transform_table(cumulative_histogram(histogram(image)))
        out = np.full(image.shape, 0, 'uint8')
        for level, new in enumerate(T):
            rows, cols = np.where(image == level)
            out[rows, cols] = new
        return out
a grey conversion guards the input:
  label: passed
  rubric: sobel
  functions: [equalize]
  python: |
    import cv2
    $SOBEL
    def equalize(image):
        if len(image.shape) == 3:
            image = cv2.cvtColor(image, cv2.COLOR_BGR2GRAY)
        if image.max() <= 1 and image.dtype != np.uint8:
            image = (image * 255).astype(np.uint8)
        T = np.array(transform_table(cumulative_histogram(histogram(image))))
        return T[image]
a dictionary of shares:
  label: failed
  rubric: sobel
  functions: [equalize]
  python: |
    $SOBEL
    def equalize(image):
        share = {k: v / image.size for k, v in enumerate(cumulative_histogram(histogram(image)))}
        return np.array([[int(share[p] * 255 + 0.5) for p in row] for row in image], np.uint8)
