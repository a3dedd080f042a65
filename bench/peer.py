"""The peers' side of each piece of work. It reads [function, arguments...] lines, and prints time and answer."""
import json
import os
import sys
import time

from pyspark.sql import SparkSession, functions as F

settings = json.loads(os.environ["PEER_SETTINGS"])
builder = SparkSession.builder
if settings["name"] == "sail":
    from pysail.spark import SparkConnectServer

    server = SparkConnectServer(ip="127.0.0.1")
    server.start()
    builder = builder.remote("sc://%s:%d" % server.listening_address)
elif settings.get("remote"):
    builder = builder.remote(settings["remote"])
else:
    builder = builder.config(map=settings["options"])
spark = builder.getOrCreate()


def small():
    frame = spark.createDataFrame([("a", 1), ("b", 2), ("a", 3)], "key string, value int")
    return sorted([row.key, row.total] for row in frame.groupBy("key").agg(F.sum("value").alias("total")).collect())


def views(files):
    for name, file in files.items():
        spark.read.parquet(file).createOrReplaceTempView(name)
    return len(files)


def queries(texts):
    return [[list(row) for row in spark.sql(text).collect()] for text in texts]


def set_zone(zone):
    spark.conf.set("spark.sql.session.timeZone", zone)
    return zone


def attempt(name, *arguments):
    """None if the peer lacks a function or a format."""
    try:
        return globals()[name](*arguments)
    except Exception:
        return None


def first(query):
    return list(spark.sql(query).first())


def read_file(form, path, schema, totals):
    reader = spark.read.format(form).schema(schema)
    return list((reader.option("header", True) if form == "csv" else reader).load(path).selectExpr(*totals).first())


def write_file(form, query, folder):
    writer = spark.sql(query).write.format(form)
    (writer.option("header", True) if form == "csv" else writer).save(folder)
    return folder


def collect(query):
    rows = spark.sql(query).collect()
    return [len(rows), rows[-1].text]


def shout(query):
    upper = F.udf(lambda text: text.upper(), "string")
    return spark.sql(query).select(F.max(upper("text"))).first()[0]


def jdbc_to_parquet(options, folder):
    spark.read.format("jdbc").options(**options).load().write.mode("overwrite").parquet(folder)
    return list(spark.read.parquet(folder).selectExpr("count(*)", "sum(id)", "max(text)").first())


for line in sys.stdin:
    name, *arguments = json.loads(line)
    start = time.perf_counter()
    answer = globals()[name](*arguments)
    print("answer", json.dumps([(time.perf_counter() - start) * 1000, answer], default=str), flush=True)
spark.stop()
