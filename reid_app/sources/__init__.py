"""Inputs: video files, frame folders, streams, ready-made detections and plate logs."""
