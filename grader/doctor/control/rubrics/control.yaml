# A course of one function in every language, which `grader doctor` grades.
format: 1
title: Control
find_line: false

languages:
  python: {file: control.py}
  c: {file: control.c}
  cpp: {file: control.cpp, pictures: ppm}
  cuda:
    file: control.cu
    lab: {function: complement, inputs: {picture: input0.ppm}}

groups:
  small: {pictures: [noise 5x3]}

functions:
  complement:
    points: 1
    command: -complement
    parameters:
      rows, columns: size int
      picture: const uint8[rows, columns, 3]
      opposite: out uint8[rows, columns, 3]
