"""Errors, warnings and advice in Portuguese."""

import ast
import random
import re
import tomllib
from string import Formatter

import pytest

from reid_app.config.links import Link
from reid_app.config.loading import load_site
from reid_app.errors import InputError
from reid_app.matching.advice import wording
from reid_app.reports.translation import CATALOGUE, MAX_MESSAGE_LENGTH, templates, to_portuguese
from reid_app.reports.words import Words


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("rear.mp4: the file is empty", "rear.mp4: o arquivo está vazio"),
        (
            "a.toml: unknown key zonas; links.1.to is missing",
            "a.toml: chave desconhecida: zonas; falta links.1.to",
        ),
        (
            "camera rear is down: Connection refused; trying again",
            "a câmera rear está sem sinal: conexão recusada; tentando de novo",
        ),
        (
            "log.xlsx, sheet 'A: 1', line 1204: the time is empty",
            "log.xlsx, aba 'A: 1', linha 1204: o horário está em branco",
        ),
        (
            "b has no `start`: assuming 2026-03-25T08:00:05-03:00, the same as a",
            "b não tem horário do primeiro quadro: foi adotado 25/03/2026 08:00:05 (UTC-03:00), "
            "o mesmo de a",
        ),
        (
            "1.5.mp4: cut off at 1234.5 s of 2000.0 s; kept what decodes",
            "1.5.mp4: cortado em 1.234,5 s, de um total de 2.000,0 s; "
            "o que pôde ser lido foi aproveitado",
        ),
    ],
)
def test_subjects_clauses_causes_numbers_and_times(english, portuguese):
    assert Words("pt-BR").message(english) == portuguese
    assert Words("en").message(english) == english


@pytest.mark.parametrize(
    "name", ["the file is empty", "camera 1", "{0} {name} %s \\1", "<b>1.5</b>", "Av. Brasil: sul"]
)
def test_users_text_stays_as_it_is(name):
    assert to_portuguese(f"{name}: no such file") == f"{name}: o arquivo não existe"
    assert to_portuguese(f"camera {name} is back") == f"a câmera {name} voltou"
    quoted = repr(f"x; {name}; y")
    assert to_portuguese(f"{quoted} is too long for a plate") == (
        f"{quoted} é longo demais para uma placa"
    )


@pytest.mark.parametrize("text", ["", "Something new: 1.5; and more.", "the file is empty today"])
def test_unknown_text_is_shown_as_it_is(text):
    assert to_portuguese(text) == text


def test_a_value_to_type_into_the_site_file_keeps_its_form():
    english = (
        "Set clock_offset_seconds = -3600.5 for camera b: traffic both ways gives this figure."
    )
    assert "clock_offset_seconds = -3600.5:" in to_portuguese(english)


def test_advice_that_release_1_0_stored():
    link = Link.model_validate({"from": "a", "to": "b", "min_seconds": 2, "max_seconds": 9})
    advice = {"kind": "clock", "plates": 1200, "offset_seconds": -420}
    assert to_portuguese(wording(link, advice)) == (
        "A julgar por 1.200 placas lidas nas duas câmeras, "
        "o relógio de b está cerca de 420 s atrasado em relação ao de a."
    )


@pytest.mark.parametrize(
    ("line", "portuguese"),
    [
        ("fps = 0", "fps: deve ser maior que 0"),
        ("fps = inf", "fps: deve ser um número finito"),
        ('fps = "2,5"', "fps: deve ser um número, sem aspas e com ponto decimal"),
        ("rotate = 45", "rotate: deve ser 0, 90, 180 ou 270"),
        ('start = "ontem"', "start: deve ser uma data com horário, como 2026-03-02T08:00:00"),
        ("line = 3", "line: deve ser uma lista entre colchetes"),
        ("size = [1, 2, 3]", "size: deve ter no máximo 2 itens, mas tem 3"),
        ("zones = 3", "zones: deve ser uma seção, com chaves e valores"),
        ("fps = 2,5", "válido: há texto sobrando depois do valor (linha 2, coluna 8)"),
        ("fps 2", "válido: falta '=' depois da chave (linha 2, coluna 5)"),
        ("fps = “2”", 'válido: valor inválido (linha 2, coluna 7); use aspas retas (")'),
    ],
)
def test_what_pydantic_and_tomllib_say_of_a_site_file(tmp_path, line, portuguese):
    (tmp_path / "site.toml").write_text(f"[cameras.a]\n{line}\n", encoding="utf-8")
    with pytest.raises(InputError) as refusal:
        load_site(tmp_path / "site.toml")
    assert to_portuguese(str(refusal.value)).endswith(portuguese)


def test_each_template_is_given_once_keeps_its_values_and_is_reached():
    files = [tomllib.loads(path.read_text("utf-8")) for path in CATALOGUE.glob("*.toml")]
    assert len(templates()) == len(set().union(*files))
    for template in templates():
        values = {name: str(100 + place) for place, name in enumerate(template.kinds)}
        kept = {name for _, name, _, _ in Formatter().parse(template.portuguese) if name}
        assert kept == set(values) - {"_"}, template.english
        parts = Formatter().parse(template.english)
        english = "".join(literal + values.get(name, "") for literal, name, _, _ in parts)
        assert to_portuguese(english) == template.portuguese.format(**values)


PACKAGE = CATALOGUE.parents[1]
SHOWN_ON_PAGES = ("camera", "config", "matching", "pipeline", "review", "sources", "vision")
# Answers to a camera's request, and faults of options that only the command line has.
ENGLISH_ONLY = ("events", "captures", "executors", "annotate.py")


def messages_of(path):
    """The errors and warnings that a file spells out, with a 7 for each value."""
    for call in ast.walk(ast.parse(path.read_text("utf-8"))):
        name = ast.unparse(call.func) if isinstance(call, ast.Call) and call.args else None
        if name in ("InputError", "ReidError", "log.warning"):
            parts = getattr(call.args[0], "values", call.args[:1])
            text = "".join(p.value if isinstance(p, ast.Constant) else "7" for p in parts)
            yield re.sub(r"%[-+.\d]*[sdfgr]", "7", text)


def test_every_message_that_a_page_can_show_has_a_translation():
    paths = [path for name in SHOWN_ON_PAGES for path in (PACKAGE / name).rglob("*.py")]
    paths = [
        path for path in paths if set(path.relative_to(PACKAGE).parts).isdisjoint(ENGLISH_ONLY)
    ]
    messages = {message for path in paths for message in messages_of(path)}
    sentences = [text for text in messages if re.search("[a-z]+ [a-z]+", text) and "--" not in text]
    assert len(sentences) > 100
    assert [text for text in sentences if to_portuguese(text) == text] == []


def test_any_jumble_of_the_catalogues_words_is_survived():
    chance = random.Random(0)
    pieces = [literal for template in templates() for literal in template.literals]
    pieces += [": ", "; ", ". ", "'", '"', "9" * 30, "-1.5", "1e+30", "{", "\n"] * 50
    for _ in range(300):
        assert to_portuguese("".join(chance.choices(pieces, k=40)) + "; é").endswith("é")


@pytest.mark.parametrize("piece", ["camera a: ", "'", ": ", "1", "a in 1 files ", " (at line "])
def test_long_input_does_not_hang(piece):
    near_misses = "camera : ; waiting for it!, sheet , line : (at line , column ) in  files!"
    long = near_misses + piece * 1_000_000
    assert to_portuguese(long).endswith(long[2 * MAX_MESSAGE_LENGTH :])
