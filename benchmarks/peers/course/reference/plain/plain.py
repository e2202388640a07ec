def running_total(values: list[int]) -> list[int]:
    totals, total = [], 0
    for value in values:
        total += value
        totals.append(total)
    return totals


def count_words(text: str) -> dict[str, int]:
    counts = {}
    for word in text.lower().split():
        counts[word] = counts.get(word, 0) + 1
    return counts


def without_repeats(words: list[str]) -> list[str]:
    return list(dict.fromkeys(words))


def is_sorted(values: list[int]) -> bool:
    return values == sorted(values)
