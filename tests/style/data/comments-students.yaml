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
another template's licence and block and nothing more:
  label: failed
  c: |
    $LICENCE
    $BLOCK
    $EQ {
        $BODY
    }
another template's block and an introduction only:
  label: failed
  c: |
    $LICENCE
    /* In this MP I equalize the luma of an image with a lookup table that I build from a histogram of the pixels. */
    #include <stdint.h>
    $BLOCK
    $EQ {
        $BODY
    }
another template's block and three short comments:
  label: passed
  c: |
    $LICENCE
    $BLOCK
    $EQ
    {
    →int64_t t[511] = {0}, n = height * width, k = 0;
    →for (int i = 0; i < n; i++) t[L[i]]++;→// build histogram
    →for (int i = 0; i < 511; i++) {
    →→k += t[i];→→// running sum
    →→t[i] = (511 * k + n - 1) / n - 1;
    →}
    →for (int i = 0; i < n; i++) L[i] = t[L[i]];→// apply table
    }
short Chinese comments:
  label: passed
  c: |
    $EQ
    {
        int64_t t[511] = {0}, n = height * width, k = 0;
        for (int i = 0; i < n; i++) t[L[i]]++; //统计直方图
        for (int i = 0; i < 511; i++) {
            k += t[i]; //累加
            t[i] = (511 * k + n - 1) / n - 1; //生成查找表
        }
        for (int i = 0; i < n; i++) L[i] = t[L[i]];
    }
another template's placeholders:
  label: failed
  c: |
    $BLOCK
    $EQ
    {
        // Your code goes here. Remember to remove the return statement below.
        $BODY
        /* END OF YOUR CODE */
    }
debug prints commented out:
  label: failed
  c: |
    $EQ
    {
        //printf("entering equalize with height %d and width %d\n", height, width);
        $BODY
        /* for (int i = 0; i < 511; i++)
             printf("the table holds %ld\n", t[i]); */
        // int total = 0
    }
only the ends of blocks are marked:
  label: failed
  c: |
    $EQ
    {
        int64_t t[511] = {0}, n = height * width, k = 0;
        for (int i = 0; i < n; i++) {
            t[L[i]]++;
        } // end of for loop
        for (int i = 0; i < 511; i++) {
            k += t[i];
            t[i] = (511 * k + n - 1) / n - 1;
        } // end for i
        for (int i = 0; i < n; i++) L[i] = t[L[i]];
    } /* end of function equalize_intensities */
comments that hold formulas:
  label: passed
  c: |
    $EQ
    {
        int64_t t[511] = {0}, n = height * width, k = 0;   // n = number of pixels
        for (int i = 0; i < n; i++) t[L[i]]++;             // t[X] = how many have luma X
        for (int i = 0; i < 511; i++) {
            k += t[i];                                     // K(X) = pixels with luma <= X
            t[i] = (511 * k + n - 1) / n - 1;              // ceil(511*K/n) - 1, in 64 bits;
        }
        for (int i = 0; i < n; i++) L[i] = t[L[i]];
    }
a header of the student's own that tells the method:
  label: passed
  c: |
    #include <stdint.h>
    /* My introduction: this file does the image processing for MP6, with one function for each part of it. */
    #define LEVELS 511

    /* I reuse one array: first it counts each luma, then a running sum turns it into the
       table, and the last loop replaces every pixel. int64 because 511*k overflows. */
    $EQ {
        $BODY
    }
a form header with the student's method added:
  label: passed
  c: |
    $LICENCE
    $BLOCK
    // First count each luma, then turn the counts into a table with a running sum,
    // and finally replace every pixel by its entry.
    $EQ {
        $BODY
    }
notes to self:
  label: failed
  c: |
    $EQ
    {
        // TODO: fix this later
        $BODY
        // ???
        // FIXME why does this not work
    }
one function of three is commented:
  label: failed
  functions: [equalize_intensities, second, third]
  c: |
    $EQ {
        // count the lumas, then map each one through the table
        $BODY
    }
    void second(int32_t height, int32_t width, uint16_t* L) {
        $BODY
    }
    void third(int32_t height, int32_t width, uint16_t* L) {
        $BODY
    }
the work and its comments are in a helper:
  label: passed
  c: |
    static void stretch(int32_t height, int32_t width, uint16_t* L) {
        /* one array serves as histogram and then as table */
        $BODY
        /* every pixel now has its new luma */
    }
    $BLOCK
    $EQ { stretch(height, width, L); }
numbered steps:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        #Step 1: histogram
        counts = np.bincount(L.ravel(), minlength=511)
        #Step 2: cumulative histogram
        below = counts.cumsum()
        #Step 3: lookup table
        table = (511 * below + L.size - 1) // L.size - 1
        return table[L]
cell markers and linter notes:
  label: failed
  python: |
    # coding: utf-8
    # In[12]:
    import numpy as np  # type: ignore
    # %%
    def equalize_intensities(L):  # pylint: disable=invalid-name
        ### START CODE HERE ### (approx. 5 lines)
        $PYBODY
        ### END CODE HERE ###
an editor's empty docstring:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        """
        Parameters
        ----------
        L : TYPE
            DESCRIPTION.

        Returns
        -------
        TYPE
            DESCRIPTION.
        """
        $PYBODY
a docstring that explains:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        """Spread the lumas evenly: a level's new value is its rank, found from the cumulative histogram.

        Args:
            L: lumas from 0 to 510
        Returns:
            the equalised lumas
        """
        $PYBODY
old loops in a string:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        '''
        for row in range(height):
            for col in range(width):
                counts[L[row][col]] += 1
        print "histogram is done", counts
        '''
        # plt.plot(counts, label='the histogram of the input image')
        # plt.show()
        $PYBODY
only the script is commented:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
    # read the test picture from the disk
    img = np.load('lena.npy')
    # show the result next to the original
    print(equalize_intensities(img))
only the starter's docstring with a typo mended:
  label: failed
  starter: |
    def equalize_intensities(L):
        """Take the uint16 lumas. Return the equalised lumas, or change L in place."""
  python: |
    import numpy as np
    def equalize_intensities(L):
        """Take the uint16 lumas. Return the equalized lumas, or change L in place"""
        $PYBODY
comments in Spanish:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # contamos cuántos píxeles hay de cada nivel
        # y después cada píxel busca su valor en la tabla
        $PYBODY
comments that start like statements:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # for each luma, count its pixels
        counts = np.bincount(L.ravel(), minlength=511)
        # if a level is empty it keeps the previous sum
        table = (511 * counts.cumsum() + L.size - 1) // L.size - 1
        # return the mapped image
        return table[L]
