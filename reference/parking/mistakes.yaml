format: 1

mistakes:
  hours-rounded-down:
    function: fees
    hint: An hour that has begun costs as much as a whole one. Dividing whole numbers rounds down, so round up yourself.
    edits:
      - {old: " + HOUR - 1) / HOUR", new: ") / HOUR"}
  whole-hour-counts-twice:
    function: fees
    hint: A stay of exactly 60 minutes is one hour, not two. Add an hour only if some minutes are left over.
    credit: 0.6
    edits:
      - {old: " + HOUR - 1) / HOUR", new: ") / HOUR + 1"}
  one-day-at-most:
    function: fees
    hint: 12.00 is the most for one day. A car that stays longer pays for each day.
    edits:
      - {old: "minutes / DAY * DAY_CENTS + last_day", new: "minutes >= DAY ? DAY_CENTS : last_day"}
  mean-itself-counts:
    function: fees
    hint: A car that pays exactly the mean is not above it.
    credit: 0.6
    edits:
      - {old: "cars > total", new: "cars >= total"}

equivalent:
  - line: if (last_day > DAY_CENTS)
    change: ["> to >="]
    reason: A fee of exactly the day's limit stays the same.
