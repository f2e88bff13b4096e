import threading
from itertools import count, islice

import pytest

from reid_app.errors import InputError
from reid_app.sources.read_ahead import read_ahead


def test_every_item_comes_in_order_and_then_the_error():
    def failing():
        yield from [None, (1, 2), *range(50)]
        raise InputError("cut off")

    items = read_ahead(failing(), 3)
    assert list(islice(items, 52)) == [None, (1, 2), *range(50)]
    with pytest.raises(InputError, match="cut off"):
        next(items)


def test_a_reader_that_is_left_stops_near_where_it_was():
    source, threads = count(), threading.active_count()
    items = read_ahead(source, 3)
    assert next(items) == 0
    items.close()
    assert threading.active_count() <= threads
    assert next(source) <= 6
