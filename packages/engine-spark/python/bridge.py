"""Runs in Spark's Python worker, and passes Arrow batches to and from a Node process.

The link is a socket pair, which the user's `console.log` cannot reach, and its frames are those of
src/executor/link.ts. Spark reuses the worker, and the worker keeps its Node processes. This file is sent as text
inside each function, where `build` is called; it is never imported.
"""

import json
import socket
import struct
import subprocess
import sys
import types

from pyspark import SparkFiles, TaskContext
from pyspark.sql.types import _parse_datatype_json_string

# The same as in src/executor/carried-error.ts.
ERROR_MARK = "SPARKLY_ERROR "

idle = sys.modules.setdefault("sparkly_idle_nodes", types.ModuleType("idle")).__dict__.setdefault("nodes", {})


def fail(name, message):
    raise RuntimeError(ERROR_MARK + json.dumps({"name": name, "message": message})) from None


class Node:
    def __init__(self, command, path):
        self.path = path
        self.link, theirs = socket.socketpair()
        try:
            self.process = subprocess.Popen(
                [command, path, str(theirs.fileno())], pass_fds=[theirs.fileno()], stdin=subprocess.DEVNULL, stdout=2)
        except OSError:
            fail("SessionError", "The executor on %s cannot run \"%s\". Install Node 20 or newer on every executor, "
                 "or give its path in the option spark.sparkly.executor.node." % (socket.gethostname(), command))
        finally:
            theirs.close()
        self.input = self.link.makefile("rb")

    def send(self, kind, payload=b""):
        try:
            self.link.sendall(b"".join([struct.pack("<cI", kind, len(payload)), payload]))
        except OSError:
            pass  # The next read says why.

    def read(self, size):
        try:
            data = self.input.read(size)
        except OSError:
            data = b""
        if len(data) < size:
            fail("ExecutionError", "Node ended in the middle of a task on %s, with status %s. The executor's log has "
                 "its output." % (socket.gethostname(), self.close()))
        return data

    def receive(self):
        kind, size = struct.unpack("<cI", self.read(5))
        payload = self.read(size)
        if kind == b"X":
            raise RuntimeError(ERROR_MARK + payload.decode())
        return kind, payload

    def close(self):
        self.input.close()
        self.link.close()
        try:
            return self.process.wait(5)
        except subprocess.TimeoutExpired:
            self.process.kill()
            return self.process.wait()


def begin(settings, task):
    path, context = SparkFiles.get(settings["bundle"]), TaskContext.get()
    while True:
        reused = path in idle
        node = idle.pop(path) if reused else Node(settings["node"], path)
        node.send(b"T", struct.pack("<II", context.partitionId(), context.attemptNumber()) + task)
        try:
            node.receive()
            return node
        except RuntimeError:
            if not reused:  # One that was idle for long has left by itself.
                raise


def exchange(settings, task, batches):
    try:
        import pyarrow as pa
    except ImportError:
        fail("SessionError", "JavaScript on executors needs pyarrow in their Python, %s. "
             "Install it with: pip install 'pyspark[sql]'" % sys.executable)
    node, done = begin(settings, task), False
    try:
        while not done:
            kind, payload = node.receive()
            done = kind == b"E"
            if kind == b"B":
                yield from pa.ipc.open_stream(payload)
            elif kind == b"P":
                batch = next(batches, None)
                if batch is None:
                    node.send(b"E")
                    continue
                sink = pa.BufferOutputStream()
                with pa.ipc.new_stream(sink, batch.schema) as writer:
                    writer.write_batch(batch)
                node.send(b"B", sink.getvalue())
    finally:
        if done:
            idle[node.path] = node
        else:
            node.close()


def whole(batches):
    yield from batches
    # When a task fails, Spark just closes the worker's input, which Arrow takes for the end of the batches.
    # After their real end there is one more word to read.
    frame = sys._getframe()
    while frame and not hasattr(frame.f_locals.get("infile"), "peek"):
        frame = frame.f_back
    if frame and not frame.f_locals["infile"].peek(1):
        fail("ExecutionError", "Spark ended the task before its input was complete.")


def skip_pandas():
    """Spark 4.0 has no Arrow UDFs, and pandas would turn a bigint column that has a null into floats. So the task's
    serializer, whose maker is up the stack, is told to hand over Arrow's arrays and to take them back as they are."""
    import pyarrow as pa
    frame = sys._getframe()
    while frame and not hasattr(frame.f_locals.get("ser"), "arrow_to_pandas"):
        frame = frame.f_back
    if not frame:
        fail("UnsupportedFeatureError", "This build of Spark 4.0 cannot run JavaScript UDFs. Use Spark 4.1 or newer.")

    def create_batch(results):
        pairs = results if isinstance(results[0], (list, tuple)) else [results]
        arrays = [array if array.type == wanted else array.cast(wanted) for array, wanted, *_ in pairs]
        return pa.RecordBatch.from_arrays(arrays, ["_%d" % index for index in range(len(arrays))])

    serializer = frame.f_locals["ser"]
    serializer.arrow_to_pandas = lambda column, *_: column.combine_chunks()
    serializer._create_batch = create_batch


def build(text, task):
    settings = json.loads(text)
    result_type = _parse_datatype_json_string(settings["type"])

    def partition(batches):
        batches = whole(batches)
        yield from exchange(settings, task, batches)
        for _ in batches:  # Spark expects its input to be read to the end.
            pass

    def batch(*columns):
        import pyarrow as pa
        names = [str(index) for index in range(len(columns))]
        [result] = exchange(settings, task, iter([pa.RecordBatch.from_arrays(list(columns), names)]))
        return result.column(0)

    def row_by_row():
        [result] = exchange(settings, task, iter([]))
        return result.column(0)[0].as_py(**({"maps_as_pydicts": "strict"} if '"map"' in settings["type"] else {}))

    if settings["call"] == "pandas":
        skip_pandas()
    calls = {"partition": partition, "batch": batch, "pandas": batch, "rowByRow": row_by_row}
    return calls[settings["call"]], result_type
