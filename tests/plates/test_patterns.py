import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.loading import load_site
from reid_app.config.plates import parse_pattern
from reid_app.errors import InputError


def test_wildcards_choices_and_literals():
    assert parse_pattern("c-[a-c7] #") == ("C", "7ABC", "0123456789")


@given(st.text("@#?[]-AZ09 a\\^.", max_size=14))
def test_any_text_is_parsed_or_refused(pattern):
    try:
        allowed = parse_pattern(pattern)
    except ValueError:
        return
    assert all(place.isalnum() for place in allowed)


@pytest.mark.parametrize("pattern", ["[A-Z]{3}", "@@[Z-A]", "@", "#" * 11, "@@[AB"])
def test_a_bad_pattern_names_the_file_and_the_key(tmp_path, pattern):
    site = tmp_path / "site.toml"
    site.write_text(f"[plates]\npatterns = ['{pattern}']\n[cameras.gate]\n")
    with pytest.raises(InputError, match=r"site\.toml: plates\.patterns"):
        load_site(site)
