"""Writes Parquet as pyarrow, pandas and Polars do, and beside each file the rows that its writer reads from it.

Usage: write_parquet.py FOLDER [all]
"""

import datetime as dt
import decimal
import itertools
import json
import pathlib
import random
import sys
import uuid

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 120
folder = pathlib.Path(sys.argv[1])
draw = random.Random(7)
decimal.getcontext().prec = 38


def whole(low, high):
    return lambda: draw.choice([low, high, draw.randint(low, high)])


def moment(step, first=1700):
    start = dt.datetime(first, 1, 1)
    return lambda: start + dt.timedelta(microseconds=draw.randrange(15 * 10**15 // step) * step)


def fixed(precision, scale):
    return pa.decimal128(precision, scale), lambda: decimal.Decimal(whole(1 - 10**precision, 10**precision - 1)()).scaleb(-scale)


def text():
    return "".join(draw.choices("ab é語😀'\n", k=draw.randrange(6)))


def maybe(make):
    return None if draw.random() < 0.15 else make()


def several(make):
    return lambda: [maybe(make) for _ in range(draw.randrange(3))]


STEPS = {"ms": 1000, "us": 1, "ns": 1}
COLUMNS = {
    "flag": (pa.bool_(), lambda: draw.random() < 0.5),
    **{f"i{n}": (getattr(pa, f"int{n}")(), whole(-(2 ** (n - 1)), 2 ** (n - 1) - 1)) for n in (8, 16, 32, 64)},
    **{f"u{n}": (getattr(pa, f"uint{n}")(), whole(0, 2**n - 1)) for n in (8, 16, 32, 64)},
    "f16": (pa.float16(), lambda: draw.choice([2.0**-24, float("inf"), draw.randint(-2000, 2000) / 8])),
    "f32": (pa.float32(), lambda: draw.randint(-(10**5), 10**5) / 8),
    "f64": (pa.float64(), lambda: draw.choice([-0.0, float("-inf"), draw.gauss(0, 1e9)])),
    **{f"d{precision}": fixed(precision, scale) for precision, scale in [(5, 2), (18, 0), (38, 10)]},
    "text": (pa.string(), text),
    "category": (pa.dictionary(pa.int32(), pa.string()), lambda: draw.choice("xyz")),
    "bytes": (pa.binary(), lambda: draw.randbytes(draw.randrange(5))),
    "bytes3": (pa.binary(3), lambda: draw.randbytes(3)),
    "id": (pa.uuid(), lambda: draw.randbytes(16)),
    "day": (pa.date32(), lambda: moment(1, 1400)().date()),
    **{f"local_{unit}": (pa.timestamp(unit), moment(step)) for unit, step in STEPS.items()},
    **{f"instant_{unit}": (pa.timestamp(unit, "UTC"), moment(step)) for unit, step in STEPS.items()},
    "time_ms": (pa.time32("ms"), lambda: moment(1000)().time()),
    **{f"time_{unit}": (pa.time64(unit), lambda: moment(draw.choice([1, 10**7]))().time()) for unit in ("us", "ns")},
    "nothing": (pa.null(), lambda: None),
    "lists": (pa.list_(pa.list_(pa.int32())), several(several(whole(0, 9)))),
    "structs": (pa.list_(pa.struct({"at": pa.timestamp("ns", "UTC")})), several(lambda: {"at": maybe(moment(1))})),
    "struct": (pa.struct({"a b": pa.string(), "n": pa.uint8()}), lambda: {"a b": maybe(text), "n": maybe(whole(0, 255))}),
    "map": (pa.map_(pa.string(), pa.timestamp("ns")), lambda: [(key, maybe(moment(1))) for key in "kl"[: draw.randrange(3)]]),
}
table = pa.table({name: pa.array([maybe(make) for _ in range(ROWS)], kind) for name, (kind, make) in COLUMNS.items()})


def plain(value):
    """The form that `plain` in parquet-writers.spark.test.ts gives to our values."""
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (dt.datetime, dt.time)):
        digits = value.replace(tzinfo=None).isoformat(timespec="microseconds").rstrip("0").rstrip(".")
        return digits + ("Z" if value.tzinfo else "")
    if isinstance(value, float):
        return {"float": repr(value).replace("inf", "Infinity")}
    if isinstance(value, decimal.Decimal):
        return format(value, "f")
    if isinstance(value, bytes):
        return value.hex()
    return str(value) if isinstance(value, (dt.date, uuid.UUID)) or type(value) is int else value


def save(name, write, rows=table):
    path = folder / f"{name}.parquet"
    write(rows, path)
    # What a writer has made of a type, as pandas does of integers with nulls, is not the reader's doing.
    path.with_suffix(".json").write_text(json.dumps(plain(pq.read_table(path).to_pylist())))


def by_pyarrow(**settings):
    return lambda rows, path: pq.write_table(rows, path, row_group_size=50, data_page_size=64, write_batch_size=16, **settings)


sweeps = sys.argv[2:] == ["all"]
codecs = ["snappy", "zstd", "gzip", "lz4", "brotli", "none"] if sweeps else ["snappy"]
for codec, pages, dictionary in itertools.product(codecs, ["1.0", "2.0"] if sweeps else ["2.0"], [True, False][: 1 + sweeps]):
    name = f"pyarrow {codec} pages {pages}{' dictionary' * dictionary}"
    save(name, by_pyarrow(compression=codec, data_page_version=pages, use_dictionary=dictionary))
for codec in codecs:
    save(f"pandas {codec}", lambda rows, path: rows.to_pandas().to_parquet(path, compression=codec), table.drop_columns(["id", "map", "structs"]))
    compression = codec.replace("none", "uncompressed")
    save(f"polars {codec}", lambda rows, path: pl.from_arrow(rows).write_parquet(path, compression=compression), table.drop_columns(["id"]))
if sweeps:
    save("pyarrow format 2.4", by_pyarrow(version="2.4"))
    save("pyarrow small decimals", by_pyarrow(store_decimal_as_integer=True, write_page_index=True, write_page_checksum=True))
    save("pyarrow old lists", by_pyarrow(use_compliant_nested_type=False))
    encodings = {"i32": "DELTA_BINARY_PACKED", "i64": "DELTA_BINARY_PACKED", "f32": "BYTE_STREAM_SPLIT", "f64": "BYTE_STREAM_SPLIT"}
    encodings |= {"text": "DELTA_BYTE_ARRAY", "bytes": "DELTA_LENGTH_BYTE_ARRAY", "flag": "RLE"}
    save("pyarrow encodings", by_pyarrow(use_dictionary=False, column_encoding=encodings))

cases = folder / "cases"
cases.mkdir()
nanos = [1_700_000_000_123_456_789, -1]
pq.write_table(
    pa.table({"local": pa.array(nanos, pa.timestamp("ns")), "instant": pa.array(nanos, pa.timestamp("ns", "UTC")), "n": [1, 2]}),
    cases / "nanos.parquet",
)
pq.write_table(pa.table({"at": pa.array([1500], pa.timestamp("ms", "UTC"))}), cases / "instant.parquet", store_schema=False)
geo = {"version": "1.0.0", "primary_column": "g", "columns": {"g": {"encoding": "WKB", "geometry_types": []}}}
pq.write_table(pa.table({"g": [b"\1\1" + bytes(19)]}, metadata={"geo": json.dumps(geo)}), cases / "geo.parquet")
(cases / "nulls").mkdir()
for n, value in enumerate([None, "x", None]):
    pd.DataFrame({"n": [n], "note": [value], "tags": [[value]]}).to_parquet(cases / "nulls" / f"{n}.parquet")
places = {"n": [1, 2], "größe": ["Zürich", "東京 50%"]}
pd.DataFrame(places).to_parquet(cases / "pandas folders", partition_cols=["größe"])
pl.DataFrame(places).write_parquet(cases / "polars folders", partition_by="größe")
