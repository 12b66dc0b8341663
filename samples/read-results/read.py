"""Prints each estimator's MSE with a 95% Monte Carlo interval, from the JSON of `ebayes simulate`."""
import json
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    study = json.load(file)
if study["format"] != 1:
    sys.exit("This script reads format 1.")

# With pandas, pandas.json_normalize(study["results"]) is a data frame of these rows.
for row in study["results"]:
    # A row has a loss and a hyperprior only if its method uses them.
    name = " ".join(row[key] for key in ("plan", "target", "at", "method", "loss", "hyperprior") if key in row)
    if row["mse"] is None:
        print(f"{name}: {row['undefined']}")
    elif row["mseMcse"] is None:
        print(f"{name}: {row['mse']:.4f}")
    else:
        print(f"{name}: {row['mse']:.4f} +- {1.96 * row['mseMcse']:.4f}")
