import io

from hypothesis import given
from hypothesis import strategies as st

from reid_app.reports.writers import write_export
from tests.commands import csv_rows


@given(st.text(st.sampled_from('=+-@\t ,"\nA1'), min_size=1))
def test_text_stays_text_in_a_spreadsheet(text):
    file = io.StringIO()
    write_export(["ref", "seconds"], [{"ref": text, "seconds": -1.5}], file)
    [row] = csv_rows(file.getvalue())
    assert row["ref"].removeprefix("'") == text
    assert not row["ref"].lstrip(" ").startswith(tuple("=+-@\t"))
    assert row["seconds"] == "-1.5"
