# Loops of another kind, early exits, and a helper folded into its caller.
def standings(games):
    ranked = [(-score(sheet), who) for who, sheet in games.items()]
    ranked.sort()
    before, rank, out = None, 0, []
    for k, (neg, who) in enumerate(ranked):
        rank = k + 1 if neg != before else rank
        out.append("{}. {} {}".format(rank, who, -neg))
        before = neg
    return out


def score(sheet):
    balls = []
    for ch in sheet.replace(" ", ""):
        if ch == "-":
            balls += [0]
            continue
        if ch == "/":
            balls += [10 - balls[-1]]
            continue
        balls += [10 if ch == "X" else int(ch)]
    k = result = done = 0
    while done < 10:
        done += 1
        if balls[k] == 10:
            result += 10 + balls[k + 1] + balls[k + 2]
            k += 1
            continue
        if balls[k] + balls[k + 1] == 10:
            result += 10 + balls[k + 2]
        else:
            result += balls[k] + balls[k + 1]
        k += 2
    return result
