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
a licence from another template and nothing else:
  label: failed
  c: |
    $LICENCE
    #include <stdint.h>
    $BLOCK
    $EQ {
        $BODY
    }
a paragraph between the licence and the includes:
  label: passed
  c: |
    $LICENCE
    // In this MP I convert pictures between RGB and HSL, find edges with the Sobel
    // kernels, and equalize the luma with a lookup table that is built from a histogram.
    // partners: none
    #include <stdint.h>
    $BLOCK
    $EQ {
        $BODY
    }
a paragraph after the includes and defines:
  label: passed
  c: |
    $LICENCE
    #include <stdint.h>
    #define MAX(a,b) ((a)>(b)?(a):(b))

    /* INTRO: this program do image process. first it count how many pixel have each luma,
    then it make table for new luma, at last every pixel look the table. */

    $BLOCK
    $EQ {
        $BODY
    }
a paragraph inside the licence's own comment:
  label: passed
  c: |
    /*
     * Copyright (c) 2018 by the course staff.
     * Permission to use, copy, modify, and distribute this software for any purpose is hereby granted,
     * provided that the above copyright notice appears in all copies.
     *
     * Author: Student A
     * Introduction: The four functions here change an image from RGB to HSL and back, work out
     *   the gradients, and stretch the contrast. I walk the pixels in one flat loop.
     */
    $EQ {
        $BODY
    }
a paragraph after the prototypes of helpers:
  label: passed
  c: |
    #include <stdint.h>
    static int max3(int a, int b, int c);
    static int min3(int a, int b, int c);
    /*
    This file holds my solution to MP6. It turns colours into hue, saturation and luma,
    and makes dull images clearer by histogram equalization using one array.
    */

    $BLOCK
    $EQ {
        $BODY
    }
a paragraph in Chinese:
  label: passed
  c: |
    $LICENCE
    // 本程序实现图像的RGB与HSL互相转换，用Sobel算子计算梯度，
    // 并通过直方图和查找表对亮度进行均衡化处理。
    $EQ {
        $BODY
    }
a template's instruction to write one:
  label: failed
  c: |
    $LICENCE
    /*
     * Write your introductory paragraph here. Be sure to describe what your code does
     * and how you approached the problem, or you will lose points.
     */
    $EQ {
        $BODY
    }
a banner of name, course and date:
  label: failed
  c: |
    /*********************************************************
     *  Name: Student A            NetID: studenta2
     *  Course: ECE 220 Computer Systems and Programming, Fall 2021
     *  Lab section: Friday 10 am      Instructor: Professor B
     *  Assignment: Machine Problem 6    Due date: November 3, 2021
     *********************************************************/
    $EQ {
        $BODY
    }
an honour pledge only:
  label: failed
  c: |
    /* I pledge on my honor that I have neither given nor received any unauthorized aid on this
       assignment, and that all of the work that I am submitting is my own. */
    $EQ {
        $BODY
    }
only a function's block at the top:
  label: failed
  c: |
    #include "mp6.h"

    $BLOCK
    $EQ {
        $BODY
    }
a template's note on helpers and headers:
  label: failed
  c: |
    $LICENCE
    #include <stdint.h>
    /*
     * You may add your own helper functions to this file. Do not change the signatures of the
     * functions below, and do not modify any of the other files that we have given to you.
     */

    $BLOCK
    $EQ {
        $BODY
    }
an old attempt commented out at the top:
  label: failed
  c: |
    // int find_max(int red, int green, int blue) {
    //     if (red >= green && red >= blue) return red;
    //     else if (green >= red && green >= blue) return green;
    //     else return blue;
    // }
    $EQ {
        $BODY
    }
a list of what each function does:
  label: passed
  c: |
    /* MP6
     * 1. convert_RGB_to_HSL: finds max and min of a pixel, then hue and saturation
     * 2. convert_HSL_to_RGB: goes back using a switch on the hue sector
     * 3. compute_sobel_kernels: gradients of the inner pixels
     * 4. equalize_intensities: histogram, then lookup table
     */
    $EQ {
        $BODY
    }
Doxygen tags with a real description:
  label: passed
  c: |
    /**
     * @file mp6.c
     * @author Student A
     * @brief Colour conversion and contrast.
     * @details Counts the lumas of an image, turns the counts into a table, and then maps
     *          each pixel through it so that the values are spread evenly.
     * @copyright Copyright (c) 2021
     */
    $EQ {
        $BODY
    }
an editor's header:
  label: failed
  python: |
    #!/usr/bin/env python3
    # -*- coding: utf-8 -*-
    """
    Created on Tue Oct  3 21:14:07 2017

    @author: studenta
    """
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
Colab's header:
  label: failed
  python: |
    # -*- coding: utf-8 -*-
    """hw1_final.ipynb

    Automatically generated by Colaboratory.

    Original file is located at
        https://example.com/drive/1AbC
    """
    # This Python 3 environment comes with many helpful analytics libraries installed
    # For example, here's several helpful packages to load
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
a string after the imports:
  label: passed
  python: |
    import numpy as np
    import matplotlib.pyplot as plt
    '''
    Homework 1. I equalize the picture by counting each luma with bincount, adding the counts up
    and indexing the resulting table with the whole image.
    '''
    def equalize_intensities(L):
        $PYBODY
written under the starter's prompt:
  label: passed
  starter: |
    """Replace this text with a paragraph of your own: what the program does, and how."""
  python: |
    """Replace this text with a paragraph of your own: what the program does, and how."""
    # The program makes dark photos easier to see. It builds a histogram,
    # and uses it to give each brightness a new value.
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
the handout's first paragraph pasted in:
  label: failed
  handout: |
    Red, green and blue mix a pixel's brightness with its colour. You will pull the two apart into hue, saturation and
    luma, put them together again, and work on the luma alone: to find edges, and to bring out contrast.
  python: |
    # Red, green and blue mix a pixel's brightness with its colour. You will pull the two
    # apart into hue, saturation and luma, put them together again, and work on the luma
    # alone: to find edges, and to bring out contrast.
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
a title only:
  label: failed
  python: |
    # HSL homework - histogram equalization
    # Student A
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
a paragraph that speaks of versions and permission:
  label: passed
  python: |
    # This version of my program equalizes an image without any library help. With the TA's
    # permission I use numpy to copy and modify the luma array, one table lookup for each pixel.
    import numpy as np
    def equalize_intensities(L):
        $PYBODY
a text file beside the code:
  label: passed
  settings: {text_file: true}
  files:
    Intro Paragraph.txt: "Student A\r\nMy program blurs a picture by sliding a Gaussian filter over it, and pixelates by averaging blocks. The edges were the hardest part.\r\n"
  c: |
    #include "functions.h"
    $EQ {
        $BODY
    }
a build file beside the code:
  label: failed
  settings: {text_file: true}
  files:
    CMakeLists.txt: "# For more information about using CMake with this project, read the documentation that came with your editor and see the examples\ncmake_minimum_required(VERSION 3.10)\nproject(mp6)\n"
  c: |
    #include "functions.h"
    $EQ {
        $BODY
    }
a paragraph that speaks to its reader:
  label: passed
  c: |
    /* Give this program an image and you get it back with better contrast. You can call the functions
       in any order, because I keep the histogram in a local array and rebuild it on each call. */
    $EQ {
        $BODY
    }
