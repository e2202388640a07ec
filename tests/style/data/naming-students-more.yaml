short names for offsets and bounds:
  label: passed
  c: |
    void convolve(uint8_t* in, const double* filter, int radius, int width, int height) {
        int a, b, fi, fj, sz = 2 * radius + 1, p;
        double tr = 0, f;
        for (int row = 0; row < height; row++) for (int col = 0; col < width; col++) {
            for (a = -radius; a <= radius; a++) for (b = -radius; b <= radius; b++) {
                fi = a + radius; fj = b + radius; p = (row + a) * width + col + b;
                f = filter[fi * sz + fj];
                tr += f * in[p];
            }
            in[row * width + col] = tr;
        }
    }
counters of while loops:
  label: passed
  c: |
    void mean(uint8_t* red, int width, int height) {
        int p = 0, q = 0, s = 0, total = 0;
        while (p < height) { q = 0; while (q < width) { total += red[p * width + q]; q++; } p++; }
        while (s < width * height) { red[s] = total / (width * height); s++; }
    }
the four corners of a block:
  label: passed
  python: |
    def pixelate(plane, pixelY, pixelX):
        H, W = plane.shape
        for y0 in range(0, H, pixelY):
            for x0 in range(0, W, pixelX):
                y1, x1 = min(y0 + pixelY, H), min(x0 + pixelX, W)
                blk = plane[y0:y1, x0:x1]
                blk[:] = blk.sum() // blk.size
        return plane
