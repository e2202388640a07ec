# Comprehensions become loops, conditional expressions become statements, and numbers get names.
ALL = 10
WORTH = {"X": ALL, "-": 0, **{str(d): d for d in range(1, ALL)}}


def standings(cards):
    totals = {}
    for player, sheet in cards.items():
        totals[player] = score(sheet)
    rows = []
    for player in sorted(totals, key=lambda p: (-totals[p], p)):
        ahead = sum(t > totals[player] for t in totals.values())
        rows.append("%d. %s %d" % (1 + ahead, player, totals[player]))
    return rows


def per_frame(balls, remaining=ALL):
    if not remaining:
        return []
    if balls[0] == ALL:
        step = 1
    else:
        step = 2
    take = 2
    if sum(balls[:step]) == ALL:
        take = 3
    return [sum(balls[:take])] + per_frame(balls[step:], remaining - 1)


def score(card):
    signs = [s for s in card if not s.isspace()]
    balls = []
    for k, s in enumerate(signs):
        if s == "/":
            balls.append(ALL - WORTH[signs[k - 1]])
        else:
            balls.append(WORTH[s])
    return sum(per_frame(balls))
