import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from reid_app.demo.meshes import ball, block, disc, facing_viewer, limb, rasterise

lengths = st.floats(0.3, 5)


def volume(mesh):
    """Positive only if the triangles face outwards."""
    first, second, third = mesh.points[mesh.triangles.T]
    return (first * np.cross(second, third)).sum() / 6


@given(lengths, lengths, lengths)
def test_a_block_has_the_size_asked_for(length, half_width, height):
    mesh = block((1, 1 + length), half_width, (0, height))
    assert np.allclose(np.ptp(mesh.points, axis=0), (length, 2 * half_width, height))
    assert 0.95 < volume(mesh) / (length * 2 * half_width * height) <= 1


@given(lengths, st.floats(-2, 2), st.floats(-2, 2))
def test_solids_face_outwards_however_they_are_turned(x, y, z):
    rod = limb((0, 0, 0), (x, y, z), 0.1)
    for mesh in (rod, rod.mirrored(), disc(x, 0.2), ball((x, y, z), (x, 1, 2))):
        assert volume(mesh) > 0


def test_later_triangles_hide_earlier_ones_and_backs_are_left_out():
    large = np.array([[0, 0], [0, 19], [19, 0]], float)
    corners = np.array([large, large / 2, large[::-1]])
    numbers = rasterise(corners[facing_viewer(corners)], (20, 20))
    assert (numbers[2, 2], numbers[8, 8], numbers[15, 15]) == (2, 1, 0)
