def pins(card):
    rolls = []
    for mark in card.replace(" ", ""):
        if mark == "X":
            rolls.append(10)
        elif mark == "/":
            rolls.append(10 - rolls[-1])
        elif mark == "-":
            rolls.append(0)
        else:
            rolls.append(int(mark))
    return rolls


def score(card):
    rolls = pins(card)
    total = 0
    at = 0
    for frame in range(10):
        if rolls[at] == 10:
            total += 10 + rolls[at + 1] + rolls[at + 2]
            at += 1
        elif rolls[at] + rolls[at + 1] == 10:
            total += 10 + rolls[at + 2]
            at += 2
        else:
            total += rolls[at] + rolls[at + 1]
            at += 2
    return total


def standings(cards):
    table = []
    for name, card in cards.items():
        table.append((-score(card), name))
    table.sort()
    lines = []
    place = 0
    previous = None
    for index, (points, name) in enumerate(table):
        if points != previous:
            place = index + 1
        previous = points
        lines.append(f"{place}. {name} {-points}")
    return lines
