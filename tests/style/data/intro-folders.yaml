defaults:
  course: filters
  settings: {text_file: true}
  cpp: |
    #include "functions.h"
    int getRadius(double sigma) { return ceil(3 * sigma); }
  snippets:
    RADIUS: "int getRadius(double sigma) { return ceil(3 * sigma); }"

a README that sets the task:
  label: failed
  files:
    README.md: |
      # MP 6: image filters

      In this machine problem you will blur, pixelate and sketch PNG pictures. The picture is held as four arrays.

      A Gaussian filter is a square of weights that fall off with the distance from the centre. Convolving a picture
      with it replaces each pixel by a weighted mean of its neighbours.

      Only functions.c will be graded. Commit your work by 10 pm on Thursday.
a README that lists the files and how to build them:
  label: failed
  files:
    README: |
      Files in this directory:
      main.c - reads the arguments and calls the chosen filter on the picture
      functions.c - the filter functions
      imageData.c - splits a PNG picture into red, blue, green and alpha
      lodepng.c - decodes and encodes PNG pictures

      To compile, type make. To run: ./mp6 in.png out.png 1 2.5
a README of modes and arguments:
  label: failed
  files:
    README.txt: |
      Usage: ./mp6 <input> <output> <mode> [sigma] [pixelY] [pixelX]

      mode 0: Gaussian blur
      mode 1: pixelate
      mode 2: pencil sketch

      Run ./test to compare your functions with the gold version. If your output differs, the tester prints the first
      wrong pixel. You should get no warnings.
a handout in the imperative:
  label: failed
  files:
    mp6.txt: |
      Implement getRadius, which gives the reach of a Gaussian. Then complete calculateGausFilter so that the weights sum to one.
      Write a function that convolves every channel but alpha with the filter. Do not modify main.c.
a handout that speaks of students:
  label: failed
  files:
    README.md: |
      This assignment introduces two-dimensional arrays through image filters. Students will compute a Gaussian kernel
      and convolve a picture with it.

      Each student works alone. The pixelate function is worth 30 points, and the pencil sketch is a challenge.
a teacher who says I:
  label: failed
  files:
    README.md: |
      I have put some test pictures in Images. Your job is to make the blur and the pixelate filter match them.
      You will need to clamp each pixel. Your code must compile with no warnings. You may not use global variables.
a handout with questions:
  label: failed
  files:
    FAQ.md: |
      How do I find the radius of the Gaussian filter from sigma?
      You should round three times sigma up. What do I do with pixels outside the picture? Your function must treat them as zero.
a course README in Chinese:
  label: failed
  files:
    README.md: |
      # 实验六 图像滤波

      本实验中你需要实现高斯模糊、卷积和马赛克三个函数，并在给定的图片上测试。请完成 functions.c 中的全部函数，请勿修改其他文件。截止时间为周五晚上十点。
a course README in Spanish:
  label: failed
  files:
    LEEME.txt: |
      En esta práctica debes implementar un filtro gaussiano y la convolución de una imagen. Tienes que entregar solo el archivo functions.c.
      La fecha de entrega es el viernes.
the handout itself under another name:
  label: failed
  files:
    notes.md: |
      Blurring, sharpening and embossing are all one operation with different weights. You will write that operation, the
      weights for a blur, and a mosaic effect. Five challenges, for extra credit, end in a filter that draws in pencil.
a marker's grade file:
  label: failed
  files:
    grade.txt: |
      The Gaussian filter is right and the convolution clamps as it should, but pixelate divides the edge blocks by the whole area.
a marker's sheet under the assignment's name:
  label: failed
  files:
    mp6_report.txt: |
      getRadius: 5/5
      calculateGausFilter: 10/10
      convolveImage: 30/35
      pixelate: 0/30

      The alpha channel is convolved along with the colours, and the blocks at the right edge of the picture are never written.
a marker's remarks with deductions:
  label: failed
  files:
    comments.txt: |
      -5 no intro paragraph
      -2 the filter loop reads one pixel past the edge of the picture
      Otherwise nice work on the convolution and the Gaussian weights, which match the gold pictures exactly.
a marker who writes in the first person:
  label: failed
  files:
    TA_notes.txt: |
      I ran your program on the test pictures and the blur looks right. You forgot to copy alpha in convolveImage, so I took
      3 points off. Your pixelate function is fine. Good job overall.
a tester's log:
  label: failed
  files:
    run1.txt: |
      Testing getRadius with sigma 2.5 ... passed
      Testing calculateGausFilter with sigma 1 ... passed
      Testing convolveImage on the small picture ... FAILED at pixel 12
      Testing pixelate with blocks of 4 by 4 ... passed
a picture library's README in its folder:
  label: failed
  files:
    pnglib/README.md: "Reads and writes PNG pictures, with an alpha channel or without, and converts each pixel between grey and colour."
a picture library's README beside the code:
  label: failed
  files:
    README.md: |
      # tinypic

      tinypic is a small image library that decodes PNG pictures to red, green, blue and alpha pixels. It has no dependencies.

      Bug reports and pull requests are welcome.
a README about the whole repository:
  label: failed
  files:
    README.md: |
      # Coursework

      These are the machine problems that I did for my second programming course, in the spring of my first year. Please do not copy them.
a README about another assignment:
  label: failed
  files:
    README.md: "My program solves a sudoku by backtracking. It tries each digit in the first free cell, and undoes the move when it reaches a dead end."
an apology:
  label: failed
  files:
    README.txt: "Sorry that this is late. I was sick for most of the week and got an extension from the professor. It took me about nine hours in all."
a hosting site's README:
  label: failed
  files:
    README.md: |
      # mp6

      ## Getting started

      To make it easy for you to get started, here is a list of next steps. Create or upload files, invite your team, and set up a pipeline.
an invitation left empty:
  label: failed
  files:
    intro.txt: "Write your introductory paragraph in this file. It should say what the blur, convolution and pixelate functions do, and how you went about them."
credits for the test pictures:
  label: failed
  files:
    Images/about.txt: "The pictures in this folder were taken on the campus in autumn, and scaled to 512 pixels so that the blur filter runs quickly."

the student's README in the first person:
  label: passed
  files:
    README.md: |
      # MP6

      I build a Gaussian filter from sigma and slide it over the picture, skipping whatever falls outside. For pixelate I average each block.
the student's README with no I in it:
  label: passed
  files:
    README: "This program blurs a picture by convolving it with a normalised Gaussian filter. It can also pixelate the picture, by replacing each block with its mean colour."
the student's README with build steps:
  label: passed
  files:
    README.md: |
      # Image filters

      The program applies a Gaussian blur or a mosaic to a PNG. The blur multiplies each neighbourhood by the filter and clamps the sum.

      ## Building

      ```
      make
      ./mp6 in.png out.png 0 2
      ```
      You will need g++ to compile it.
the student's README by two partners:
  label: passed
  files:
    README.txt: |
      Partners: Student A, Student B

      In this MP we implemented convolution and pixelation. We used four nested loops for the filter, and we checked the bounds of every pixel.
the student's README that speaks to its reader:
  label: passed
  files:
    README.md: "Give it a picture and a sigma, and you get a blurred picture back. I compute the Gaussian weights once and then convolve red, green and blue with them."
the student's README with a kernel and a date:
  label: passed
  files:
    README.txt: |
      Student A
      3/14/2014

      My convolution takes any square filter, such as the box blur whose weights are all 1/9
      or the Gaussian, and treats pixels beyond the border as black.
the student's README that owns up to a fault:
  label: passed
  files:
    README.md: |
      My code computes the Gaussian filter and convolves the image with it, one channel at a time. Pixelate works only when the blocks divide the image evenly.

      Test 1 passed
      Test 2 failed

      Sorry, I ran out of time for the pencil sketch.
the student's paragraph where the course asks for it:
  label: passed
  files:
    README.md: |
      In this MP you will write image filters. You must not change main.c. Your code is due on Friday.

      ## Your introduction

      I made a Gaussian filter from the formula and normalised it, and then I convolved each colour plane of the picture with it.
the student's paragraph added to the known handout:
  label: passed
  files:
    README.md: |
      # filters: Gaussian blur, convolution, pixelation and a pencil sketch

      Blurring, sharpening and embossing are all one operation with different weights. You will write that operation, the
      weights for a blur, and a mosaic effect. Five challenges, for extra credit, end in a filter that draws in pencil.

      My solution loops over the pixels and, for each, over the filter. I clamp the sum at the end and copy alpha as it is.
the student's text beside a marker's:
  label: passed
  files:
    grade.txt: "Functionality: 70/80\nStyle: 20/20\n"
    intro.txt: "Blurs an image with a Gaussian filter, whose radius is three sigmas, and pixelates it by giving each block the average of its pixels."
the student's text under their own name:
  label: passed
  files:
    student_a.txt: "For this MP I wrote functions that blur and pixelate an image. The hard part was keeping the filter inside the picture at the edges."
the student's README in Chinese:
  label: passed
  files:
    README.md: "我先根据 sigma 算出半径和高斯权重，再对每个像素做卷积，超出边界的像素按零处理。马赛克则对每一块求平均值。"
the student's README in Spanish:
  label: passed
  files:
    README.txt: "Mi programa calcula un filtro gaussiano y lo aplica a cada píxel de la imagen. Para pixelar, promedio los valores de cada bloque."
the student's report in a folder:
  label: passed
  files:
    docs/report.md: "The blur is a convolution with a Gaussian filter whose weights sum to one. Pixels outside the picture count as zero, so the edges come out darker."
the student's README that lists their functions:
  label: passed
  files:
    README.md: |
      - getRadius: rounds three times sigma up
      - calculateGausFilter: fills the filter and divides by its sum
      - convolveImage: weights the neighbours of each pixel, then clamps
      - pixelate: averages each block
a summary that either could have written:
  label: review
  files:
    README.md: "Implement a Gaussian blur, a general convolution and a pixelate filter for PNG pictures that are held as four separate planes of bytes."

another template's description of the task:
  label: failed
  cpp: |
    /* MP6: image filters
     *
     * In this file you will implement a Gaussian blur and a pixelate filter. Each picture comes as four planes of bytes.
     * You may add helpers, but you must keep the prototypes. Submit only this file.
     */
    #include "functions.h"
    $RADIUS
another template's description, then the student's:
  label: passed
  cpp: |
    /* In this file you will implement a Gaussian blur and a pixelate filter. You must keep the prototypes.
     *
     * I work out the radius from sigma, fill the filter with Gaussian weights, and then convolve each plane of the picture with it.
     */
    #include "functions.h"
    $RADIUS
an invitation, and the answer under it:
  label: passed
  cpp: |
    // Put your intro paragraph here:
    // The program blurs a picture with a Gaussian filter, and pixelates it by averaging blocks, taking care at the right and bottom edges.
    #include "functions.h"
    $RADIUS
last week's introduction:
  label: review
  cpp: |
    /* This program plays a guessing game. It draws four secret digits from a seed, and tells the player how many of the guesses are perfect or misplaced. */
    #include "functions.h"
    $RADIUS
a library header that introduces itself:
  label: failed
  files:
    pic.h: |
      /* This module loads a picture and gives access to each pixel in the red, green and blue planes, at any width and height.
         Released under the MIT licence. */
      int pic_load(const char *path);
  cpp: |
    #include "pic.h"
    $RADIUS
