"""The cases of one question, shared with the workers of a Dask cluster.

The search never waits for them. It works on, while a copy of its process, the *relay*, loads Dask and deals
with the cluster. So a short question, or a cluster that is slow to start, costs nothing.
"""

import time
from collections.abc import Sequence
from contextlib import suppress

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.options import Options
from sgon_sat.search.cases import Settling
from sgon_sat.search.engine import Question

WORTH_SHARING = 0.3  # seconds of one question; a shorter one is over before its cases could travel


def on_cluster(
    graph: Multigraph, options: Options, question: Question, k: int, cases: Sequence[int]
) -> Settling:
    """A `Team`. The cluster starts from the first case. Once it answers, this process takes the last."""
    left, started, ours = dict.fromkeys(cases), time.perf_counter(), -1
    relay, is_helped = None, False  # the relay, once it has this question
    try:
        while left:
            if ours not in left:
                ours = next(reversed(left) if is_helped else iter(left))
            if verdict := question.settle(ours):
                del left[ours]
            yield verdict and (ours, verdict)
            if not left or time.perf_counter() - started < WORTH_SHARING:
                continue
            from sgon_sat.execution.relay import READY, messages, order_for, relay_to

            for message in messages(options.scheduler):
                if message == READY:
                    relay = relay_to(options.scheduler)
                    relay.send(order_for(graph, options, question, k, [*left]))
                elif relay and message[0] in left:
                    del left[message[0]]
                    is_helped = True
                    yield message
    finally:
        if relay:
            with suppress(OSError):
                relay.send(None)
