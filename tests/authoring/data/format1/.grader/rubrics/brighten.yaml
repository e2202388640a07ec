# Written by `grader release`. The public cases, with their inputs, are in ../public.gold.gz.
format: 1
title: Brighten a picture
total: 10
seed: 1
languages: {}
limits:
  seconds: 3.0
  seconds_per_million: 15.0
  megabytes: 512
  megabytes_per_million: 128
criteria:
  intro:
    points: 2
    title: An opening paragraph of your own
    extra_credit: false
    needs: []
    section: Write-up
    rules:
      intro:
        words: 15
        text_file: false
      custom: {}
    manual: false
private_seed: none
functions:
  brighten:
    points: 8
    title: Add an amount to every channel
    extra_credit: false
    needs: []
    section: Functionality
    parameters:
      height, width: size int
      image: const uint8[height, width, 3]
      amount: int
      brighter: out uint8[height, width, 3]
    all_or_nothing: false
    compare:
      review: false
    inputs:
      image: None
      amount: None
    groups:
      ordinary:
        share: 2
      bright:
        share: 1
        hint: A channel can never be above 255.
      unseen:
        share: 1
        hidden: true
        hint: More pictures, in other sizes.
