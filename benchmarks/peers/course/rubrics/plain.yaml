format: 1
title: Four functions on lists and text
total: 100
private_seed: this benchmark has no secrets

functions:
  running_total: {points: 25}
  count_words: {points: 25}
  without_repeats: {points: 25}
  is_sorted: {points: 25}
