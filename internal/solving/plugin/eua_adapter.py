"""Runs a Python file that defines allocate(problem) as an EUA Lab plugin.

    eua solve --plugin "mine=python3 eua_adapter.py mine.py" --solver mine city.geojson

With --resident-plugin in place of --plugin, the file is loaded once for all solves.
The page runs "My algorithm" through this same module. It needs Python 3.9 and nothing else.
"""

from __future__ import annotations

import gc
import json
import operator
import os
import random
import sys
import time
import traceback
import types
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass
class Problem:
    """Servers and users are known by their index, from 0. All of it is yours to change."""

    resources: list[str]
    capacity: list[list[float]]  # [server][resource]
    demand: list[list[float]]  # [user][resource]
    covering: list[list[int]]  # [user]: the servers that reach it, ascending
    server_positions: list[list[float]]  # [server]: longitude, latitude
    user_positions: list[list[float]]
    radius: list[float]  # [server]: metres
    server_ids: list[str]
    user_ids: list[str]
    seed: int  # the random module is seeded with it
    time_limit_ms: int  # 0 if there is none


class MisuseError(Exception):
    """The file runs, but is not what an algorithm should be."""


class Algorithm:
    """A file's allocate function. Its methods report a failure as {"error", "line"}."""

    def __init__(self, filename: str) -> None:
        self.filename = filename
        self.allocate: Callable[[Problem], object] | None = None

    def load(self, source: str | bytes) -> dict[str, Any]:
        """Runs the file's top level, as an import would."""
        module = types.ModuleType("my_algorithm")
        module.__file__ = self.filename
        sys.modules[module.__name__] = module  # dataclasses and pickle look for it there
        try:
            exec(compile(source, self.filename, "exec", dont_inherit=True), vars(module))
            self.allocate = getattr(module, "allocate", None)
            if not callable(self.allocate):
                raise MisuseError("the file has no function allocate(problem)")
        except (Exception, SystemExit) as error:
            return self._failure(error)
        return {"ready": True}

    def answer(self, problem: Problem) -> dict[str, Any]:
        """Gives {"allocation", "solveMs"}."""
        assert self.allocate is not None, "load comes first"
        user_ids = problem.user_ids.copy()
        random.seed(problem.seed)
        began = time.perf_counter()
        try:
            allocation = _allocation(self.allocate(problem), user_ids)
        except (Exception, SystemExit) as error:
            return self._failure(error)
        return {"allocation": allocation, "solveMs": (time.perf_counter() - began) * 1000}

    def _failure(self, error: BaseException) -> dict[str, Any]:
        if isinstance(error, MisuseError):
            return {"error": str(error)}
        frames = traceback.walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == self.filename]
        text = str(error)
        if isinstance(error, SyntaxError) and error.filename == self.filename:
            lines, text = [error.lineno or 1], error.msg
        text = f"{type(error).__name__}: {text[:1000]}" if text else type(error).__name__
        return {"error": f"line {lines[-1]}: {text}", "line": lines[-1]} if lines else {"error": text}


def _allocation(returned: object, user_ids: list[str]) -> list[int | None]:
    if isinstance(returned, (str, Mapping)) or not isinstance(returned, Iterable):
        kind = "None" if returned is None else f"one {type(returned).__name__}"
        raise MisuseError(f"allocate returned {kind}; it must return a list with a server or None for each user")
    servers = list(returned)
    if len(servers) != len(user_ids):
        raise MisuseError(f"allocate returned {len(servers)} entries for {len(user_ids)} users")
    for user, server in enumerate(servers):
        if server is None or type(server) is int:
            continue
        if isinstance(server, bool) or not hasattr(server, "__index__"):
            raise MisuseError(
                f'user "{user_ids[user]}" got {server!r:.60}, which is neither a server\'s index nor None'
            )
        servers[user] = operator.index(server)  # NumPy's and PyTorch's integers
    return servers


def from_arrays(text: str | bytes) -> Problem:
    """Reads what a resident plugin and the page are sent."""
    collecting = gc.isenabled()
    gc.disable()  # so many new lists would set off collections, which a loaded model makes slow
    try:
        sent = json.loads(text)
    finally:
        if collecting:
            gc.enable()
    return Problem(
        resources=sent["resources"],
        capacity=sent["capacity"],
        demand=sent["demand"],
        covering=sent["covering"],
        server_positions=sent["serverPositions"],
        user_positions=sent["userPositions"],
        radius=sent["radius"],
        server_ids=sent["serverIds"],
        user_ids=sent["userIds"],
        seed=sent["seed"],
        time_limit_ms=sent["timeLimitMs"],
    )


def from_scenario(text: str | bytes) -> Problem:
    """Reads the GeoJSON that a plugin is sent."""
    sent = json.loads(text)
    servers = [feature for feature in sent["features"] if feature["properties"]["kind"] == "server"]
    users = [feature for feature in sent["features"] if feature["properties"]["kind"] == "user"]
    index = {server["id"]: number for number, server in enumerate(servers)}
    return Problem(
        resources=sent["eua"]["resources"],
        capacity=[server["properties"]["capacity"] for server in servers],
        demand=[user["properties"]["demand"] for user in users],
        covering=[[index[server] for server in user["properties"]["covering"]] for user in users],
        server_positions=[server["geometry"]["coordinates"][:2] for server in servers],
        user_positions=[user["geometry"]["coordinates"][:2] for user in users],
        radius=[server["properties"]["radius"] for server in servers],
        server_ids=list(index),
        user_ids=[user["id"] for user in users],
        seed=sent["eua"]["seed"],
        time_limit_ms=sent["eua"].get("timeLimitMs", 0),
    )


def _assignment(algorithm: Algorithm, problem: Problem) -> dict[str, Any]:
    users = problem.user_ids.copy()
    servers: dict[int | None, str | None] = {-1: None, None: None}
    servers.update(enumerate(problem.server_ids))
    answer = algorithm.answer(problem)
    if "error" in answer:
        sys.exit(answer["error"])
    assignment = {}
    for user, server in zip(users, answer["allocation"]):
        if server not in servers:
            sys.exit(f'user "{user}" is on server number {server}, which does not exist')
        assignment[user] = servers[server]
    return {"assignment": assignment}


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.argv.pop(0)
    path = sys.argv[0]
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    # The pipes become ours alone: what the algorithm or its libraries print goes to standard error.
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "w", encoding="ascii") as answers:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr

        def say(message: dict[str, Any]) -> None:
            answers.write(json.dumps(message) + "\n")
            answers.flush()

        algorithm = Algorithm(path)
        try:
            with open(path, "rb") as file:
                loaded = algorithm.load(file.read())
        except OSError as error:
            sys.exit(f"cannot read {path}: {error.strerror}")
        if "error" in loaded:
            sys.exit(f"{path}: {loaded['error']}")
        if os.environ.get("EUA_RESIDENT") != "1":
            say(_assignment(algorithm, from_scenario(requests.read())))
            return
        say(loaded)
        for line in requests:
            say(algorithm.answer(from_arrays(line)))


if __name__ == "__main__":
    main()
