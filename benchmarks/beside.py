"""Times this Laycan beside another release's, on the same simulated files, and prints the table of the docs.

    python benchmarks/beside.py OTHER/bin/laycan [--only small months provisional half-year memory]

Each figure but the provisional prices' is a whole process. The other release's simulator writes the inputs, so that
both can read them. Linux only, for the memory figures.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path
from statistics import median

OURS = Path(sys.executable).with_name("laycan")
LAST_DAY = date(2025, 10, 20)
NEXT_DAYS = [LAST_DAY + timedelta(number) for number in (1, 2, 3)]
MARKETS = ("rme_ara", "fame0_ara", "ucome_ara", "hvo1_ara", "ethanol_t2_ara")
SIMULATE = """
import sys
from datetime import date
from pathlib import Path
from laycan import methodology, simulate
folder, first, last, submissions = sys.argv[1:]
simulate.write_inputs(Path(folder), methodology.load(), *map(date.fromisoformat, (first, last)), int(submissions))
"""
PARAMETERS = "from laycan import methodology, simulate; print(simulate.illustrative_parameters(methodology.load()))"


def timed(program: Path, home: Path, *words: object) -> tuple[float, float]:
    """Seconds, and peak gigabytes."""
    began = time.perf_counter()
    with tempfile.TemporaryFile("w+") as said:
        process = subprocess.Popen([program, *map(str, words), "--home", home], stdout=subprocess.DEVNULL, stderr=said)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 3):
            said.seek(0)
            sys.exit(said.read())
    return time.perf_counter() - began, usage.ru_maxrss * 1024 / 1e9


def row(measure: str, *cells: str) -> None:
    print(f"| {measure} | {' | '.join(cells)} |", flush=True)


class Beside:
    def __init__(self, other: Path, folder: Path) -> None:
        self.other, self.folder = other, folder

    def inputs(self, first: date, last: date, small: bool = False) -> Path:
        """A small desk has five markets, and gasoil."""
        inbox = self.folder / f"inbox {first} {last} {small}"
        if not inbox.exists():
            words = [inbox, first, last, 0 if small else 2000]
            subprocess.run([self.other.with_name("python"), "-c", SIMULATE, *map(str, words)], check=True)
            for file in inbox.glob("*/*.csv") if small else ():
                header, *lines = file.read_text().splitlines(keepends=True)
                kept = [line for line in lines if {*MARKETS, "ice_gasoil"} & set(line.split(","))]
                file.write_text("".join([header, *kept]))
            time.sleep(0.3)  # Ingestion would wait for so new a file to stop growing.
        return inbox

    def home(self, program: Path, inbox: Path) -> Path:
        home = Path(tempfile.mkdtemp(dir=self.folder))
        shutil.copytree(inbox, home / "inbox")
        (home / "methodology").mkdir()
        parameters = subprocess.run([program.with_name("python"), "-c", PARAMETERS], check=True, capture_output=True)
        (home / "methodology" / "illustrative.yaml").write_bytes(parameters.stdout)
        return home

    def days(self, homes: dict[Path, Path], small: bool) -> list[float]:
        """The median of three days for each program. They take turns, so that a slow spell falls on all alike."""
        seconds = {program: [] for program in homes}
        for day in (LAST_DAY, *NEXT_DAYS):
            for program, home in homes.items():
                shutil.copytree(self.inputs(day, day, small), home / "inbox", dirs_exist_ok=True)
                seconds[program].append(timed(program, home, "run", day)[0])
        return [median(own[1:]) for own in seconds.values()]

    def small(self) -> None:
        homes = {program: self.home(program, self.inputs(LAST_DAY, LAST_DAY, True)) for program in (OURS, self.other)}
        (homes[OURS] / "laycan.toml").write_text(f"[desk]\nseries = {[f'argus.{name}' for name in MARKETS]}\n")
        ours, theirs = self.days(homes, small=True)
        row("One day of a small desk", f"{ours:.1f} s", f"{theirs:.1f} s", f"{ours / theirs:.2f}")

    def months(self) -> None:
        firsts = (LAST_DAY - timedelta(121), LAST_DAY)
        homes = [self.home(OURS, self.inputs(first, LAST_DAY, small=True)) for first in firsts]
        long, short = (
            timed(OURS, home, "backfill", first, LAST_DAY)[0] for home, first in zip(homes, firsts, strict=True)
        )
        row("Four months of five markets, against one day", f"{long:.1f} s", f"{short:.1f} s", f"{long / short:.2f}")

    def provisional(self) -> None:
        from laycan.home import Home
        from laycan.workflows.provisional import Provisional

        home = self.home(OURS, self.inputs(LAST_DAY, LAST_DAY))
        [whole], first, later, day = self.days({OURS: home}, small=False), [], [], NEXT_DAYS[-1]

        def took(market: str) -> float:
            began = time.perf_counter()
            provisional.tables(day, [market])
            return time.perf_counter() - began

        with Provisional(Home(home)) as provisional:
            provisional.tables(day)
            for number, market in enumerate(MARKETS):
                first.append(took(market))
                deal = (
                    f"id,market,kind,time,price,volume,source\nb{number},{market},trade,{day} 16:15,{{}},1000,A firm\n"
                )
                price = next(
                    row for row in provisional.tables(day, [market])["dispositions"] if row["market"] == market
                )
                (home / f"inbox/submissions/phoned-{number}.csv").write_text(deal.format(price["submitted_price"] + 1))
                time.sleep(0.3)
                later.append(took(market))
        for when, seconds in (("when first asked for", first), ("after a deal", later)):
            measure = f"One market's provisional prices {when}, against a day of all packs"
            row(measure, f"{median(seconds):.2f} s", f"{whole:.1f} s", f"{median(seconds) / whole:.2f}")

    def half_year(self) -> None:
        first = LAST_DAY - timedelta(182)
        inbox = self.inputs(first, LAST_DAY)
        ours, theirs = (timed(one, self.home(one, inbox), "backfill", first, LAST_DAY) for one in (OURS, self.other))
        row(
            "Half a year of all packs",
            *(f"{took:.0f} s, {peak:.1f} GB" for took, peak in (ours, theirs)),
            f"{ours[0] / theirs[0]:.2f}",
        )

    def memory(self) -> None:
        first = LAST_DAY - timedelta(364)
        home, changes = self.home(OURS, self.inputs(first, LAST_DAY)), self.folder / "changes"
        (changes / "argus").mkdir(parents=True)
        (changes / "argus" / "change.yaml").write_text("series: {rme_ara.premium: {size: min 2000 t}}")
        who = ("--reason", "A benchmark", "--by", "editor")

        def measure(*words: object) -> None:
            took, peak = timed(OURS, home, *words)
            row(f"`{words[0]}` of a year of all packs", f"{took:.0f} s, {peak:.1f} GB", "", "")

        measure("backfill", first, LAST_DAY)
        measure("verify", first, LAST_DAY)
        measure("what-if", first, LAST_DAY, "--methodology", changes, "--against", "published")
        day = first + timedelta(1)
        (home / "inbox/quotes/late.csv").write_text(f"date,series_id,value\n{day},argus.rme_ara.premium,333\n")
        measure("correct", day, *who)


def main() -> None:
    measures = ["small", "months", "provisional", "half-year", "memory"]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("other", type=Path, help="the other release's laycan program, beside its python")
    parser.add_argument("--only", nargs="+", choices=measures, default=measures)
    args = parser.parse_args()
    row("Measure", "Took", "Beside", "Ratio")
    row(*["---"] * 4)
    with tempfile.TemporaryDirectory() as folder:
        for name in args.only:
            getattr(Beside(args.other.absolute(), Path(folder)), name.replace("-", "_"))()


if __name__ == "__main__":
    main()
