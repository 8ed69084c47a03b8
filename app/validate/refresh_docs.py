#!/usr/bin/env python3
"""Brings the tables and pictures of docs/validation.md up to date from output folders of `wavetank validate`.

The page marks each case's place with <!-- figures: CASE --> and <!-- end -->; "CASE, chart N" shows another chart than
the first. For each case the last folder that has it counts, and a case that none has stays as it is.
"""

import argparse
import csv
import re
from dataclasses import dataclass
from pathlib import Path

# With more setups than this, a table gives only each figure's range.
MOST_ROWS = 16
CASE_BLOCK = re.compile(r"(<!-- figures: (\S+)(?:, chart (\d+))? -->).*?<!-- end -->", re.DOTALL)
# The laboratories' curves are not ours to publish.
LABORATORY_CURVE = re.compile(r"<polyline[^>]*>\n<text[^>]*>measured</text>\n")


@dataclass(frozen=True)
class Figure:
    setup: str
    quantity: str
    measured: float
    expected: str
    allowed: str
    misses: bool

    def cell(self) -> str:
        text = number_text(self.measured)
        return f"**{text}**" if self.misses else text


@dataclass(frozen=True)
class Run:
    folder: Path
    form: str
    figures: list[Figure]


def number_text(value: float) -> str:
    if abs(value) >= 1000:
        return f"{value:,.0f}"
    digits = 4 if 0.9 < abs(value) < 1.3 else 3
    return f"{value + 0.0:.{digits}g}".replace("e-0", "e-").replace("nan", "none")


def figure_of(row: dict[str, str]) -> Figure:
    setup, _, quantity = row["figure"].rpartition(": ")
    expected, low, high = (number_text(float(row[key])) if row[key] else "" for key in ("expected", "low", "high"))
    if low and high:
        allowed = low if low == high else f"{low} to {high}"
    else:
        allowed = f"≥ {low}" if low else f"≤ {high}" if high else ""
    misses = row["verdict"] in ("known", "MISS")
    return Figure(setup, quantity, float(row["measured"] or "nan"), expected, allowed, misses)


def read_runs(folders: list[Path]) -> dict[str, Run]:
    runs: dict[str, Run] = {}
    for folder in folders:
        own: dict[str, Run] = {}
        with (folder / "figures.csv").open(newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                own.setdefault(row["case"], Run(folder, row["form"], [])).figures.append(figure_of(row))
        runs.update(own)
    return runs


def table(header: list[str], rows: list[list[str]]) -> str:
    """Leaves out the columns that are empty."""
    used = [k for k in range(len(header)) if any(row[k] for row in rows)]
    lines = ["| " + " | ".join(row[k] for k in used) + " |" for row in [header, *rows]]
    lines.insert(1, "|" + "---|" * len(used))
    return "\n".join(lines)


def list_table(figures: list[Figure]) -> str:
    rows = [[f.setup, f.quantity, f.cell(), f.expected, f.allowed] for f in figures]
    return table(["Setup", "Figure", "Measured", "Reference", "Allowed"], rows)


def grid_table(setups: list[list[Figure]]) -> str:
    """A row for each setup. A reference or bound that all rows share stands once, in a row of its own."""
    header = ["Setup"]
    shared = {"*Reference*": list[str](), "*Allowed*": list[str]()}
    rows = [[figures[0].setup] for figures in setups]
    for column in zip(*setups):
        header.append(column[0].quantity)
        for row, figure in zip(rows, column):
            row.append(figure.cell())
        varying = {}
        for name, texts in (("*Reference*", [f.expected for f in column]), ("*Allowed*", [f.allowed for f in column])):
            shared[name].append(texts[0] if len(set(texts)) == 1 else "")
            if len(set(texts)) > 1:
                varying[name] = texts
        for name, texts in varying.items():
            header.append(name)
            for row, text in zip([*rows, *shared.values()], [*texts, "", ""]):
                row.append(text)
    return table(header, [[name, *texts] for name, texts in shared.items() if any(texts)] + rows)


def range_table(figures: list[Figure]) -> str:
    groups: dict[tuple[str, str], list[Figure]] = {}
    for figure in figures:
        groups.setdefault((figure.quantity, figure.allowed), []).append(figure)
    rows = []
    for (quantity, allowed), group in groups.items():
        group.sort(key=lambda figure: figure.measured)
        misses = sum(figure.misses for figure in group)
        rows.append([quantity, group[0].cell(), group[-1].cell(), allowed, str(len(group)), str(misses)])
    return table(["Figure", "Lowest", "Highest", "Allowed", "Runs", "Misses"], rows)


def tables_of(run: Run) -> str:
    by_setup: dict[str, list[Figure]] = {}
    for figure in run.figures:
        by_setup.setdefault(figure.setup, []).append(figure)
    alike: dict[tuple[str, ...], list[list[Figure]]] = {}
    for figures in by_setup.values():
        alike.setdefault(tuple(figure.quantity for figure in figures), []).append(figures)
    if len(by_setup) > MOST_ROWS:
        tables = [range_table(run.figures)]
    else:
        tables = [grid_table(setups) for setups in alike.values() if len(setups) > 1]
        alone = [figure for setups in alike.values() if len(setups) == 1 for figure in setups[0]]
        if alone:
            tables.append(list_table(alone))
    return "\n\n".join([*tables, "From `--quick`." if run.form == "quick" else "From a full run."])


def picture_link(page: Path, run: Run, case: str, number: str) -> str:
    """Copies the case's chart to the page's images, if the run made one."""
    source = run.folder / f"{case}-{number}.svg"
    if not source.exists():
        return ""
    link = f"images/validation/{source.name}"
    (page.parent / link).parent.mkdir(parents=True, exist_ok=True)
    (page.parent / link).write_text(LABORATORY_CURVE.sub("", source.read_text(encoding="utf-8")), encoding="utf-8")
    return f"![{case}]({link})\n\n"


def refresh(page: Path, runs: dict[str, Run]) -> None:
    def filled(match: re.Match[str]) -> str:
        opening, case, chart = match.groups()
        if case not in runs:
            return match[0]
        picture = picture_link(page, runs[case], case, chart or "1")
        return f"{opening}\n\n{picture}{tables_of(runs[case])}\n\n<!-- end -->"

    page.write_text(CASE_BLOCK.sub(filled, page.read_text(encoding="utf-8")), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="DIR")
    parser.add_argument("--page", type=Path, default=Path(__file__).parents[2] / "docs/validation.md")
    arguments = parser.parse_args()
    try:
        refresh(arguments.page, read_runs(arguments.folders))
    except OSError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
