defaults:
  functions: [equalize_intensities]
  snippets:
    LICENCE: |
      /*									tab:8
       *
       * mp6.c - student code for image processing
       *
       * "Copyright (c) 2018 by the course staff."
       *
       * Permission to use, copy, modify, and distribute this software and its
       * documentation for any purpose, without fee, and without written agreement is
       * hereby granted, provided that the above copyright notice and the following
       * two paragraphs appear in all copies of this software.
       *
       * IN NO EVENT SHALL THE AUTHOR OR THE UNIVERSITY BE LIABLE TO ANY PARTY FOR DIRECT,
       * INDIRECT, SPECIAL, INCIDENTAL, OR CONSEQUENTIAL DAMAGES ARISING OUT OF THE USE OF
       * THIS SOFTWARE AND ITS DOCUMENTATION, EVEN IF THE AUTHOR HAS BEEN ADVISED
       * OF THE POSSIBILITY OF SUCH DAMAGE.
       *
       * THE AUTHOR AND THE UNIVERSITY SPECIFICALLY DISCLAIM ANY WARRANTIES. THE SOFTWARE
       * PROVIDED HEREUNDER IS ON AN "AS IS" BASIS, AND NEITHER THE AUTHOR NOR THE UNIVERSITY
       * HAS ANY OBLIGATION TO PROVIDE MAINTENANCE, SUPPORT, UPDATES, ENHANCEMENTS, OR MODIFICATIONS."
       *
       * Author:	    Course Staff
       * Version:	    1
       * Creation Date:   2 April 2018
       * Filename:	    mp6.c
       * History:
       *	CS	1	2 April 2018
       *		First written.
       */
    BLOCK: |
      /*
       * equalize_intensities -- equalize the luma channel of an image by spreading its
       *                         values over the whole range
       * INPUTS: height -- number of rows in the image
       *         width -- number of columns in the image
       *         L -- 1D array of luma values, one for each pixel, in row-major order
       * OUTPUTS: L -- the equalized luma values
       * RETURN VALUE: none
       * SIDE EFFECTS: none
       */
    EQ: void equalize_intensities (int32_t height, int32_t width, uint16_t* L)
    BODY: |
      int64_t t[511] = {0}, n = height * width, k = 0;
      for (int i = 0; i < n; i++)
          t[L[i]]++;
      for (int i = 0; i < 511; i++) {
          k += t[i];
          t[i] = (511 * k + n - 1) / n - 1;
      }
      for (int i = 0; i < n; i++)
          L[i] = t[L[i]];
    PYBODY: |
      counts = np.bincount(L.ravel(), minlength=511)
      below = counts.cumsum()
      total = L.size
      table = (511 * below + total - 1) // total - 1
      return table[L]
a licence with a long title and three versions:
  label: failed
  c: |
    /*
     * mp6.c - skeleton of the image processing assignment, with colour
     *         conversion and edge detection
     *
     * Copyright (c) 2018-2021 by the course staff. All rights reserved.
     *
     * Version:→3
     * History:
     *→CS→1→2 April 2018
     *→→First written.
     *→CS→2→18 October 2020
     *→→Split out the student functions, and changed the types of
     *→→the gradient arrays to signed integers for the new campus.
     *→CS→3→1 November 2021
     *→→Added histogram equalization as a fourth part.
     */
    #include <stdint.h>
    $BLOCK
    $EQ {
        $BODY
    }
a paragraph right under the history:
  label: passed
  c: |
    /*
     * Copyright (c) 2018 by the course staff.
     * History:
     *→CS→1→2 April 2018
     *→→First written.
     * I count the pixels of each luma, add the counts up, and map every pixel
     * through the resulting table to get better contrast.
     */
    $EQ {
        $BODY
    }
a paragraph that touches a define:
  label: passed
  functions: [convert_RGB_to_HSL, convert_HSL_to_RGB, compute_sobel_kernels, equalize_intensities]
  c: |
    #include <stdint.h>
    // Colours are converted between RGB and HSL one pixel at a time, edges come from two Sobel
    // kernels, and the contrast is stretched with a table that is built from the histogram.
    #define LEVELS 511
    $BLOCK
    $EQ {
        $BODY
    }
a paragraph between a form and its function:
  label: passed
  c: |
    #include <stdint.h>
    $BLOCK
    // Intro paragraph: in this MP, I use a histogram and a lookup table to equalize an image, so that dark ones get brighter.
    $EQ {
        $BODY
    }
a form that mentions the image file:
  label: failed
  c: |
    #include <stdint.h>
    /*
     * equalize_intensities - equalizes the luma that was read from the image file, using a histogram
     * INPUTS: height, width - the size of the picture in pixels
     * OUTPUTS: L - the new luma of each pixel
     * SIDE EFFECTS: none
     */
    $EQ {
        $BODY
    }
a form for a helper above its prototype:
  label: failed
  c: |
    #include <stdint.h>
    /*
     * Function: clamp
     * Description: keeps a value between the two bounds that are given to it
     * Inputs: value, low and high, all of them integers
     * Outputs: the nearest value within the bounds
     */
    int clamp(int value, int low, int high);
    $EQ {
        $BODY
    }
    int clamp(int value, int low, int high) { return value < low ? low : value > high ? high : value; }
a paragraph that touches a small helper:
  label: passed
  functions: [convert_RGB_to_HSL, convert_HSL_to_RGB, compute_sobel_kernels, equalize_intensities]
  c: |
    #include <stdint.h>
    /* We implement RGB to HSL and HSL to RGB conversion, then Sobel edge detection, and finally histogram
       equalization. Each part loops over the pixels once, and the last one uses a lookup table. */
    static int max(int a, int b) { return a > b ? a : b; }
    $EQ {
        $BODY
    }
a paragraph after the student's name in one sentence:
  label: passed
  c: |
    //my name is Student A and in this mp i convert the picture from rgb to hsl and back
    //then i find the edges and equalize the luma with a lookup table
    $EQ {
        $BODY
    }
a paragraph that ends in a pledge with no full stop:
  label: passed
  c: |
    // this code blurs a picture with a gaussian filter and pixelates it by taking the mean of each block
    // all of it is my own work
    $EQ {
        $BODY
    }
a paragraph that asks for the reader's picture:
  label: passed
  c: |
    /* The functions do not change the header or the input file, they only fill the output arrays with the
       converted colours, the gradients and the equalized luma of each pixel */
    $EQ {
        $BODY
    }
how to compile and run:
  label: failed
  c: |
    // gcc -Wall -g -o mp6 main.c mp6.c imageData.c lodepng.c -lm
    // ./mp6 Images/lena.png out.png 4
    // valgrind --leak-check=full ./mp6 Images/lena.png out.png 4
    $EQ {
        $BODY
    }
the MIT licence:
  label: failed
  python: |
    # Permission is hereby granted, free of charge, to any person obtaining a copy of this software,
    # to deal in the Software without restriction.
    #
    # The above copyright notice shall be included in all copies or substantial portions of the Software.
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
