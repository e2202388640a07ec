def invert(image):
    raise NotImplementedError


def halve(image):
    raise NotImplementedError


def total(values):
    raise NotImplementedError
