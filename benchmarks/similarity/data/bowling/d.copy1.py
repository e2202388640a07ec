# One function is copied. The other is the student's own.
import heapq


def score(card):
    shots = []
    for letter in card:
        if letter == " ":
            continue
        if letter == "-":
            shots.append(0)
        elif letter == "X":
            shots.append(10)
        elif letter == "/":
            shots.append(10 - shots[len(shots) - 1])
        else:
            shots.append(int(letter))
    result = 0
    for _ in range(10):
        one = shots.pop(0)
        if one < 10:
            two = shots.pop(0)
            result += one + two
            if one + two == 10:
                result += shots[0]
        else:
            result += one + shots[0] + shots[1]
    return result


def standings(cards):
    heap, out, places = [], [], {}
    for player in cards:
        heapq.heappush(heap, [300 - score(cards[player]), player])
    while heap:
        short, player = heapq.heappop(heap)
        if short not in places:
            places[short] = len(cards) - len(heap)
        out.append(" ".join([f"{places[short]}.", player, str(300 - short)]))
    return out
