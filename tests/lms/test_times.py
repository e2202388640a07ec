from datetime import datetime

import pytest

from grader.lms.times import parse_time, time_at_end


@pytest.mark.parametrize(
    "text",
    [
        "Montag, 2. März 2026, 21:30",
        "2. Ma\u0308rz 2026, 21:30",
        "lundi 2 mars 2026, 21:30",
        "martes, 2 de marzo de 2026, 9:30 p. m.",
        "segunda-feira, 2 de março de 2026 às 21:30",
        "понедельник, 2 марта 2026, 21:30",
        "2026年 03月 2日(月曜日) 21:30",
        "Monday, March 2, 2026, 9:30 PM",
    ],
)
def test_a_time_in_words(text):
    assert parse_time(text) == time_at_end(f"2 days late - until: {text}") == datetime(2026, 3, 2, 21, 30)


@pytest.mark.parametrize(
    "text",
    ["02/03/2026 21:30", "2. listopada 2026, 21:30", "2. marraskuuta 2026, 21:30", "2 Mart 2026, 9:30 ÖS"],
)
def test_a_time_is_never_guessed(text):
    assert parse_time(text) is None
