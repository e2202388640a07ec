format: 1

mistakes:
  keeps-capitals:
    function: tally_words
    hint: "`The` and `the` are one word. Put the text in lower case before you count."
    credit: 0.5
    edits:
      - {old: "text.lower().split()", new: "text.split()"}
  splits-at-each-space:
    function: tally_words
    hint: '`split(" ")` gives an empty word between two spaces. Use `split()`, with no argument.'
    edits:
      - {old: ".split()", new: '.split(" ")'}
  ties-as-given:
    function: longest_words
    hint: Words of the same length must be sorted too.
    credit: 0.5
    edits:
      - {old: "(-len(word), word)", new: "-len(word)"}
  ends-only:
    function: is_mirrored
    hint: You compare the first and last letters only. The part between them must be mirrored too.
    edits:
      - {old: " and is_mirrored(word[1:-1])", new: ""}
  last-run-lost:
    function: letter_runs
    hint: The last run is missing. No different character follows it, so yield it when the text ends.
    credit: 0.5
    edits:
      - {old: "len(text) + 1", new: "len(text)"}
  not-refreshed:
    function: RecentWords
    hint: A word that is added again becomes the newest. Yours keeps its old place.
    credit: 0.5
    edits:
      - {old: "self._words.remove(word)", new: "return"}

equivalent:
  - line: "if len(word) < 2:"
    change: ["2 to 1"]
    reason: A single letter equals itself, and what lies between is empty.
