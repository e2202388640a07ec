format: 1

# Each is an edit to the reference. A student whose outputs equal a mistake's gets its hint.
mistakes:
  wraps-round:
    function: brighten
    hint: Sums above 255 wrap round to dark values. Add in a wider type, then cap the result.
    edits:
      - {old: "np.minimum(sums, 255)", new: "sums % 256"}
