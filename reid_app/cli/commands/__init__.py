"""Each module here offers a Typer `app`. It imports the heavy parts only when its command runs."""
