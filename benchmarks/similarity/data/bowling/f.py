def to_rolls(card):
    rolls = []
    for frame in card.split(" "):
        for i in range(len(frame)):
            if frame[i] == "X":
                rolls.append(10)
            elif frame[i] == "/":
                rolls.append(10 - rolls[-1])
            else:
                rolls.append(int(frame[i].replace("-", "0")))
    return rolls


def score(card):
    rolls = to_rolls(card)
    i = 0
    scores = []
    while len(scores) < 10:
        strike = rolls[i] == 10
        spare = not strike and rolls[i] + rolls[i + 1] == 10
        if strike or spare:
            scores.append(sum(rolls[i:i + 3]))
        else:
            scores.append(sum(rolls[i:i + 2]))
        i += 1 if strike else 2
    return sum(scores)


def standings(cards):
    results = [[name, score(cards[name])] for name in sorted(cards)]
    results.sort(key=lambda r: -r[1])
    lines = []
    rank = 1
    for i in range(len(results)):
        if i > 0 and results[i][1] < results[i - 1][1]:
            rank = i + 1
        lines.append(f"{rank}. {results[i][0]} {results[i][1]}")
    return lines
