"""Draws an experiment's times: plots.py paper|scale TIMES.csv OUT.png."""

import csv
import sys

import numpy as np
from matplotlib.figure import Figure


def read(path):
    """For each family and method, an array of rows n, seconds, mu, nu."""
    families = {}
    with open(path, encoding="utf-8") as file:
        for row in csv.DictReader(file):
            points = families.setdefault(row["family"], {}).setdefault(row["method"], [])
            points.append([float(row[key]) for key in ("n", "seconds", "mu", "nu")])
    return {family: {name: np.array(rows).T for name, rows in methods.items()} for family, methods in families.items()}


def paper(families):
    """The paper's two figures: times with their fitted curves, and the rivals' ratios to ESMM."""
    figure = Figure(figsize=(11, 6), layout="constrained")
    for (times, ratios), (family, methods) in zip(figure.subplots(2, len(families)).T, families.items()):
        for k, (name, (n, seconds, mu, nu)) in enumerate(methods.items()):
            times.semilogy(n, seconds, f"C{k}o", markersize=4)
            times.semilogy(n, mu * n**nu, f"C{k}", label=f"{name}: {mu[0]:.1e} $n^{{{nu[0]:.2f}}}$")
            if name != "ESMM":
                ratios.plot(n, seconds / methods["ESMM"][1], f"C{k}o-", markersize=4, label=f"{name} / ESMM")
        times.set(title=family, ylabel="seconds")
        ratios.set(xlabel="n", ylabel="ratio of times", ylim=0)
    return figure


def scale(families):
    figure = Figure(figsize=(1 + 2.5 * len(families), 3.6), layout="constrained")
    panels = figure.subplots(1, len(families), sharey=True, squeeze=False)[0]
    for panel, (family, methods) in zip(panels, families.items()):
        for k, name in enumerate(("sigmo", "btf_order", "SciPy")):
            if name in methods:
                panel.loglog(*methods[name][:2], f"C{k}o-", markersize=4, label=name)
        panel.set(title=family, xlabel="n")
    panels[0].set(ylabel="seconds")
    return figure


def main(experiment, times, output):
    figure = {"paper": paper, "scale": scale}[experiment](read(times))
    for panel in figure.axes:
        panel.grid(alpha=0.3)
        panel.legend(fontsize=8)
    figure.savefig(output, dpi=90, metadata={"Software": None})


main(*sys.argv[1:])
