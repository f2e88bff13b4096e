from reid_app.review import decisions
from reid_app.review import queues as review
from tests.ui.road import fill_road


def test_a_place_outlasts_its_match(database):
    fill_road(database)
    with database.reading() as connection:
        first = review.case_at(connection, "doubtful", None)
        second = review.neighbour(connection, "doubtful", first.place, 1)
        assert review.neighbour(connection, "doubtful", second, -1) == first.place
        counts = [review.count_waiting(connection, queue) for queue in review.QUEUES]
    assert counts == [3, 0, 0, 1]
    decision = decisions.reject(database, 5, 6, "ana")
    with database.reading() as connection:
        assert review.case_at(connection, "doubtful", second).first.id == 7
        assert review.place_of_decision(connection, decision) == second


def test_candidates_leave_out_what_people_have_ruled_out(database):
    def offered():
        with database.reading() as connection:
            case = review.case_at(connection, "doubtful", None)
            found = review.candidates(connection, case, 4)
        return [(one.partner_id, one.seen.id, one.travel_seconds, one.probability) for one in found]

    fill_road(database)
    assert offered() == [(3, 6, 18, 0.2), (3, 8, 28, None)]
    decisions.confirm(database, 7, 8, "ana")
    assert offered() == [(3, 6, 18, 0.2)]
    decisions.reject(database, 3, 6, "ana")
    assert offered() == []
