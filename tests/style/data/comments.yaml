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

Python, short labels on each step:
  label: passed
  python: |
    def convert(red, green, blue):
        # max and min
        top = np.maximum(red, np.maximum(green, blue))
        low = np.minimum(red, np.minimum(green, blue))
        # luma
        luma = top + low
        # chroma
        chroma = top - low
        # saturation
        return luma, chroma / luma

Python, a formula with words:
  label: passed
  python: |
    def invert(image):
        # new value = 255 - old value
        return 255 - image

Python, a first comment at the very top:
  label: passed
  python: |
    # Subtracting from white swaps dark and light.
    def invert(image):
        return 255 - image

Python, in French:
  label: passed
  python: |
    def invert(image):
        # on soustrait chaque pixel de 255 : l'image devient négative
        return 255 - image

Python, in Arabic:
  label: passed
  python: |
    def invert(image):
        # نطرح كل بكسل من اللون الأبيض
        return 255 - image

Python, in a nested function:
  label: passed
  python: |
    def invert(image):
        def one(value):
            """Take one value from white."""
            return 255 - value
        return one(image)

Python, shared words with the starter:
  label: passed
  starter: "def convert(red, green, blue):\n    \"\"\"Return the hue, saturation and luma of each pixel.\"\"\"\n"
  python: |
    def convert(red, green, blue):
        # brightest channel of each pixel
        top = max(red, green, blue)
        # the luma of a pixel adds both extremes
        return top + min(red, green, blue)

Python, a header that mentions the handout:
  label: passed
  python: |
    import numpy as np

    # As the assignment says, take every pixel from white.
    def invert(image):
        return 255 - image

Python, the same remark pasted everywhere:
  label: failed
  python: |
    def invert(image):
        # compute result
        a = 255 - image
        b = a + 1
        return b
    def halve(image):
        # compute result
        a = image // 2
        b = a + 1
        return b
    def double(image):
        # compute result
        a = image * 2
        b = a + 1
        return b
    def square(image):
        # compute result
        a = image * image
        b = a + 1
        return b

Python, Python 2 prints and cell marks:
  label: failed
  python: |
    def invert(image):
        # In[3]:
        # print "the shape is", image.shape
        # print image
        # del image, other
        # plt.show()
        # %matplotlib inline
        return 255 - image

Python, a call spread over lines, commented out:
  label: failed
  python: |
    def invert(image):
        # result = np.subtract(
        #     white_level,
        #     image.astype(int),
        #     other_level * 2 + offset_value,
        # )
        return 255 - image

Python, only on a function that is not attempted or called:
  label: failed
  functions: [invert]
  python: |
    $CODE
    def later(image):
        # This one would take every pixel and halve it, so that the picture gets darker.
        pass

C, declarations and a macro commented out:
  label: failed
  c: |
    void invert(int count, int* image) {
        //static uint16_t lookup_table[511];
        //#define WHITE_LEVEL 255
        //else
        //struct Pixel first_pixel = pixels[0];
        //std::cout << "value is" << image[0] << std::endl;
        //if (count > 0 &&
        //    image != NULL)
        //goto done;
        while (count--) image[count] = 255 - image[count];
    }

C, terse, beside each step:
  label: passed
  c: |
    void convert(int n, const int* red, const int* green, int* L, int* S) {
        for (int i = 0; i < n; i++) { //loop pixels
            int M = red[i] > green[i] ? red[i] : green[i]; //find max
            int N = red[i] < green[i] ? red[i] : green[i]; //find min
            L[i] = M + N; //get L
            S[i] = 0x8000 * (M - N) / L[i]; //get S
        }
    }

C, conditions in words:
  label: passed
  c: |
    void invert(int count, int* image) {
        // if count is 0, do nothing
        while (count--) image[count] = 255 - image[count]; // else flip(image) in place
    }

C, a long function with a comment on each part:
  label: passed
  c: |
    void equalize(int height, int width, unsigned short* L) {
        int i; long long K[511]; long long P = height * width;
        //init
        for (i = 0; i < 511; i++) { K[i] = 0; }
        //build histogram
        for (i = 0; i < P; i++) { K[L[i]]++; }
        //prefix sum
        for (i = 1; i < 511; i++) { K[i] += K[i - 1]; }
        //lookup table
        for (i = 0; i < 511; i++) { K[i] = (511 * K[i] + P - 1) / P - 1; }
        for (i = 0; i < P; i++) { L[i] = K[L[i]]; }
    }

Python, banners with the functions' names:
  label: failed
  python: |
    #################
    # invert
    #################
    def invert(image):
        return 255 - image
    # ---- halve_image ----
    def halve_image(image):
        """halve_image"""
        return image // 2

Python, an editor's empty docstring:
  label: failed
  python: |
    def invert(image):
        """
        :param image:
        :return:
        """
        return 255 - image

Python, a generated docstring that was never filled in:
  label: failed
  python: |
    def invert(image):
        """_summary_

        Args:
            image (_type_): _description_

        Returns:
            _type_: _description_
        """
        return 255 - image
