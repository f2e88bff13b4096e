"""Pairs sightings over links: plates first, then appearance as the plates have taught it.

Start at `link.match_link` and `learning.learn`. A log ratio is the natural logarithm of a
likelihood ratio: one object against two.
"""
