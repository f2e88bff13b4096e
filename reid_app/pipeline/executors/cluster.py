"""Runs each camera job on Ray: on the cluster in RAY_ADDRESS, else on one started on loopback."""

import logging
import os
import signal
import site
import tempfile
import threading
import time
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from reid_app.errors import InputError, ReidError
from reid_app.pipeline.executors.children import WORKER_ENVIRONMENT, available_cores
from reid_app.pipeline.executors.jobs import Ended, Job, JobMessage, run_job

_POLL_SECONDS = 0.2
_OBJECT_STORE_BYTES = 200 << 20  # it only ever holds the jobs themselves


class RayExecutor:
    def __init__(self) -> None:
        self._resources = ExitStack()
        is_local = "RAY_ADDRESS" not in os.environ
        self._home = str(Path.home()) if is_local else None
        with _keeping_sigterm_handler():
            cluster = _own_cluster() if is_local else _joined_cluster()
            self._ray = self._resources.enter_context(cluster)
        beside_us = self._ray.util.scheduling_strategies.NodeAffinitySchedulingStrategy(
            self._ray.get_runtime_context().get_node_id(), soft=False
        )
        mailbox = self._ray.remote(num_cpus=0, max_restarts=-1, max_task_retries=-1)(_Mailbox)
        self._mailbox = mailbox.options(scheduling_strategy=beside_us).remote()
        # No retries here: the supervisor restarts a job, as it does a local one.
        self._task = self._ray.remote(max_retries=0, max_calls=1)(_run_remotely)
        self._running: dict[Any, str] = {}
        self._messages: deque[JobMessage] = deque()

    def start(self, job: Job) -> None:
        # A stream never ends, so it must not wait for a free core.
        task = self._task.options(num_cpus=0 if job.is_live else 1, scheduling_strategy="SPREAD")
        self._running[task.remote(job, self._mailbox, self._home)] = job.camera

    def receive(self, timeout_seconds: float) -> JobMessage | None:
        if not self._messages:
            wait = min(timeout_seconds, _POLL_SECONDS)
            done = self._ray.wait(list(self._running), timeout=wait)[0]
            time.sleep(0 if self._running else wait)
            self._messages.extend(self._ray.get(self._mailbox.take.remote()))
            self._messages.extend(map(self._ending, done))
        return self._messages.popleft() if self._messages else None

    def ask_to_stop(self) -> None:
        self._mailbox.ask_to_stop.remote()

    def close(self) -> None:
        self._resources.close()

    def _ending(self, task: Any) -> Ended:
        camera = self._running.pop(task)
        try:
            self._ray.get(task)
        except self._ray.exceptions.RayError as error:
            return Ended(camera, str(error).strip().rpartition("\n")[2])
        return Ended(camera)


class _Mailbox:
    def __init__(self) -> None:
        self._messages: list[JobMessage] = []
        self._is_stopping = False

    def put(self, message: JobMessage) -> bool:
        """Returns whether the sender should stop."""
        self._messages.append(message)
        return self._is_stopping

    def take(self) -> list[JobMessage]:
        messages, self._messages = self._messages, []
        return messages

    def ask_to_stop(self) -> None:
        self._is_stopping = True


def _run_remotely(job: Job, mailbox: Any, home: str | None) -> None:
    import ray

    if home:
        os.environ["HOME"] = home  # see _own_cluster
    stop = threading.Event()

    def send(message: JobMessage) -> None:
        if ray.get(mailbox.put.remote(message)):
            stop.set()

    run_job(job, send, stop)


@contextmanager
def _keeping_sigterm_handler() -> Iterator[None]:
    """`ray.init` sets one that exits at once, before the cameras have stored what they hold."""
    handler = signal.getsignal(signal.SIGTERM)
    try:
        yield
    finally:
        if handler is not None and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGTERM, handler)


@contextmanager
def _joined_cluster() -> Iterator[Any]:
    ray = _import_ray()
    try:
        ray.init(logging_level=logging.ERROR, log_to_driver=False)
    except ConnectionError as error:
        raise ReidError(f"no Ray cluster answers at {os.environ['RAY_ADDRESS']}") from error
    try:
        yield ray
    finally:
        ray.shutdown()


@contextmanager
def _own_cluster() -> Iterator[Any]:
    """A cluster that contacts nothing beyond this machine.

    Even with usage statistics off, Ray's head asks the cloud providers' metadata addresses where
    it runs, unless it finds a cluster file in its home folder. So it gets a home that has one.
    """
    with tempfile.TemporaryDirectory() as home:
        Path(home, "ray_bootstrap_config.yaml").write_text("{}")
        variables = {
            **WORKER_ENVIRONMENT,
            "HOME": home,
            "USERPROFILE": home,
            "PYTHONUSERBASE": site.getuserbase(),
            "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",  # on any system, this binds to loopback
            "RAY_BACKEND_LOG_LEVEL": "warning",
            "RAY_EXPERIMENTAL_NOSET_CUDA_VISIBLE_DEVICES": "1",
        }
        with _environment(variables):
            ray = _import_ray()
            if ray._private.ray_constants.ENABLE_RAY_CLUSTER:
                raise ReidError("Ray was imported too early to be kept on loopback")
            ray.init(
                address="local",
                num_cpus=available_cores(),
                num_gpus=0,
                resources={"TPU": 0},  # finding one would make it ask the metadata address too
                object_store_memory=_OBJECT_STORE_BYTES,
                include_dashboard=False,
                logging_level=logging.ERROR,
                log_to_driver=False,
            )
        try:
            yield ray
        finally:
            ray.shutdown()


@contextmanager
def _environment(variables: Mapping[str, str]) -> Iterator[None]:
    before = dict(os.environ)
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables.keys() - before.keys():
            del os.environ[name]
        os.environ.update(before)


def _import_ray() -> Any:
    try:
        import ray
    except ImportError as error:
        raise InputError("--executor ray needs the extra: install reid-app[ray]") from error
    return ray
