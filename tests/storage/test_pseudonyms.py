import pytest

from reid_app.errors import InputError
from reid_app.storage.pseudonyms import KEY_VARIABLE, Pseudonyms

KEY = "correct horse battery staple"


def test_a_pseudonym_never_changes_and_depends_on_the_key():
    assert Pseudonyms(KEY).of("ABC1D23") == "P-65GT2NL4BWDS43FL"
    assert Pseudonyms(KEY + "!").of("ABC1D23") != Pseudonyms(KEY).of("ABC1D23")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_key_is_the_same_from_any_file_or_the_environment(tmp_path, monkeypatch, encoding):
    (tmp_path / "key").write_bytes(f"{KEY}\r\n".encode(encoding))
    monkeypatch.setenv(KEY_VARIABLE, KEY)
    assert Pseudonyms.load(tmp_path / "key").of("A") == Pseudonyms.load().of("A")


def test_a_missing_or_short_key_is_refused(monkeypatch):
    monkeypatch.delenv(KEY_VARIABLE, raising=False)
    with pytest.raises(InputError, match="need a key"):
        Pseudonyms.load()
    monkeypatch.setenv(KEY_VARIABLE, "secret")
    with pytest.raises(InputError, match="at least 16"):
        Pseudonyms.load()
