"""What `reid check` and the set-up page do: test a site, and run it in the background."""
