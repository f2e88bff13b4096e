from urllib.parse import parse_qs, unquote, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.secrets import expand, redact
from reid_app.errors import InputError

passwords = st.lists(st.sampled_from(["qq", *"@:/?#&=% $+"]), min_size=1).map("".join)


@given(passwords)
def test_any_password_survives_the_url(password):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SECRET", password)
        url = urlsplit(expand("rtsp://admin:${SECRET}@127.0.0.1:554/main"))
    assert (unquote(url.password), url.hostname) == (password, "127.0.0.1")


@given(passwords)
def test_any_token_survives_the_query(token):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {
            "SECRET": token,
            "BASE": "http://127.0.0.1/a",
            "MORE": "b=1&c=2",
        }.items():
            patch.setenv(name, value)
        url = urlsplit(expand("${BASE}?a=0&token=${SECRET}&${MORE}"))
    assert url.path == "/a"
    assert parse_qs(url.query) == {"a": ["0"], "token": [token], "b": ["1"], "c": ["2"]}


@given(passwords, st.sampled_from(["admin:{}@cam/main", "cam/a?password={}", "cam:554/pw={}/1"]))
def test_no_part_of_a_password_is_shown(password, form):
    assert "qq" not in redact("rtsp://" + form.format(password))


def test_the_host_is_shown():
    assert redact("rtsp://admin:secret@cam.local:554/main?a=1") == "rtsp://cam.local:554"


def test_a_missing_variable_is_named():
    with pytest.raises(InputError, match="NO_SUCH_PASSWORD is not set"):
        expand("rtsp://admin:${NO_SUCH_PASSWORD}@127.0.0.1/")
