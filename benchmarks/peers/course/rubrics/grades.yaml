format: 1
title: A C program that reads and prints
total: 100
private_seed: this benchmark has no secrets

languages:
  c: {file: grades.c}
programs:
  grades:
    points: 100
    inputs:
      marks: lists(integers(0, 100), 1, 12)
    stdin: "{len(marks)}\n{marks:lines}\n"
