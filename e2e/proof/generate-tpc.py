"""Writes a TPC benchmark's tables as Parquet, and its queries as JSON: generate-tpc.py tpch|tpcds SCALE FOLDER"""
import importlib
import json
import pathlib
import sys

import duckdb

name, scale, folder = sys.argv[1], float(sys.argv[2]), pathlib.Path(sys.argv[3])
package = pathlib.Path(importlib.import_module(f"duckdb_extension_{name}").__path__[0])
database = duckdb.connect()
database.load_extension(str(next(package.rglob("*.duckdb_extension"))))
database.execute(f"CALL {'dbgen' if name == 'tpch' else 'dsdgen'}(sf = {scale})")
folder.mkdir(parents=True, exist_ok=True)
tables = [table for (table,) in database.sql("SHOW TABLES").fetchall()]
for table in tables:
    database.table(table).write_parquet(str(folder / f"{table}.parquet"))
queries = [query for (query,) in database.sql(f"SELECT query FROM {name}_queries() ORDER BY query_nr").fetchall()]
(folder / "index.json").write_text(json.dumps({"tables": tables, "queries": queries}))
