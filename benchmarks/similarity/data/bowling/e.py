from itertools import groupby


def value(marks, i):
    if marks[i] == "/":
        return 10 - value(marks, i - 1)
    return "-123456789X".index(marks[i])


def score(card):
    marks = "".join(card.split())
    starts = [0]
    while len(starts) < 10:
        starts.append(starts[-1] + (1 if marks[starts[-1]] == "X" else 2))
    total = 0
    for s in starts:
        length = 3 if "X" == marks[s] or "/" == marks[s + 1] else 2
        total += sum(value(marks, i) for i in range(s, s + length))
    return total


def standings(cards):
    rows = sorted((300 - score(c), n) for n, c in cards.items())
    out = []
    for missing, tied in groupby(rows, key=lambda row: row[0]):
        out += ["{}. {} {}".format(len(out) + 1, n, 300 - missing) for _, n in tied]
    return out
