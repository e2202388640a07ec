# The state moves into a class, and parts become helpers.
class Game:
    def __init__(self):
        self.points = 0
        self.extra = [0, 0]
        self.before = 0

    def value(self, sign):
        if sign.isdigit():
            return int(sign)
        return {"X": 10, "/": 10 - self.before, "-": 0}[sign]

    def roll(self, turn, sign):
        fallen = self.value(sign)
        self.before = fallen
        self.points += fallen * (self.extra[0] + (turn <= 10))
        self.extra = [self.extra[1], 0]
        if sign in "X/" and turn < 10:
            self.extra[1] += sign == "X"
            self.extra[0] += 1


def score(card):
    game = Game()
    for turn, signs in enumerate(card.split(), 1):
        for sign in signs:
            game.roll(turn, sign)
    return game.points


def grouped(cards):
    groups = {}
    for who in sorted(cards):
        groups.setdefault(score(cards[who]), []).append(who)
    return groups


def standings(cards):
    groups, out = grouped(cards), []
    for total in sorted(groups, reverse=True):
        rank = 1 + len(out)
        out.extend(f"{rank}. {who} {total}" for who in groups[total])
    return out
