"""Filters and counts one large file on a Dask cluster, whose workers have runecut and see the file at the same path.

    python3 dask_count.py tcp://scheduler:8786 /data/access.log request --where status=404
"""
import json
import subprocess
import sys
from collections import Counter

from distributed import Client, as_completed


def runecut(*args):
    return subprocess.run(["runecut", *args], check=True, stdout=subprocess.PIPE, text=True).stdout.split("\n")[:-1]


def count_range(path, byte_range, column, filters):
    lines = runecut("count", "--threads=1", f"--range={byte_range}", f"--by={column}", *filters, "--", path)
    # A line has the column's value, and then the count.
    return Counter(dict(tuple(json.loads(line).values()) for line in lines))


def count_by(client, path, column, filters, parts=64):
    """A range depends on nothing but the file, so Dask can give a lost worker's ranges to another."""
    ranges = runecut("partition", f"--parts={parts}", "--", path)
    futures = [client.submit(count_range, path, byte_range, column, filters) for byte_range in ranges]
    total = Counter()
    for future in as_completed(futures):
        total += future.result()
    return total


if __name__ == "__main__":
    scheduler, path, column, *filters = sys.argv[1:]
    with Client(scheduler) as client:
        for value, count in count_by(client, path, column, filters).most_common():
            print(json.dumps([value, count]))
