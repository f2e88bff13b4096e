from reid_app.review import decisions
from reid_app.review import queues as review
from reid_app.review.candidates import candidates
from tests.ui.road import fill_road


def test_a_place_outlasts_its_match(database):
    fill_road(database)
    with database.reading() as connection:
        first = review.case_at(connection, "doubtful", None)
        second = review.neighbour(connection, "doubtful", first.place, 1)
        assert review.neighbour(connection, "doubtful", second, -1) == first.place
        counts = [review.count_waiting(connection, queue) for queue in review.QUEUES]
    assert counts == [3, 0, 0, 1, 0, 0, 2]
    decision = decisions.reject(database, 5, 6, "ana")
    with database.reading() as connection:
        assert review.case_at(connection, "doubtful", second).first.id == 7
        assert review.case_of_decision(connection, decision) == ("rejected", second)
        assert review.count_waiting(connection, "unmatched") == 4


def test_candidates_leave_out_what_people_have_ruled_out(database):
    def offered():
        with database.reading() as connection:
            case = review.case_at(connection, "doubtful", None)
            found = candidates(connection, case, 4)
        return [
            (c.stakes.first.id, c.seen.id, c.stakes.travel_seconds, c.probability) for c in found
        ]

    fill_road(database)
    assert offered() == [(3, 6, 18, 0.2), (3, 8, 28, None)]
    decisions.confirm(database, 7, 8, "ana")
    assert offered() == [(3, 6, 18, 0.2)]
    decisions.reject(database, 3, 6, "ana")
    assert offered() == []


def test_an_unmatched_sighting_at_either_camera_is_offered_the_free_ones_first(database):
    fill_road(database)
    with database.reading() as connection:
        for own, offered in ((9, [10]), (10, [9, 7, 5])):
            case = review.case_at(connection, *review.find_case(connection, own))
            assert case.seen.id == own
            assert [one.seen.id for one in candidates(connection, case, 4)] == offered
