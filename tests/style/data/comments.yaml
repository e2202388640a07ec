Python, a comment for each step:
  label: passed
  python: |
    def equalize(image):
        # Count the pixels at each level.
        counts = np.bincount(image.ravel())
        # Scale the running sum to the full range.
        table = 255 * counts.cumsum() // image.size
        return table[image]

Python, docstrings only:
  label: passed
  python: |
    def invert(image):
        """Return the negative, in which dark turns light."""
        return 255 - image
    def halve(image):
        '''Darken the picture by half, rounding down.'''
        return image // 2

Python, beside the code:
  label: passed
  python: |
    def equalize(image):
        counts = np.bincount(image.ravel())  # pixels per level
        table = 255 * counts.cumsum() // image.size  # new value for each level
        return table[image]  # look up

Python, above each function:
  label: passed
  python: |
    import numpy as np

    # Return the negative of a picture.
    def invert(image):
        return 255 - image

    # Darken it by half.
    def halve(image):
        return image // 2

Python, in Chinese:
  label: passed
  python: |
    def equalize(image):
        # 统计每个亮度的像素数
        counts = np.bincount(image.ravel())
        table = 255 * counts.cumsum() // image.size  # 建立查找表
        return table[image]

Python, in Korean:
  label: passed
  python: |
    def equalize(image):
        # 각 밝기의 픽셀 수를 센다
        counts = np.bincount(image.ravel())
        return (255 * counts.cumsum() // image.size)[image]

Python, in Hindi:
  label: passed
  python: |
    def invert(image):
        # हर पिक्सेल को 255 में से घटाएँ
        return 255 - image

Python, prose that quotes code:
  label: passed
  python: |
    def invert(image):
        # use max(image) as the top, so that top - 0 = top
        return image.max() - image

Python, prose that starts with a keyword:
  label: passed
  python: |
    def invert(image):
        # for each pixel, take it from white:
        return 255 - image

Python, added to the starter's docstring:
  label: passed
  starter: "def invert(image):\n    \"\"\"Return the negative of the picture that is given.\"\"\"\n"
  python: |
    def invert(image):
        """Return the negative of the picture that is given.

        Bytes cannot wrap here, as nothing exceeds 255.
        """
        return 255 - image

Python, right under the starter's marker:
  label: passed
  starter: "def invert(image):\n    # Write your solution below this line\n    pass\n"
  python: |
    def invert(image):
        # Write your solution below this line
        # subtract every pixel from white
        return 255 - image

Python, next to commented-out code:
  label: passed
  python: |
    def invert(image):
        # print(image)
        # Subtracting from white swaps dark and light.
        # image = image.copy()
        return 255 - image

Python, in a helper module:
  label: passed
  functions: [invert]
  files: {helper.py: "def flip(values):\n    # Take each value from white, in a type that cannot wrap.\n    wide = values.astype(int)\n    return 255 - wide\n"}
  python: |
    from helper import flip
    def invert(image):
        return flip(image)

Python, with a stub that has none:
  label: passed
  functions: [invert]
  python: |
    def invert(image):
        # Subtracting from white swaps dark and light.
        return 255 - image
    def halve(image):
        raise NotImplementedError

Python, none:
  label: failed
  python: |
    $CODE

Python, only the introduction:
  label: failed
  python: |
    """This program inverts a picture. Each pixel is taken from 255, so that dark areas turn light."""
    $CODE

Python, only the starter's:
  label: failed
  starter: "def invert(image):\n    \"\"\"Return the negative of the picture that is given.\"\"\"\n    # Write your solution below\n"
  python: |
    def invert(image):
        """Return the negative of the picture that is given."""
        # Write your solution below
        return 255 - image

Python, the starter's, rewrapped and lightly edited:
  label: failed
  starter: "def invert(image):\n    \"\"\"Return the negative of the picture that is given, as a new array of the same shape and type.\"\"\"\n"
  python: |
    def invert(image):
        # Returns the negative of the image
        # that is given, as a fresh array of the
        # same shape and dtype.
        return 255 - image

Python, commented-out code:
  label: failed
  python: |
    def invert(image):
        # result = np.zeros_like(image)
        # for y in range(image.shape[0]):
        #     if image[y] is not None and y in rows:
        #         result[y] = 255 - image[y]  # flip this row over
        #     else:
        #         continue
        # print("we have now finished the loop")
        # return result
        return 255 - image

Python, code in a string:
  label: failed
  python: |
    def invert(image):
        """
        height, width = image.shape
        table = np.array([255 - level
                          for level in range(256)],
                         dtype=np.uint8)
        return table[image]
        """
        return 255 - image

Python, hashes in strings:
  label: failed
  python: |
    def invert(image):
        label = "# this is not a comment about the code"
        other = '''
        # nor is this line of text a comment
        '''
        return 255 - image

Python, notes to tools and to oneself:
  label: failed
  python: |
    def invert(image):  # noqa: E501
        # TODO: come back and write some comments here
        # pylint: disable=invalid-name
        return 255 - image  # type: ignore

Python, filler:
  label: failed
  python: |
    def invert(image):
        # comment
        # this is a comment
        # blah blah blah
        # asdf asdf
        # ----------------------
        return 255 - image  # my code here

Python, a name and a date:
  label: failed
  python: |
    def invert(image):
        # Author: Student A of the second year
        # Date: the third of March
        return 255 - image

Python, one remark in a long file:
  label: failed
  python: |
    def convert(red, green, blue):
        top = np.maximum(np.maximum(red, green), blue)
        low = np.minimum(np.minimum(red, green), blue)
        luma = top + low
        chroma = top - low
        return luma, chroma
    def equalize(image):
        counts = np.bincount(image.ravel())
        total = counts.cumsum()
        table = 255 * total // image.size
        result = table[image]
        return result
    def invert(image):
        return 255 - image  # flip

C, line comments:
  label: passed
  c: |
    void invert(int count, int* image) {
        // Visit every pixel once.
        for (int i = 0; i < count; i++)
            image[i] = 255 - image[i]; // dark turns light
    }

C, a header of the student's own:
  label: passed
  c: |
    #include <stdint.h>
    /*
     * invert
     *   DESCRIPTION: makes the negative of a picture
     *   INPUTS: count -- the number of pixels
     */
    $CODE

C, in Chinese:
  label: passed
  c: |
    void invert(int count, int* image) {
        for (int i = 0; i < count; i++) /* 遍历所有像素并取反 */
            image[i] = 255 - image[i];
    }

C, a macro inside the function:
  label: passed
  c: |
    void invert(int count, int* image) {
        // Take each pixel from white.
    #define WHITE 255
        for (int i = 0; i < count; i++)
            image[i] = WHITE - image[i];
    }

C, code that does not compile:
  label: passed
  c: |
    void invert(int count, int* image) {
        // Take each pixel from white.
        for (int i = 0; i < count; i++) {
            image[i] = 255 - image[i]
    }

C, prose that ends in a semicolon:
  label: passed
  c: |
    void invert(int count, int* image) {
        // take each pixel from white;
        while (count--) image[count] = 255 - image[count];
    }

CUDA, a kernel:
  label: passed
  cuda: |
    __global__ void invert(int* image) {
        // Each thread handles one pixel.
        image[threadIdx.x] = 255 - image[threadIdx.x];
    }

C, none:
  label: failed
  c: |
    $CODE

C, the starter's header only:
  label: failed
  starter: "/* invert -- make the negative of a picture\n * INPUTS: count -- the number of pixels\n * OUTPUTS: image -- changed in place\n * SIDE EFFECTS: none */\nvoid invert(int count, int* image) {}\n"
  c: |
    #include <stdint.h>
    // invert: make the negative of a picture.
    // Inputs: count, the number of pixels. Outputs: image, changed in place.
    // Side effects: none.
    $CODE

C, commented-out code:
  label: failed
  c: |
    void invert(int count, int* image) {
        // int32_t total = 0;
        // Pixel first;
        /* for (int i = 0; i < count; i++) {
               printf("the value of this pixel is %d\n", image[i]);
               unsigned long long wide = image[i];
           } */
        // return;
        while (count--) image[count] = 255 - image[count];
    }

C, only in code that is switched off:
  label: failed
  c: |
    void invert(int count, int* image) {
    #if 0
        // Visit every pixel once, and take it from white.
        image[0] = 0;
    #endif
        while (count--) image[count] = 255 - image[count];
    }

C, markers of where blocks end:
  label: failed
  c: |
    void invert(int count, int* image) {
        for (int i = 0; i < count; i++) {
            if (image[i]) {
                image[i] = 255 - image[i];
            } // end if
        } // end of for loop
    } // end function

C, a licence and an introduction:
  label: failed
  c: |
    /* Licensed under the Apache License, Version 2.0; you may not use this file except in compliance with it. */
    /* This program makes a negative by taking each pixel from 255, so that dark areas turn light. */
    #include <stdint.h>
    $CODE
