"""The entry point: finds the subcommands, and turns errors into exit statuses."""

import gc
import io
import logging
import signal
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import NoReturn

import typer

from reid_app.cli import commands
from reid_app.errors import InputError, ReidError

_INTERRUPTED = 130  # Typer's exit status for Ctrl-C


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="Match vehicles and people across cameras.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,  # they print local variables, which may hold passwords
        rich_markup_mode=None,
    )
    for found in iter_modules(commands.__path__):
        app.add_typer(import_module(f"{commands.__name__}.{found.name}").app)
    return app


def main() -> None:
    _log_to_standard_error()
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the locale cannot show
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as cleanly as on Ctrl-C
    try:
        build_app()(prog_name="reid")
    except InputError as error:
        _fail(str(error), status=2)
    except ReidError as error:
        _fail(str(error))
    except OSError as error:  # such as a full disk
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except SystemExit as ending:
        if ending.code == _INTERRUPTED:
            _fail("interrupted; what was stored is whole, and running again resumes")
        raise
    finally:
        gc.freeze()  # or Python's last collection would walk all that was imported


def _fail(message: str, status: int = 1) -> NoReturn:
    print(f"reid: {message}", file=sys.stderr)
    sys.exit(status)


class _StandardError(logging.Handler):
    """Looks the stream up for each message, as progress bars redirect it while they show."""

    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        print(prefix + self.format(record), file=sys.stderr)


def _log_to_standard_error() -> None:
    logger = logging.getLogger("reid_app")
    logger.setLevel(logging.INFO)
    logger.handlers = [_StandardError()]
    logger.propagate = False
