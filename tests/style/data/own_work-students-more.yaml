a blur only when asked for:
  label: failed
  python: |
    import cv2
    def sobel_2d(image, kernel=((-1, 0, 1),), apply=cv2.filter2D):
        return apply(image, -1, kernel)
a histogram from OpenCV and a table of one's own:
  label: passed
  python: |
    import cv2, numpy as np
    def equalize(image):
        counts = cv2.calcHist([image], [0], None, [256], [0, 256]).ravel()
        return cv2.LUT(image, np.uint8(np.rint(255 * counts.cumsum() / image.size)))
a script's variable shares a helper's parameter name:
  label: passed
  functions: [sobel_2d]
  python: |
    import cv2
    def sobel_2d(image):
        gx = image[:, 2:] - image[:, :-2]
        return gx
    image = cv2.GaussianBlur(cv2.imread('lena.png', 0), (3, 3), 0)
    gx = cv2.Sobel(image, cv2.CV_64F, 1, 0)
