import pytest
from sqlalchemy import select

from reid_app.config.editing import remove_camera, rename_cameras
from reid_app.errors import InputError
from reid_app.pipeline.setup.studies import held_by, save_site_changes, start_new_study
from reid_app.review.decisions import confirm
from reid_app.review.study import load_study
from reid_app.storage.database import Database
from reid_app.storage.health import save_health
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings
from tests.ui.road import START, fill_road, logged, statuses


def study_of(database):
    with database.reading() as connection:
        return load_study(connection)


@pytest.fixture
def content(database):
    fill_road(database)
    confirm(database, 3, 4, "ana")
    with database.writing() as connection:
        save_health(connection, "front", START, START, (1, 0))
    return study_of(database).site


@pytest.mark.parametrize("names", [{"front": "north"}, {"front": "rear", "rear": "front"}])
def test_what_is_stored_follows_a_renamed_camera(database, content, tmp_path, names):
    before, first, second = statuses(database), names["front"], names.get("rear", "rear")
    rename_cameras(content, names)
    save_site_changes(tmp_path / "site.toml", content, database, names, [])
    study = study_of(database)
    assert (study.cameras, list(study.health), study.site) == ([first, second], [first], content)
    with database.reading() as connection:
        assert connection.scalar(select(sightings.c.camera).where(sightings.c.id == 1)) == first
        assert set(connection.scalars(select(matches.c.link))) == {f"{first} -> {second}"}
    assert list(study.links) == [f"{first} -> {second}"]
    assert statuses(database) == before


def test_a_name_that_the_database_has_is_refused_and_nothing_changes(database, content, tmp_path):
    remove_camera(content, "rear")
    rename_cameras(content, {"front": "rear"})
    with pytest.raises(InputError, match="already has a camera named rear"):
        save_site_changes(tmp_path / "site.toml", content, database, {"front": "rear"}, [])
    assert not (tmp_path / "site.toml").exists()
    assert study_of(database).cameras == ["front", "rear"]


def test_a_removed_camera_takes_its_sightings_and_links(database, content, tmp_path):
    with database.reading() as connection:
        assert held_by(connection, ["front"]) == (5, 1)
    remove_camera(content, "front")
    save_site_changes(tmp_path / "site.toml", content, database, {}, ["front"])
    study = study_of(database)
    assert (study.cameras, study.links, study.health, study.site) == (["rear"], {}, {}, content)
    assert statuses(database) == {}


def test_a_new_study_starts_empty_and_can_keep_the_old(database, content):
    copy = start_new_study(database, keep_copy=True)
    study = study_of(database)
    assert study.is_empty and not (study.cameras or study.links or study.site or logged(database))
    assert (copy is not None) == database.is_sqlite
    if copy:
        with Database(copy, create=False) as old:
            assert logged(old) == [("ana", "confirm", 3)]
