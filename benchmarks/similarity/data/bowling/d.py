def score(card):
    throws = []
    for c in card:
        if c == " ":
            continue
        if c == "X":
            throws.append(10)
        elif c == "-":
            throws.append(0)
        elif c == "/":
            throws.append(10 - throws[len(throws) - 1])
        else:
            throws.append(int(c))
    points = 0
    frame = 1
    while frame <= 10:
        first = throws.pop(0)
        if first == 10:
            points = points + first + throws[0] + throws[1]
        else:
            second = throws.pop(0)
            points = points + first + second
            if first + second == 10:
                points = points + throws[0]
        frame = frame + 1
    return points


def standings(cards):
    names = list(cards.keys())
    names.sort()
    names.sort(key=lambda n: score(cards[n]), reverse=True)
    scores = [score(cards[n]) for n in names]
    answer = []
    for i in range(len(names)):
        rank = scores.index(scores[i]) + 1
        answer.append(str(rank) + ". " + names[i] + " " + str(scores[i]))
    return answer
