"""Pairs sightings over links: plates first, then appearance as the plates have taught it.

Start at `link.match_link` and `learning.learn`. Weights of evidence are natural logarithms of
likelihood ratios: same object against different objects.
"""
