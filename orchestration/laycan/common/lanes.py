"""Running queries side by side.

DuckDB plans a query on one core, and runs a recursion or a small table on one too. A second query fills the others.
"""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from graphlib import TopologicalSorter
from typing import TypeVar

from laycan.common.warehouse import Connection, another

Job = TypeVar("Job", bound=Hashable)
Result = TypeVar("Result")

# Each lane holds a query's working memory.
LANES = 2
_PATIENCE_SECONDS = 0.05


def side_by_side(
    connection: Connection,
    jobs: Sequence[Job],
    work: Callable[[Connection, Job], Result],
    after: Mapping[Job, Collection[Job]] | None = None,
    lanes: int = LANES,
) -> dict[Job, Result]:
    """Does each job on a connection of its own, once those that it comes `after` are done, and else in the order given.

    A failure stops the others. The results are in the order in which the jobs ended.
    """
    lanes = 1 if _is_in_a_transaction(connection) else min(lanes, len(jobs))
    places = {job: place for place, job in enumerate(jobs)}
    graph = TopologicalSorter({job: (after or {}).get(job, ()) for job in jobs})
    graph.prepare()
    ready: list[Job] = []
    results: dict[Job, Result] = {}
    running: dict[Future[Result], tuple[Job, Connection]] = {}
    with ExitStack() as stack:
        free = [stack.enter_context(another(connection)) for _ in range(lanes)] if lanes > 1 else [connection]
        pool = stack.enter_context(ThreadPoolExecutor(len(free)))
        try:
            while graph.is_active():
                ready = sorted([*ready, *graph.get_ready()], key=places.__getitem__)
                while ready and free:
                    job, lane = ready.pop(0), free.pop()
                    running[pool.submit(work, lane, job)] = job, lane
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    job, lane = running.pop(future)
                    results[job] = future.result()
                    graph.done(job)
                    free.append(lane)
        finally:
            # A query that has not begun cannot be interrupted yet.
            while unfinished := wait(running, timeout=_PATIENCE_SECONDS).not_done:
                for future in unfinished:
                    running[future][1].interrupt()
    return results


def _is_in_a_transaction(connection: Connection) -> bool:
    """Another connection would not see what it has changed."""
    first, second = (connection.execute("select txid_current()").fetchall() for _ in range(2))
    return first == second
