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
forms of the student's own in the course's starter:
  label: passed
  starter: "/* Replace each luma in L with its equalised value. */\nvoid equalize_intensities(int32_t height, int32_t width, uint16_t *L) {}\n"
  c: |
    #include <stdint.h>
    /* Replace each luma in L with its equalised value. */
    /* Inputs: L, the lumas, which are counted into a histogram
       Outputs: L again, mapped through a table made from the running sum */
    $EQ {
        $BODY
    }
a form that tells the method:
  label: passed
  c: |
    #include <stdint.h>
    /* equalize_intensities
     * INPUTS: height, width, L
     * OUTPUTS: L
     * SIDE EFFECTS: none
     *
     * First I count each luma. Then a running sum turns the counts into a table,
     * and the last loop replaces every pixel by its entry.
     */
    $EQ {
        $BODY
    }
a form with a challenge note:
  label: failed
  c: |
    $LICENCE
    #include <stdint.h>
    // The functions below are the ones that you must write for this assignment.
    $BLOCK
    $EQ {
        // fill in this function
        // Replace the line below with an implementation of the algorithm.
        $BODY
    }
a register table as in assembly:
  label: passed
  c: |
    $LICENCE
    $BLOCK
    $EQ {
        // t: histogram, later the table
        // n: number of pixels
        // k: running sum
        $BODY
    }
comments in capitals:
  label: passed
  c: |
    $EQ {
        /****** COUNT THE LUMAS ******/
        /****** BUILD THE TABLE AND APPLY IT ******/
        $BODY
    }
comments that say what not to do:
  label: passed
  c: |
    $EQ {
        // do not change L until the table is done
        // end of the loop leaves k equal to n
        $BODY
    }
a commented-out loop with its own comments:
  label: failed
  c: |
    $EQ {
        // for (int i = 0; i < n; i++) {
        //     // count the pixels at or below this one
        //     for (int j = 0; j < n; j++) k += L[j] <= L[i];
        // }
        $BODY
    }
