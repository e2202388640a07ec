defaults:
  course: hsl
  snippets:
    EQ: void equalize_intensities(int32_t height, int32_t width, uint16_t *L)
    SOBEL: void compute_sobel_kernels(int32_t height, int32_t width, const uint16_t *L, int32_t *Gx, int32_t *Gy)
    BODY: |
      int64_t t[511] = {0}, n = height * width, k = 0;
      for (int i = 0; i < n; i++)
          t[L[i]]++;
      for (int i = 0; i < 511; i++) {
          k += t[i];
          t[i] = up(511 * k, n) - 1;
      }
      for (int i = 0; i < n; i++)
          L[i] = t[L[i]];
    PYBODY: |
      counts = np.bincount(L.ravel(), minlength=511)
      below = counts.cumsum()
      table = up(511 * below, L.size) - 1
      return table[L]

a library header of prototypes:
  label: failed
  files:
    png.h: |
      /* Decodes a picture from memory into a buffer that the caller frees. */
      unsigned decode(unsigned char **out, const unsigned char *in);
      /* Gives the text of an error code, in English. */
      const char *error_text(unsigned code);
  c: |
    #include "png.h"
    $EQ {
        $BODY
    }
a licensed header whose function is called:
  label: failed
  files:
    arith.h: |
      /* Copyright 2011 The Arith Authors. */
      /* Divides and rounds towards positive infinity, for positive operands. */
      static long up(long a, long b) {
          long q = a / b;   /* the quotient, rounded down */
          long r = a % b;   /* what is left over */
          if (r) q++;       /* any remainder rounds it up */
          if (b < 0) q--;
          if (a < 0) q--;
          return q;
      }
  c: |
    #include "arith.h"
    $EQ {
        $BODY
    }
another edition of the course's header:
  label: failed
  files:
    include/MP6.h: |
      /* Spreads the lumas of a picture evenly over their whole range, in place. */
      void equalize_intensities(int32_t height, int32_t width, uint16_t *L);
      #define LEVELS 511 /* the sum of two bytes has this many values */
  c: |
    #include "include/MP6.h"
    $EQ {
        $BODY
    }
a course's Python helpers:
  label: failed
  files:
    utils.py: |
      """Helpers for the lab. You do not need to modify this file."""
      def up(a, b):
          # Negating twice turns floor division into ceiling division.
          negated = -a
          # This works on arrays as well as on plain numbers.
          quotient = negated // b
          return -quotient
  python: |
    import numpy as np
    from utils import up
    def equalize_intensities(L):
        $PYBODY
a vendored module:
  label: failed
  files:
    vendor/maths.py: "def up(a, b):\n    # Negating twice turns floor division into ceiling division.\n    c = -a\n    d = c // b\n    e = -d\n    return e\n"
  python: |
    import numpy as np
    from vendor.maths import up
    def equalize_intensities(L):
        $PYBODY
an unsigned helper module with all the comments:
  label: review
  files:
    maths.py: "def up(a, b):\n    # Negating twice turns floor division into ceiling division.\n    c = -a\n    d = c // b\n    e = -d\n    return e\n"
  python: |
    import numpy as np
    from maths import up
    def equalize_intensities(L):
        $PYBODY
own comments beside an uncommented library:
  label: passed
  files:
    arith.h: |
      /* Public domain. */
      static long up(long a, long b) {
          long q = a / b; long r = a % b; long s = 0; long t = 0; long u = 0;
          if (r) q++;
          if (b < 0) q--;
          if (a < 0) q--;
          if (s) q--;
          if (t) q--;
          return q + u;
      }
  c: |
    #include "arith.h"
    $EQ {
        // count each luma, then turn the counts into a table
        $BODY
    }
the work is in the student's second file:
  label: passed
  files:
    work.py: "import numpy as np\ndef equalize_intensities(L):\n    # count each luma, then rank it\n    below = np.bincount(L.ravel()).cumsum()\n    return (511 * below // L.size)[L]\n"
  python: |
    from work import equalize_intensities
an editor's notice in both of the student's files:
  label: passed
  files:
    steps.h: |
      //  Copyright © 2019 Student A. All rights reserved.
      static void stretch(int n, uint16_t *L) {
          // the brightest pixel sets the scale for all the others
          int top = 1;
          for (int i = 0; i < n; i++) if (L[i] > top) top = L[i];
          for (int i = 0; i < n; i++) L[i] = L[i] * 510 / top;
      }
  c: |
    //  Copyright © 2019 Student A. All rights reserved.
    #include "steps.h"
    $EQ { stretch(height * width, L); }

write your function:
  label: failed
  c: |
    $EQ {
        /*Write your function here*/
        $BODY
    }
an order with no your:
  label: failed
  c: |
    $EQ {
        // Add the code that equalises the picture below
        $BODY
    }
markers round the answer:
  label: failed
  c: |
    $EQ {
        /* ==== STUDENT SECTION BEGINS ==== */
        /* ==== STUDENT SECTION ENDS ==== */
        $BODY
    }
a lab's at signs:
  label: failed
  c: |
    $EQ {
        //@@ Build the histogram of the picture
        //@@ Apply the correction to each pixel
        $BODY
    }
a to-do with the course's name:
  label: failed
  c: |
    $EQ {
        // CS101 TODO: build the table and apply it to every pixel
        $BODY
    }
edit between the lines:
  label: failed
  c: |
    $EQ {
        // ---- only make changes between these two lines ----
        $BODY
    }
a stub's excuse:
  label: failed
  c: |
    $EQ {
        // This is only here to keep the compiler quiet; delete it once you have started.
        $BODY
    }
not yet written:
  label: failed
  c: |
    $EQ {
        /* Not implemented yet */
        
        /* To be completed by the student */
        $BODY
    }
a pointer to the handout:
  label: failed
  c: |
    $EQ {
        // See the assignment page for details.
        $BODY
    }
a placeholder in Chinese:
  label: failed
  c: |
    $EQ {
        // 请在此处添加代码，完成直方图均衡化
        $BODY
    }
a placeholder in French:
  label: failed
  c: |
    $EQ {
        /* Écrivez votre code ici */
        $BODY
    }
a placeholder in German:
  label: failed
  c: |
    $EQ {
        // Hier bitte die Lösung einfügen
        $BODY
    }
a placeholder in Russian:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # Напишите ваш код здесь
        $PYBODY
a notebook's solution marks:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        ### BEGIN SOLUTION
        
        ### END SOLUTION
        $PYBODY
replace the pass:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # Replace the pass statement with a working version
        $PYBODY
an order in a docstring:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        """Fill in the body of this function so that the tests pass."""
        $PYBODY
leave to delete:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # delete this line and start coding
        $PYBODY
a boxed to-do:
  label: failed
  python: |
    import numpy as np
    def equalize_intensities(L):
        ##########################################################
        # TODO: Equalise the lumas with a cumulative histogram.  #
        # You should not use any loops in your implementation.   #
        ##########################################################
        $PYBODY
a template's hint:
  label: review
  python: |
    import numpy as np
    def equalize_intensities(L):
        # Hint: np.bincount counts how often each level occurs
        $PYBODY
a template's steps, or the student's:
  label: review
  c: |
    $EQ {
        // Compute the histogram here
        
        // Apply the table to the pixels here
        $BODY
    }
a placeholder, and the student's words under it:
  label: passed
  c: |
    $EQ {
        // Write your function here
        // count the lumas, sum the counts, and look each pixel up
        $BODY
    }
a placeholder, and the student's words elsewhere:
  label: passed
  c: |
    $EQ {
        /* Your solution goes here */
        
        // t starts as the histogram and ends as the table
        $BODY
    }
orders that the student gives the machine:
  label: passed
  c: |
    $EQ {
        // add one to the bin of each pixel
        // write the new luma back into the array
        $BODY
    }
a comment that begins with fill in:
  label: passed
  c: |
    $EQ {
        // fill in the table from the running sum
        $BODY
    }
a comment that begins with replace:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # replace each luma with its rank
        $PYBODY
a comment with here in it:
  label: passed
  c: |
    $EQ {
        // 64 bits are needed here, as the product overflows
        $BODY
    }
a comment about this function:
  label: passed
  c: |
    $EQ {
        // this function spreads the lumas over the whole range
        $BODY
    }
a comment with you in it:
  label: passed
  python: |
    import numpy as np
    def equalize_intensities(L):
        # you get the rank of a level from the running sum
        $PYBODY
a comment on what is complete:
  label: passed
  c: |
    $EQ {
        // once the histogram is complete, the code below turns it into a table
        $BODY
    }
a placeholder in an unknown language, also left in a stub:
  label: failed
  c: |
    $SOBEL {
        /* Kirjoita ratkaisusi tähän kohtaan, kiitos */
    }
    $EQ {
        /* Kirjoita ratkaisusi tähän kohtaan, kiitos */
        $BODY
    }
another template's plain headers, also above a stub:
  label: failed
  c: |
    /* Finds the horizontal and vertical gradients of the luma plane. */
    $SOBEL {
        /* Write your function here */
    }
    /* Spreads the lumas of the picture evenly over their whole range. */
    $EQ {
        /* Write your function here */
        $BODY
    }
a docstring beside another template's placeholder:
  label: review
  python: |
    import numpy as np
    def equalize_intensities(L):
        """Spread the lumas evenly over their whole range, and return them."""
        # YOUR CODE HERE
        $PYBODY
the student's own headers, and a remark in a skipped function:
  label: passed
  c: |
    $SOBEL {
        // ran out of time
    }
    /* Counts the lumas, makes a table from the running sum, and maps each pixel. */
    $EQ {
        $BODY
    }
