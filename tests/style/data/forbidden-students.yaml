cumsum as a method:
  label: failed
  settings: {calls: [numpy.cumsum]}
  python: |
    import numpy as np
    def cumulative(counts):
        return np.asarray(counts).cumsum()
a variable named cumsum:
  label: passed
  settings: {calls: [numpy.cumsum]}
  python: |
    import numpy as np
    def cumulative(counts):
        cumsum = np.zeros(256)  # np.cumsum(counts) is not allowed
        for k in range(256):
            cumsum[k] = cumsum[k - 1] + counts[k]
        return cumsum
one of several on a line:
  label: failed
  settings: {imports: [scipy]}
  python: |
    import os, scipy.misc as misc, sys
    $CODE
a module whose name begins alike:
  label: passed
  settings: {imports: [cv]}
  python: |
    import cv2
    $CODE
a header with odd spacing:
  label: failed
  settings: {imports: [math.h]}
  c: |
    #  include<math.h>
    $CODE
malloc in a macro:
  label: failed
  settings: {calls: [malloc]}
  c: |
    #define NEW(type, n) ((type*) malloc((n) * sizeof(type)))
    void equalize(int* L) { int* t = NEW(int, 511); L[0] = t != 0; }
printf switched off:
  label: passed
  settings: {calls: [printf]}
  c: |
    void equalize(int* L) {
    #if 0
        printf("%d", L[0]);
    #endif
        L[0] = 1; // printf("done");
    }
snprintf is not printf:
  label: passed
  settings: {calls: [printf]}
  c: |
    void name(char* text, int n) { snprintf(text, 9, "printf(%d)", n); }
