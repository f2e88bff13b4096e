"""Boxes, camera calibration, and positions on the ground. No I/O."""
