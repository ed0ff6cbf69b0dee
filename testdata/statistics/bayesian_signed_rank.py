"""Reference figures for the Bayesian signed-rank test, straight from its definition.

Benavoli, Corani, Demšar and Zaffalon, JMLR 18 (2017). Needs NumPy. The figures that this
prints are held in internal/stats/bayesian_test.go.
"""

import csv
from pathlib import Path

import numpy as np

BATCHES = 40
DRAWS = 50_000


def posterior(differences: list[int], rope: int) -> np.ndarray:
    """Return how often less, equivalent and greater are each the most probable outcome."""
    z = np.array([0, *differences])
    sums = z[:, None] + z[None, :]
    regions = [sums < -2 * rope, abs(sums) <= 2 * rope, sums > 2 * rope]
    random = np.random.default_rng(1)
    wins = np.zeros(3)
    for _ in range(BATCHES):
        w = random.dirichlet([0.5] + [1.0] * len(differences), DRAWS)
        theta = [((w @ region.astype(float)) * w).sum(axis=1) for region in regions]
        wins += np.bincount(np.argmax(theta, axis=0), minlength=3)
    return wins / wins.sum()


def main() -> None:
    """Print the figures for pairs of columns, in thousandths so that every sum is exact."""
    for name, a, b, rope in [
        ("garcia_herrera2008", 0, 2, 10),
        ("garcia_herrera2008", 0, 4, 30),
        ("garcia_herrera2008", 1, 4, 0),
        ("demsar2006", 0, 1, 10),
        ("demsar2006", 1, 3, 3),
    ]:
        with (Path(__file__).parent / "tables" / f"{name}.csv").open(encoding="utf-8") as file:
            rows = [[round(1000 * float(v)) for v in row[1:]] for row in list(csv.reader(file))[1:]]
        print(name, a, b, rope / 1000, *posterior([row[a] - row[b] for row in rows], rope).round(4))


if __name__ == "__main__":
    main()
