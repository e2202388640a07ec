global loop counters:
  label: failed
  c: |
    int i, j;
    void invert(int n, int* L) { for (i = 0; i < n; i++) L[i] = 255 - L[i]; }
a global that is declared and only read:
  label: passed
  python: |
    KX = [[-1, 0, 1]]
    def sobel(window):
        global KX
        flipped = KX[0][::-1]
        flipped.append(0)
        return window * flipped
