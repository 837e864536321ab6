import os
import signal
import threading
from pathlib import Path
from unittest import mock

from support import Case

import bayesblocks as bb


def stand_in(version, work=""):
    """Puts a script in Node's place."""
    script = Path("node").absolute()
    script.write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo {version} && exit\n{work}\n')
    script.chmod(0o755)
    return mock.patch.dict(os.environ, BAYESBLOCKS_NODE=str(script))


class Node(Case):
    def test_says_how_to_get_node_when_it_is_missing(self):
        nowhere = mock.patch.dict(os.environ, PATH=os.getcwd(), BAYESBLOCKS_NODE="")
        with nowhere, self.assertRaisesRegex(bb.NodeError, "no `node` on the PATH.*nodejs.org"):
            bb.bayesian_blocks([1, 2])

    def test_or_too_old(self):
        with stand_in("v20.9.0"), self.assertRaisesRegex(bb.NodeError, "v20.9.0.*old.*nodejs.org"):
            bb.segment([1, 2])

    def test_a_crash_is_told_with_its_words(self):
        crashing = stand_in("v22.1.0", "echo heap >&2; exit 134")
        with crashing, self.assertRaisesRegex(bb.NodeError, "code 134.*\nheap"):
            bb.segment(range(100_000))

    def test_ctrl_c_ends_the_child(self):
        os.mkfifo("started")
        child = []

        def interrupt():
            child.append(int(Path("started").read_text()))
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt, daemon=True).start()
        slow = stand_in("v22.1.0", "cat > request; echo $$ > started; exec sleep 600")
        with slow, self.assertRaises(KeyboardInterrupt):
            bb.segment([1, 2])
        self.assertRaises(ProcessLookupError, os.kill, child[0], 0)
