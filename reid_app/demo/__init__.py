"""The rendered road: two cameras' videos of made-up traffic, and the truth about it.

Lengths are metres: x runs along the road with the traffic, y to its left, z up. Unlike elsewhere
in the program, colours and pictures here are RGB, as they go straight to the video encoder.
"""

DEFAULT_HIDDEN_SHARE = 0.25  # here, so that `reid --help` need not import the renderer
