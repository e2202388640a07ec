def score(card):
    total, bonus, last = 0, [0, 0], 0
    for number, frame in enumerate(card.split(), 1):
        for mark in frame:
            if mark.isdigit():
                down = int(mark)
            else:
                down = {"X": 10, "/": 10 - last, "-": 0}[mark]
            total += down * (bonus[0] + (number <= 10))
            bonus = [bonus[1], 0]
            if number < 10 and mark in "X/":
                bonus[0] += 1
                bonus[1] += mark == "X"
            last = down
    return total


def standings(cards):
    by_score = {}
    for name in sorted(cards):
        by_score.setdefault(score(cards[name]), []).append(name)
    lines = []
    for points in sorted(by_score, reverse=True):
        place = len(lines) + 1
        lines.extend(f"{place}. {name} {points}" for name in by_score[points])
    return lines
