from datetime import date

from laycan.common.spans import Span
from laycan.workflows.chunks import cut
from small_home import FRIDAY, MONDAY, THURSDAY, TUESDAY, WEDNESDAY


def test_a_chunk_ends_before_the_day_that_would_overfill_it_and_a_huge_day_stands_alone():
    submissions = {MONDAY: 180_000, TUESDAY: 120_000, WEDNESDAY: 3_000_000, THURSDAY: 1}
    assert cut(Span(MONDAY, FRIDAY), submissions) == [(MONDAY, TUESDAY), (WEDNESDAY, WEDNESDAY), (THURSDAY, FRIDAY)]


def test_a_chunk_is_at_most_a_year():
    assert cut(Span(date(2023, 1, 1), date(2024, 1, 2)), {}) == [
        (date(2023, 1, 1), date(2024, 1, 1)),
        (date(2024, 1, 2), date(2024, 1, 2)),
    ]
