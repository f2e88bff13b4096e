"""Live cameras: their job, and the matching, pushing and metrics that go on beside them."""
