# yaml-language-server: $schema=rubric.schema.json
format: 1
title: "Parking: a program that reads and prints"
total: 100
# Published with the grader. `grader new --from parking` draws a new one.
private_seed: 4be19a7d02c85f63a1d7e90b3c46f258

languages:
  c: {file: parking.c, flags: [-std=c11, -Wall, -Werror, -g]}
  python: {file: parking.py}
leak_deduction: 0.1

programs:
  fees:
    title: Prints each car's fee, the total, and how many paid more than the mean
    points: 90
    inputs:
      stays: lists(one_of(integers(0, 200), integers(0, 3000)), 1, 8)
    stdin: "{len(stays)}\n{stays:lines}\n"
    groups:
      limits:
        hint: Try stays on each side of 15 minutes, of a whole hour and of a whole day.
        inputs: {stays: [[0, 15, 16], [60, 61, 240, 241], [1439, 1440, 1441, 1455, 1456, 2880]]}
      long day:
        hint: There is no limit on the number of cars.
        inputs: {stays: "list(range(0, 3000, 2))"}
  refusals:
    title: Refuses a count that is not above 0, and a negative stay
    points: 10
    # The last is valid, so that refusing everything earns nothing.
    all_or_nothing: true
    stdin: ["0\n", "-2\n", "1\n-1\n", "3\n20\n-30\n40\n", "1\n0\n"]
