format: 1
title: Brighten a picture
total: 10
private_seed: replaced in each new course

groups:
  # The first group gates the others, so it is an ordinary one.
  ordinary:
    pictures: [noise 24x24 high=150, noise 24x24 high=100]
    share: 2
  bright:
    pictures: [ramp 40x12, white 3x5, extremes 7x9, noise 1x1]
    hint: A channel can never be above 255.
  unseen:
    hidden: true
    pictures: [noise 31x17, noise 5x44]
    hint: More pictures, in other sizes.

functions:
  brighten:
    title: Add an amount to every channel
    points: 8
    parameters:
      height, width: size int
      image: const uint8[height, width, 3]
      amount: int
      brighter: out uint8[height, width, 3]
    inputs:
      amount: [1, 100]

criteria:
  intro:
    section: Write-up
    title: An opening paragraph of your own
    points: 2
    rules: {intro: {}}
