defaults:
  rubric: sobel
  functions: [sobel_separable]
  snippets:
    START: |
      import numpy as np
      def sobel_separable(image):
          img = image.astype(float)
          h, w = img.shape
          p = np.pad(img, 1, mode="edge")
    END: return gx, gy, np.hypot(gx, gy)

weights written with a plus sign:
  label: passed
  python: |
    $START
        smooth, slope = [+1, +2, +1], [-1, 0, +1]
        a = sum(slope[k] * p[:, k:k + w] for k in range(3))
        b = sum(smooth[k] * p[:, k:k + w] for k in range(3))
        gx = sum(smooth[k] * a[k:k + h] for k in range(3))
        gy = sum(slope[k] * b[k:k + h] for k in range(3))
        $END

OpenCV's separable filter:
  label: passed
  python: |
    import cv2
    $START
        smooth, slope = np.array([1, 2, 1]), np.array([-1, 0, 1])
        gx = cv2.sepFilter2D(img, -1, slope, smooth)
        gy = cv2.sepFilter2D(img, -1, smooth, slope)
        $END

a square kernel from convolving the two lines:
  label: failed
  python: |
    from scipy.signal import convolve2d
    $START
        kernel = convolve2d(np.array([[1], [2], [1]]), np.array([[-1, 0, 1]]))
        gx, gy = convolve2d(p, kernel, "valid"), convolve2d(p, kernel.T, "valid")
        $END

a square kernel from einsum:
  label: failed
  python: |
    from scipy.signal import convolve2d
    $START
        kernel = np.einsum("i,j->ij", np.array([1, 2, 1]), np.array([-1, 0, 1]))
        gx, gy = convolve2d(p, kernel, "valid"), convolve2d(p, kernel.T, "valid")
        $END

square windows by strides:
  label: failed
  python: |
    from numpy.lib.stride_tricks import as_strided
    $START
        kernel = np.outer([1, 2, 1], [-1, 0, 1])
        windows = as_strided(p, shape=(h, w, 3, 3), strides=p.strides * 2)
        gx, gy = (windows * kernel).sum(axis=(2, 3)), (windows * kernel.T).sum(axis=(2, 3))
        $END

a squeezed picture:
  label: passed
  python: |
    import numpy as np
    def sobel_separable(image):
        p = np.pad(np.squeeze(image).astype(float), 1)
        a, b = p[:, 2:] - p[:, :-2], p[:, 2:] + 2 * p[:, 1:-1] + p[:, :-2]
        gx, gy = a[2:] + 2 * a[1:-1] + a[:-2], b[2:] - b[:-2]
        $END

rows stacked from a list:
  label: passed
  python: |
    import numpy as np
    def rows(picture, kernel):
        return np.vstack([np.convolve(row, kernel, "same") for row in picture])
    def sobel_separable(image):
        img = image.astype(float)
        gx = rows(rows(img, [1, 0, -1]).T, [1, 2, 1]).T
        gy = rows(rows(img, [1, 2, 1]).T, [1, 0, -1]).T
        $END
