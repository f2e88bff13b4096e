"""The dashboard. `reid ui` loads it by path, so its modules import each other relatively."""
