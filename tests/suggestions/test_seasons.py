"""A tag is suggested only when it fits the time, and when more than one entry speaks for it."""

from datetime import date

import pytest

from suggestions.seasons import Season
from tests.factories import make_category, make_tag

HOLIDAY, SECOND_HOLIDAY = range(130, 138), range(495, 503)


@pytest.mark.parametrize(
    ("used_on", "recorded_days", "inside", "outside"),
    [
        pytest.param(HOLIDAY, 300, [115, 133, 155], [60, 200, 290], id="a holiday"),
        pytest.param(HOLIDAY, 30, [155], [200], id="a holiday in the only statement"),
        pytest.param(HOLIDAY, 7, [170], [290], id="nothing but the holiday"),
        pytest.param([*HOLIDAY, *SECOND_HOLIDAY], 600, [505], [290], id="two holidays"),
        pytest.param(range(0, 30, 2), 30, [60, 120], [400], id="a habit of the only statement"),
        pytest.param([670, 700], 700, [731], [300], id="a new subscription"),
        pytest.param([0, 365], 900, [730], [1500], id="once a year"),
    ],
)
def test_a_tag_fits_the_days_near_its_use(used_on, recorded_days, inside, outside):
    season = Season.of(used_on, recorded_days)

    assert [day for day in inside + outside if season.includes(day)] == inside


@pytest.fixture
def portugal(family, add):
    fees, tag = make_category(family, "Fees"), make_tag(family, "Portugal")
    for day in range(10, 18):
        add("FOREIGN FEE", "-1.20", fees, [tag], date=date(2024, 5, day))
    add("ELM GROCER", "-30", make_category(family, "Food"), date=date(2024, 9, 30))


def names(rows):
    return [row["name"] for row in rows]


def test_a_holidays_tag_goes_by_the_date_that_is_asked_about(api, portugal):
    def tags(**sent):
        return names(api.get("/suggestions", description="FOREIGN FEE", **sent).expect(200)["tags"])

    assert (tags(date="2024-05-20"), tags(date="2024-10-20"), tags()) == (["Portugal"], [], [])


def test_a_group_is_offered_the_tags_that_fit_all_and_each_entry_gets_its_own(api, add, portugal):
    may, _, _, october = [
        add("FOREIGN FEE", "-1.20", date=day)[0]
        for day in ("2024-05-18", "2024-05-19", "2024-05-20", "2024-10-20")
    ]

    (group,) = api.get("/review").expect(200)["groups"]
    api.post("/review/accept", {}).expect(200)

    assert (names(group["categories"])[0], group["tags"]) == ("Fees", [])
    assert [names(api.reread({"id": e.pk})["tags"]) for e in (may, october)] == [["Portugal"], []]


@pytest.mark.parametrize(("tagged", "suggested"), [(1, []), (2, ["Reimbursable"])])
def test_one_tagged_flight_is_no_reason_to_tag_the_next(api, family, add, tagged, suggested):
    travel, tag = make_category(family, "Travel"), make_tag(family, "Reimbursable")
    add("TERN AIR 1{}", "-240", travel, [tag], count=tagged)

    answer = api.get("/suggestions", description="TERN AIR 77", amount="-240").expect(200)

    assert (names(answer["categories"]), names(answer["tags"])) == (["Travel"], suggested)
