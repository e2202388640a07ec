"""Reads how long each car stayed in a car park, and prints what the cars pay."""

import math
import sys


def ask(prompt, least):
    number = int(input(prompt))
    if number < least:
        print("Invalid input")
        sys.exit(1)
    return number


def fee(minutes):
    days, rest = divmod(minutes, 24 * 60)
    return 0 if minutes <= 15 else 12 * days + min(2.5 * math.ceil(rest / 60), 12)


fees = [fee(ask("How long did it stay? ", 0)) for _ in range(ask("How many cars? ", 1))]
for number, each in enumerate(fees, 1):
    print(f"Car {number}: {each:.2f}")
print(f"Total: {sum(fees):.2f}")
print(f"Above the mean: {sum(each * len(fees) > sum(fees) for each in fees)}")
