"""Reads how long each car stayed in a car park, and prints what the cars pay."""


def main():
    """Write your program here."""


main()
