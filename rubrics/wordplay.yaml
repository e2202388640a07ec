# yaml-language-server: $schema=rubric.schema.json
format: 1
title: "Wordplay: text, dictionaries, recursion and a class"
total: 100
# Published with the grader. `grader new --from wordplay` draws a new one.
private_seed: 7c1f0b5e94d2a6f3c8e07b41d95a2e68

functions:
  tally_words: {points: 20}
  longest_words:
    points: 15
    where: 0 <= k <= len(words)
    examples: ['longest_words(["sun", "river", "cat", "a"], 3)']
  is_mirrored: {points: 15}
  letter_runs:
    points: 15
    examples: ['letter_runs("aabccc")']
  RecentWords:
    points: 30
    inputs:
      capacity: integers(1, 4)
    raises: IndexError

criteria:
  recursive:
    title: is_mirrored is recursive and uses no loop
    points: 5
    rules:
      constructs: {functions: [is_mirrored], require: [recursion], forbid: [loop]}
