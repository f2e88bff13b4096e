"""The camera job, the site run, and the executors that carry them out."""
