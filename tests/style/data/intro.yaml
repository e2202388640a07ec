defaults:
  handout: >
    In this assignment you will write four functions that convert a picture between two colour spaces, find
    its edges with the Sobel kernels, and spread its intensities evenly over the whole range.

Python, a module docstring:
  label: passed
  python: |
    """Inverts a picture. Each pixel is taken from 255, so that dark areas turn light and light ones turn dark."""
    $CODE

Python, hash comments after the imports:
  label: passed
  python: |
    import numpy as np

    # We invert a picture here. Each pixel is taken from 255, so that
    # dark areas turn light and light ones turn dark.

    $CODE

Python, a string after the imports:
  label: passed
  python: |
    import numpy as np
    '''
    This program inverts a picture. Each pixel is taken from 255, so that
    dark areas turn light and light ones turn dark.
    '''
    $CODE

Python, after a shebang, a name and a date:
  label: passed
  python: |
    #!/usr/bin/env python3
    # -*- coding: utf-8 -*-
    # Name: Student A
    # Date: 3 March 2024
    # Description: makes the negative of a picture by taking every pixel from 255,
    # which numpy does for the whole array at once.
    import numpy as np
    $CODE

Python, in Chinese:
  label: passed
  python: |
    # 本程序实现图像反色：用255减去每个像素的值，使暗的区域变亮，亮的区域变暗，最后返回新的图像。

    $CODE

Python, in Spanish:
  label: passed
  python: |
    """Este programa invierte una imagen: resta cada píxel de 255 para que las zonas oscuras queden claras y viceversa."""
    $CODE

Python, in Russian:
  label: passed
  python: |
    """Программа инвертирует изображение: каждый пиксель вычитается из 255, поэтому тёмные области становятся светлыми, а светлые становятся тёмными."""
    $CODE

Python, a list of steps:
  label: passed
  python: |
    """Picture tools.

    - invert: takes each pixel from 255
    - works on whole arrays, with no loops
    - the input is never changed
    """
    $CODE

Python, added under the starter's text:
  label: passed
  starter: "\"\"\"Picture tools. Replace this text with a paragraph that says what your program does.\"\"\"\n"
  python: |
    """Picture tools. Replace this text with a paragraph that says what your program does.

    Mine makes a negative. It takes each pixel from 255, in one numpy expression, and leaves the input alone.
    """
    $CODE

Python, with a syntax error below:
  label: passed
  python: |
    """Inverts a picture. Each pixel is taken from 255, so that dark areas turn light and light ones turn dark."""
    def invert(image)
        return 255 - image

Python, nothing:
  label: failed
  python: |
    import numpy as np
    $CODE

Python, a title:
  label: failed
  python: |
    """Homework 2: picture tools."""
    $CODE

Python, a name, a course and a date:
  label: failed
  python: |
    # Name: Student A
    # Student ID: 123456789
    # Course: CSE 473 Introduction to Computer Vision and Image Processing
    # Instructor: the one who teaches on Mondays and on Wednesdays
    # Date: the third of March in the spring term

    $CODE

Python, a name and a course with no labels:
  label: failed
  python: |
    # Student A (sa123@example.edu)
    # CSE 473 Introduction To Computer Vision And Image Processing
    # Department of Computer Science and Engineering
    # University at Buffalo, Spring 2024

    $CODE

Python, the starter's text:
  label: failed
  starter: "\"\"\"Picture tools. Replace this text with a paragraph that says what your program does, how it works, and who helped you.\"\"\"\n"
  python: |
    """Picture tools. Replace this text with a paragraph that says what your program does, how it works, and who helped you."""
    $CODE

Python, the starter's text, rewrapped as hash comments and lightly edited:
  label: failed
  starter: "\"\"\"Picture tools. Replace this text with a paragraph that says what your program does, how it works, and who helped you.\"\"\"\n"
  python: |
    # Image tools. Replace this
    # text with one paragraph that explains what
    # your program does, how it really works, and who helped me.

    $CODE

Python, the handout pasted:
  label: failed
  python: |
    """In this assignment I will write four functions that convert a picture between two colour spaces, find
    its edges with the Sobel kernels, and spread its intensities evenly over the whole range."""
    $CODE

Python, commented-out code:
  label: failed
  python: |
    # import cv2
    # picture = cv2.imread("lena.png", cv2.IMREAD_GRAYSCALE)
    # for row in range(picture.shape[0]):
    #     print("this is the row that we are looking at now", row)
    # cv2.imshow("the picture before it is inverted", picture)

    $CODE

Python, only a function's docstring:
  label: failed
  python: |
    def invert(image):
        """Each pixel is taken from 255, so that dark areas turn light and light ones turn dark again."""
        return 255 - image

Python, one word many times:
  label: failed
  python: |
    # intro intro intro intro intro intro intro intro intro intro intro intro intro intro intro intro intro

    $CODE

Python, placeholder Latin:
  label: failed
  python: |
    # Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor incididunt ut labore et
    # dolore magna aliqua. Ut enim ad minim veniam, quis nostrud exercitation ullamco laboris.

    $CODE

Python, a pledge:
  label: failed
  python: |
    # I pledge that I have neither given nor received help on this homework, and that all of the code below is
    # my own work.

    $CODE

Python, remarks beside constants:
  label: failed
  python: |
    TOP = 255  # the largest value that one pixel of a picture can hold
    LOW = 0  # the smallest value that one pixel of a picture can hold
    $CODE

Python, a text file that the rubric does not allow:
  label: failed
  files: {intro.txt: "I make a negative. Each pixel is taken from 255, so that dark areas turn light and light ones turn dark."}
  python: |
    $CODE

C, a block at the top:
  label: passed
  c: |
    /* Makes a negative. Each pixel is taken from 255, so that dark areas
     * turn light and light ones turn dark. */
    #include <stdint.h>
    $CODE

C, after the includes:
  label: passed
  c: |
    #include <stdint.h>
    #include "mp6.h"

    // This MP makes a negative. Each pixel is taken from 255, so that dark areas
    // turn light and light ones turn dark.
    $CODE

C, after the includes, above a function's own header:
  label: passed
  c: |
    #include <stdint.h>
    /* I make a negative by taking each pixel from 255, so that dark areas
       turn light and light ones turn dark. */
    /* invert
     * INPUTS: count, image */
    $CODE

C, each line in its own block comment:
  label: passed
  c: |
    /* I make a negative by taking each pixel from 255,   */
    /* so that dark areas turn light and light turn dark. */

    $CODE

C, after a licence, in the same comment:
  label: passed
  c: |
    /*
     * Copyright (c) 2020 Student A
     * Permission is hereby granted, free of charge, to any person obtaining a copy of this software, to deal
     * in it without restriction.
     *
     * The code makes a negative. Each pixel is taken from 255, so that dark areas turn light and light ones dark.
     */
    $CODE

C, in Japanese:
  label: passed
  c: |
    // このプログラムは画像の色を反転します。各画素を255から引くことで、暗い部分が明るくなります。
    $CODE

C, in a text file:
  label: passed
  settings: {text_file: true}
  files: {intro.txt: "I make a negative. Each pixel is taken from 255, so that dark areas turn light and light ones turn dark."}
  c: |
    $CODE

C, in a README:
  label: passed
  settings: {text_file: true}
  files: {README: "I make a negative. Each pixel is taken from 255, so that dark areas turn light and light ones turn dark."}
  c: |
    $CODE

C, short, where the rubric asks for little:
  label: passed
  settings: {words: 5}
  c: |
    // Makes the negative of a grey picture.
    #include <stdint.h>
    $CODE

C, the MIT licence:
  label: failed
  c: |
    /* MIT License
     *
     * Copyright (c) 2020 Student A
     *
     * Permission is hereby granted, free of charge, to any person obtaining a copy of this software and associated
     * documentation files (the "Software"), to deal in the Software without restriction.
     *
     * The above copyright notice and this permission notice shall be included in all copies or substantial
     * portions of the Software.
     *
     * THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED. IN NO EVENT SHALL THE
     * AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY.
     */
    $CODE

C, the GPL's notice:
  label: failed
  c: |
    // This program is free software: you can redistribute it and/or modify it under the terms of the GNU General
    // Public License as published by the Free Software Foundation, either version 3 of the License, or (at your
    // option) any later version.
    //
    // This program is distributed in the hope that it will be useful, but WITHOUT ANY WARRANTY; without even the
    // implied warranty of MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE. See the GNU General Public License
    // for more details.
    #include <stdint.h>
    $CODE

C, only the first function's header:
  label: failed
  c: |
    #include <stdint.h>

    /* invert -- makes the negative of a picture, in place, one pixel at a time
     * INPUTS: count, the number of pixels; image, the pixels themselves
     * OUTPUTS: image */
    $CODE

C, a licence file and an empty text file:
  label: failed
  settings: {text_file: true}
  files: {LICENSE.txt: "Anyone may use the files in this folder for any purpose at all, for ever, and with no need to ask.", intro.txt: ""}
  c: |
    $CODE

C, the handout as the text file:
  label: failed
  settings: {text_file: true}
  files: {notes.txt: "In this assignment you will write four functions that convert a picture between two colour spaces, find its edges with the Sobel kernels, and spread its intensities evenly over the whole range."}
  c: |
    $CODE

C, text in a string:
  label: failed
  c: |
    const char* about = "// I make a negative by taking each pixel from 255, so that dark areas turn light and light dark.";
    $CODE

C, an old function commented out:
  label: failed
  c: |
    /*
    void invert(int count, int* image) {
        // walk over every pixel of the picture from the first one to the last one and flip it
        for (int index = 0; index < count; index++)
            image[index] = 255 - image[index];
    }
    */
    #include <stdint.h>
    $CODE

C, at the end of the file:
  label: review
  c: |
    $CODE
    // This program makes a negative. Each pixel is taken from 255, so that dark areas turn light and light dark.

C, straight above the function, about either:
  label: review
  c: |
    #include <stdint.h>
    // Each pixel is taken from 255, so that dark areas turn light and light ones turn dark again.
    $CODE

C, inside a course's licence header:
  label: passed
  starter: "/* tab:8\n *\n * mp6.c - skeleton for image tools\n *\n * \"Copyright (c) 2009 by the course staff.\"\n *\n * Anyone may copy this file for teaching, provided that these two paragraphs appear in all copies.\n *\n * Version: 1\n */\n"
  c: |
    /* tab:8
     *
     * mp6.c - skeleton for image tools
     *
     * "Copyright (c) 2009 by the course staff."
     *
     * Anyone may copy this file for teaching, provided that these two paragraphs appear in all copies.
     *
     * Version: 1
     * In this MP I convert every pixel to hue, saturation and luma, then find the edges and equalize the picture.
     */
    #include "mp6.h"
    $CODE

C, straight above the first function, about the whole:
  label: passed
  c: |
    #include "mp6.h"
    /* We implement colour conversion in both directions, edge detection with the Sobel kernels, and finally
     * histogram equalization, which uses a lookup table to save time. */
    $CODE

C, the file's inputs and outputs:
  label: passed
  c: |
    /* Image negative. Reads the pixels one at a time and replaces each with its distance from white.
     * Inputs: an array of grey values. Outputs: the same array, changed. */
    $CODE

C, in capitals:
  label: passed
  c: |
    // THIS PROGRAM MAKES A NEGATIVE BY TAKING EACH PIXEL FROM 255 SO THAT DARK AREAS TURN LIGHT AND BACK
    $CODE

C, on the same line as the partners:
  label: passed
  c: |
    // partners: sa1, sb2. This program makes a negative by taking each pixel from 255, so that dark areas turn light.
    $CODE

C, Doxygen:
  label: passed
  c: |
    /**
     * @file main.c
     * @author Student A
     * @brief Makes a negative by taking each pixel from 255, so that dark areas turn light and light ones dark.
     */
    #include <stdint.h>
    $CODE

C, in a box:
  label: passed
  c: |
    /*************************************************
     ** Makes a negative by taking each pixel from  **
     ** 255, so that dark areas turn light and the  **
     ** light ones turn dark.                       **
     *************************************************/
    #include <stdint.h>
    $CODE

C, after constants and prototypes:
  label: passed
  c: |
    #include <stdint.h>
    #define WHITE 255
    void invert(int count, int* image);

    /* Introduction: I make a negative by taking each pixel from 255, so that dark areas turn light. */

    $CODE

C, in Chinese, with terms in English:
  label: passed
  c: |
    /* 实现RGB与HSL之间的转换, 用Sobel算子计算梯度, 并用查找表完成直方图均衡化(0-510)。 */
    #include <stdint.h>
    $CODE

Python, with the word software in it:
  label: passed
  python: |
    """This software makes a negative by taking each pixel from 255, so that dark areas turn light again."""
    $CODE

Python, a name and a sentence in one:
  label: passed
  python: |
    """My name is Student A and this program makes a negative by taking each pixel from 255, so dark turns light."""
    $CODE

Python, after a field named File:
  label: passed
  python: |
    """
    File: main.py makes a negative by taking each pixel from 255, so that dark areas turn light and light ones dark.
    """
    $CODE

Python, the Apache notice:
  label: failed
  python: |
    # Copyright 2020 Student A
    #
    # Licensed under the Apache License, Version 2.0 (the "License");
    # you may not use this file except in compliance with the License.
    # You may obtain a copy of the License at
    #
    #     http://www.apache.org/licenses/LICENSE-2.0
    #
    # Unless required by applicable law or agreed to in writing, software
    # distributed under the License is distributed on an "AS IS" BASIS,
    # WITHOUT WARRANTIES OR CONDITIONS OF ANY KIND, either express or implied.
    # See the License for the specific language governing permissions and
    # limitations under the License.
    $CODE

C, a BSD notice:
  label: failed
  c: |
    /* Redistribution and use in source and binary forms, with or without modification, are permitted provided
     * that the following conditions are met:
     *
     * 1. Redistributions of source code must retain the above copyright notice, this list of conditions and
     *    the following disclaimer.
     * 2. Neither the name of the University nor the names of its contributors may be used to endorse or promote
     *    products derived from this software without specific prior written permission.
     */
    #include <stdint.h>
    $CODE

C, a university's notice:
  label: failed
  c: |
    /* Permission to use, copy, modify, and distribute this software and its documentation for any purpose,
     * without fee, and without written agreement is hereby granted.
     *
     * IN NO EVENT SHALL THE AUTHOR OR THE UNIVERSITY BE LIABLE TO ANY PARTY FOR DAMAGES.
     *
     * THE SOFTWARE PROVIDED HEREUNDER IS ON AN "AS IS" BASIS, AND NEITHER THE AUTHOR NOR THE UNIVERSITY HAS ANY
     * OBLIGATION TO PROVIDE MAINTENANCE, SUPPORT, UPDATES, ENHANCEMENTS, OR MODIFICATIONS.
     *
     * Author:        Student A
     * Creation Date: Sun Jul 12 2009
     * History:
     *      SA  1   Sun Jul 12 12:00:00 2009
     *              First written.
     */
    #include <stdint.h>
    $CODE

Python, an editor's header:
  label: failed
  python: |
    # -*- coding: utf-8 -*-
    """
    Created on Tue Oct  3 21:14:02 2017

    @author: student
    """
    $CODE

Python, Colab's header:
  label: failed
  python: |
    """sobel.ipynb

    Automatically generated by Colaboratory.

    Original file is located at
        https://colab.research.example.com/drive/1aB-cD_eF/view/of/the/note/book
    """
    $CODE

Python, a to-do over several lines:
  label: failed
  python: |
    # TODO: write an introduction paragraph here before handing in, which should say what
    # the program does and how it does it, and list the names of all of the people who helped me out

    $CODE

C, labels on the includes:
  label: failed
  c: |
    // for the fixed width integer types
    #include <stdint.h>
    // for the absolute value of a number
    #include <stdlib.h>
    // for printing while I look for bugs
    #include <stdio.h>
    $CODE

C, only a helper's header:
  label: failed
  c: |
    #include <stdint.h>

    // Returns the largest of three numbers, which is needed for both the luma and the chroma of a pixel.
    static int max3(int a, int b, int c) { return a > b && a > c ? a : b > c ? b : c; }
    $CODE

C, a course's header that is not in the starter:
  label: failed
  c: |
    /*									tab:8
     *
     * mp6.c - picture tools
     *
     * "Copyright (c) 2018 by Student A. Example, and Student B. Example."
     *
     * Permission to use, copy, modify, and distribute this software is hereby granted.
     *
     * Author:	    Student A, Student B
     * Version:	    1
     * Creation Date:   12 October 2018
     * Filename:	    mp6.c
     * History:
     *	SA	1	12 October 2018
     *		First written.
     *	SB	2	14 October 2018
     *		Added the comments.
     */
    #include <stdint.h>
    $CODE

C, line comments straight above the starter's header:
  label: passed
  starter: "#include <stdint.h>\n/* Make the negative of the picture. */\nvoid invert(int count, int* image) {}\n"
  c: |
    #include <stdint.h>
    // Each pixel is taken from 255, so that dark areas turn light and light ones turn dark again.
    /* Make the negative of the picture. */
    $CODE

C, with formulas in it:
  label: passed
  c: |
    /* Converts RGB to HSL using L = M + N and C = M - N, where M = max(R, G, B).
     * Gradients use Kx and Ky; equalisation computes table[x] once for each level and then looks it up. */
    #include <stdint.h>
    $CODE

Python, in German, after a future import:
  label: passed
  python: |
    from __future__ import division
    # Dieses Programm erzeugt das Negativ eines Bildes. Dazu wird jeder Pixelwert von 255 abgezogen, sodass dunkle Stellen hell werden.
    import numpy as np
    $CODE

Python, straight above a constant:
  label: passed
  python: |
    import numpy as np
    # This program makes a negative. Each pixel is taken from 255, so that dark areas turn light and light dark.
    WHITE = 255
    $CODE

C, a README that describes the program and what came with it:
  label: review
  course: filters
  settings: {text_file: true}
  files: {README: "The program blurs a picture with a Gaussian filter, or pixelates it by averaging blocks of pixels.\n\nThe PNG code is already provided."}
  c: |
    int getRadius(double sigma) { return ceil(3 * sigma); }

C, a README that describes the program and lists the course's files:
  label: review
  course: filters
  settings: {text_file: true}
  files: {README: "The program blurs a picture with a Gaussian filter, or pixelates it by averaging blocks of pixels.\n\nmain.c - the driver\nlodepng.c - PNG files"}
  c: |
    int getRadius(double sigma) { return ceil(3 * sigma); }
