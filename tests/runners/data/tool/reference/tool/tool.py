def invert(image):
    return 255 - image


def top(image, rows):
    return image[:rows]
