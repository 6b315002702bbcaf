import io

import pytest
from django.core.management import CommandError, call_command

from imports.importer import import_file
from imports.options import Options
from tests.imports.files import as_file, text

FILE = text("Date,Description,Amount,Tags", "03/04/2024,Café,-3.50,Treat", "03/05/2024,Tea,x,")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "march.csv").write_bytes(FILE.encode())
    return tmp_path / "march.csv"


def run(*words):
    out = io.StringIO()
    call_command(*words, "--family", "Home", stdout=out)
    return out.getvalue()


def test_an_import_prints_its_summary(api, path):
    printed = run("import_entries", path, "--date-order", "mdy", "--skip-invalid")

    [entry] = api.entries()
    assert printed.splitlines() == [
        f"Import {entry['import_id']}: 2 rows in the format generic, 1 created, 1 skipped",
        "New tags: Treat",
        'Warning: Line 3, column "Amount": "x" is not a number. The row was left out.',
    ]
    assert (entry["date"], entry["user_id"]) == ("2024-03-04", str(api.member.user_id))


def test_a_dry_run_says_that_nothing_was_stored(api, path):
    options = ["--date-order", "mdy", "--columns", '{"amount": null}', "--dry-run"]

    assert run("import_entries", path, *options).startswith("Dry run, with nothing stored: 2 rows")
    assert api.entries() == []


@pytest.mark.parametrize(
    ("options", "problem"),
    [
        ([], "Set --date-order to dmy or mdy"),
        (["--date-order", "dmy"], "set --skip-invalid"),
        (["--columns", "date"], "Columns must be a JSON object"),
    ],
)
def test_an_error_names_the_flag(family, path, options, problem):
    with pytest.raises(CommandError, match=problem):
        run("import_entries", path, *options)


def test_a_missing_file_is_one_line(family, tmp_path):
    with pytest.raises(CommandError, match="No such file"):
        run("import_entries", tmp_path / "absent.csv")


def test_progress_follows_both_stages(family):
    steps = []
    content = text("Date,Amount", *["2024-03-04,-1"] * 1_500)

    import_file(family, as_file(content), Options(), progress=lambda *step: steps.append(step))

    assert steps == [
        ("Reading", 1_001, 1_501),
        ("Reading", 1_501, 1_501),
        ("Storing", 1_500, 1_500),
    ]


def test_an_export_is_printed_or_saved_and_takes_filters(api, tmp_path, capsysbinary):
    api.entry("Café", "Treat")
    api.entry("Bus")
    expected = api.get("/entries/export", tags="Treat").body

    run("export_entries", "--tags", "Treat", "--output", tmp_path / "out.csv")
    call_command("export_entries", "--family", "Home", "--tags", "Treat")

    assert (tmp_path / "out.csv").read_bytes() == capsysbinary.readouterr().out == expected
    assert run("export_entries", "--tags", "Treat", "--from", "2024-01-01") == expected.decode()
