VALUES = {"X": 10, "-": 0, **{str(n): n for n in range(1, 10)}}


def pins(card):
    marks = [m for m in card if not m.isspace()]
    return [10 - VALUES[marks[i - 1]] if m == "/" else VALUES[m] for i, m in enumerate(marks)]


def frames(rolls, left=10):
    if left == 0:
        return []
    width = 1 if rolls[0] == 10 else 2
    counted = 3 if sum(rolls[:width]) == 10 else 2
    return [sum(rolls[:counted])] + frames(rolls[width:], left - 1)


def score(card):
    return sum(frames(pins(card)))


def standings(cards):
    scores = {name: score(card) for name, card in cards.items()}
    order = sorted(scores, key=lambda name: (-scores[name], name))
    result = []
    for name in order:
        better = sum(other > scores[name] for other in scores.values())
        result.append("%d. %s %d" % (better + 1, name, scores[name]))
    return result
