"""How soon a market's page shows a deal and an exclusion, then readers and submitters on loopback during a run.

    python benchmarks/server.py [--home DEMO_HOME] [--pause SECONDS]

It works on a copy of the demo's home, or makes one. The load lasts as long as the run, and at most --seconds.
"""

import argparse
import http.client
import itertools
import json
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter, defaultdict
from pathlib import Path
from urllib.parse import urlsplit

import requests

import laycan
from laycan.accounts.database import open_accounts
from laycan.accounts.roles import Role
from laycan.cli.start_display import Demo
from laycan.home import Home

LAYCAN = str(Path(sys.executable).with_name("laycan"))
READERS, SUBMITTERS = 50, 5
TRIES = 6
MARKET, OTHER_MARKET, PASSWORD = "rme_ara", "ucome_ara", "only for this benchmark"
NOW = Demo.read().now
DAY = NOW.date()


class Load:
    def __init__(self, address, pause):
        self.host, self.pause = urlsplit(address).netloc, pause
        self.stop = threading.Event()
        self.seconds, self.errors, self.acknowledged = defaultdict(list), [], []

    def client(self, kind, token, request_for):
        """Asks again and again, with a pause that is `pause` seconds on average."""
        connection, chance = http.client.HTTPConnection(self.host, timeout=60), random.Random(token)
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        for number in itertools.count():
            if self.stop.wait(chance.uniform(0, 2 * self.pause)):
                return
            began = time.perf_counter()
            try:
                connection.request(*request_for(chance, number), headers=headers)
                response = connection.getresponse()
                body = response.read()
            except (OSError, http.client.HTTPException) as error:
                self.errors.append(repr(error))
                connection.close()
                continue
            self.seconds[kind].append(time.perf_counter() - began)
            if response.status >= 300:
                self.errors.append(f"{response.status} {body[:200]}")
            elif kind == "submission":
                self.acknowledged += [(row["source"], row["id"]) for row in json.loads(body)["data"]]


def a_deal(chance, number):
    row = {"id": f"load-{number}", "market": MARKET, "kind": "trade", "time": f"{DAY} 16:15", "volume": 1000}
    return "POST", "/api/v1/submissions", json.dumps([row | {"price": chance.randint(395, 405)}])


def under_load(home, address, tokens, options):
    names = laycan.prices(latest=True, home=home.root)["series_id"].unique().sort().to_list()
    load = Load(address, options.pause)

    def a_history(chance, _):
        return "GET", f"/api/v1/prices?series={chance.choice(names)}"

    clients = [("history", token, a_history) for token in tokens[:READERS]]
    clients += [("submission", token, a_deal) for token in tokens[READERS:]]
    threads = [threading.Thread(target=load.client, args=client) for client in clients]
    began = time.perf_counter()
    with subprocess.Popen([LAYCAN, "run", str(DAY), "--home", home.root], stderr=subprocess.DEVNULL) as run:
        for thread in threads:
            thread.start()
        while run.poll() is None and time.perf_counter() - began < options.seconds:
            time.sleep(0.1)
        load.stop.set()
        for thread in threads:
            thread.join()
        print(f"Load for {time.perf_counter() - began:.0f} s, during a run that exited {run.wait()}")
    for kind, seconds in load.seconds.items():
        median, slow = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1]
        print(f"{kind}: {len(seconds):,} requests, median {median:.3f} s, 95th percentile {slow:.3f} s")
    print(f"Errors: {len(load.errors)} {dict(Counter(load.errors).most_common(3)) or ''}")
    return load


def lost(home, acknowledged):
    """How many acknowledged submissions are not in the warehouse once the inbox is loaded."""
    import duckdb

    subprocess.run([LAYCAN, "ingest", "--home", home.root], capture_output=True, check=False)
    with duckdb.connect(home.warehouse, read_only=True) as connection:
        loaded = connection.execute("select source, submission_id from raw.submissions").fetchall()
    return len(set(acknowledged) - set(loaded))


def at_the_desk(address):
    """From pressing the button to having the page with the new price. The first of each warms the server up.

    Each deal and exclusion must move the price, since one that does not leaves less to work out.
    """
    session, market = requests.Session(), f"{address}/market/{MARKET}?day={DAY}"
    session.trust_env = False
    shown = []

    def timed(ask, *given):
        began = time.perf_counter()
        answer = ask(*given)
        assert answer.ok, re.findall('role="alert">([^<]*)', answer.text)
        shown.extend(float(price.replace(",", "")) for price in re.findall(r'id="provisional">([^<]*)', answer.text))
        return time.perf_counter() - began

    def post(page, **fields):
        return timed(session.post, page, fields | {"csrfmiddlewaretoken": session.cookies["laycan_csrf"]})

    session.get(f"{address}/sign-in")
    post(f"{address}/sign-in?next=/review", name="assessor", password=PASSWORD)
    print(f"The first page after a start: {timed(session.get, market):.2f} s")
    terms = {"day": DAY, "time": "16:20", "kind": "trade", "volume": 1000, "source": "phone", "venue": "platform"}
    deals = [post(market, do="enter", id=f"phoned-{n}", price=round(shown[0]) + 5 + n, **terms) for n in range(TRIES)]
    exclusions = [post(market, do="exclude", input=f"phoned-{n}", reason="Unconfirmed") for n in range(TRIES)]
    assert all(before != after for before, after in itertools.pairwise(shown)), shown
    for what, seconds in (("a phoned deal", deals[1:]), ("an exclusion", exclusions[1:])):
        print(
            f"The market's page after {what}: median {statistics.median(seconds):.2f} s, at most {max(seconds):.2f} s"
        )
    print(f"Another market's page, first opened: {timed(session.get, market.replace(MARKET, OTHER_MARKET)):.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path, help="a home that `laycan demo` made")
    parser.add_argument("--pause", type=float, default=1, help="each client's mean pause between requests")
    parser.add_argument("--seconds", type=float, default=60, help="the longest that the load lasts")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="laycan-") as folder:
        home = Home(Path(folder) / "home")
        if options.home:
            shutil.copytree(options.home, home.root, ignore=shutil.ignore_patterns("accounts"))
        else:
            subprocess.run([LAYCAN, "demo", "--home", home.root], capture_output=True, check=True)
        open_accounts(home)
        from laycan.accounts import people

        people.add("assessor", Role.ASSESSOR, "", PASSWORD)
        accounts = [people.add("reader", Role.READER, "", PASSWORD)] * READERS
        accounts += [people.add(f"firm{n}", Role.SUBMITTER, f"firm{n}", PASSWORD) for n in range(SUBMITTERS)]
        tokens = [people.issue_token(account) for account in accounts]
        os.environ["LAYCAN_NOW"] = NOW.isoformat()
        command = [LAYCAN, "serve", "--port", "0", "--home", home.root]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
            try:
                address = server.stderr.readline().split()[-1].rstrip("/")
                threading.Thread(target=server.stderr.read, daemon=True).start()
                at_the_desk(address)
                load = under_load(home, address, tokens, options)
            finally:
                server.terminate()
        missing = lost(home, load.acknowledged)
        print(f"Lost: {missing} of {len(load.acknowledged)} acknowledged submissions")
        return bool(missing or load.errors)


if __name__ == "__main__":
    sys.exit(main())
