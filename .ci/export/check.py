"""Runs the script of `ebayes export` in R for each case, and compares what it prints with `ebayes fit`.

It also holds each script's d, p and q functions to one another, and its r function to p.
"""
import csv
import json
import math
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TOOL = sys.argv[1]
TOLERANCE = 2e-5
GRINDERS = "samples/data/grinders.csv --units 20"
BLADDER = "samples/data/bladder-remission.csv"
MODELS = f"--model {Path(__file__).with_name('Models.cs')}"
FILES = {
    "mixed.csv": "lower,upper,count\n,2,3\n2,5,4\n5,9,6\n6.5,6.5,1\n9,14,3\n14,,5\n",
    "shares.csv": "time\n0.12\n0.31\n0.35\n0.48\n0.52\n0.67\n0.71\n0.9\n",
    "counts.csv": "time,status\n2,1\n0,1\n3,1\n1,1\n4,0\n0,1\n",
    "lots.csv": "time,trials\n0,12\n3,20\n1,8\n",
    "records.csv": "time\n0.96\n4.15\n8.01\n31.75\n33.91\n36.71\n72.89\n",
    "lows.csv": "time\n8.1\n5.2\n4.4\n2.9\n1.7\n1.1\n",
    "ranked.csv": "time,rank\n0.3,1\n0.9,2\n1.4,3\n0.5,1\n0.7,2\n2.0,3\n",
    "none.csv": "time,status\n100,censored\n150,censored\n",
}


def ovens():
    """Simulated Weibull lives of two failure modes, under columns that are badly scaled and have awkward names."""
    draw = random.Random(1)
    lines = ["time,status,mode,lot,celsius,pascals,if,age,w,lower,upper,limit"]
    for i in range(90):
        lot, celsius, pascals = "ab\u00e9"[i % 3], 60 + 20 * (i % 4), 1e8 + 1e5 * draw.random()
        scale = 3e4 * math.exp(-0.03 * (celsius - 60) + 0.3 * (i % 3) + (pascals - 1e8) / 2e5)
        life, mode = min((draw.weibullvariate(2 * scale, 1.2), "seal"), (draw.weibullvariate(scale, 3), "wear"))
        time, failed = min(life, 3e4), life < 3e4
        bounds = (time, "") if not failed else (time, time) if i % 5 else ("" if i % 10 else 0.7 * time, 1.2 * time)
        cells = [time, int(failed), mode if failed and i % 7 else "", lot, celsius, pascals, i % 2, 0.5 * time * draw.random(),
                 0.5 + draw.random(), *bounds, 3 * time if failed and i % 2 else ""]
        lines.append(",".join(map(str, cells)))
    return "\n".join(lines) + "\n"


def two_kinds():
    """Simulated lives above 50, of which a third are short."""
    draw = random.Random(2)
    return "time\n" + "".join(f"{50 + draw.lognormvariate(*((4, 0.3) if i % 3 == 0 else (6, 0.5)))}\n" for i in range(60))


FILES |= {"ovens.csv": ovens(), "kinds.csv": two_kinds()}
OVENS = "ovens.csv --time time --status status --lower none --upper none"
LOSSES = "--loss squared --loss linex:1.5 --loss general-entropy:0.5 --loss squared-log --loss precautionary --loss absolute"
HYPERPRIORS = "--hyperprior uniform/decreasing:1.5 --hyperprior beta:0.5,2/uniform:1,3"
CASES = [
    "records.csv --records upper:2 --dist exponential --prior rate=gamma:2,10 --hyperprior uniform/uniform:2 --target reliability:9",
    "lows.csv --records lower --dist generalised-exponential --known shape=4 --prior rate=gamma:2,4",
    "ranked.csv --ranked-set 3 --dist exponential --prior rate=gamma:2,1",
    f"{BLADDER} --dist inverse-lomax --known beta=2 --prior alpha=gamma:2,1 {LOSSES} {HYPERPRIORS}",
    f"{BLADDER} --dist gamma --known shape=1.2 --prior rate=gamma:1,2 --loss linex:-2 --hyperprior uniform/uniform:2 --target mean",
    f"{GRINDERS} --dist exponential --prior rate=gamma:2,100 {LOSSES} --target reliability:50 --target hazard:50",
    f"{GRINDERS} --dist weibull --known shape=2 --prior scale=lognormal:5,1 {LOSSES} --target quantile:0.1",
    f"{GRINDERS} --dist inverse-lomax --known beta=40 --loss linex:1 --hyperprior uniform/decreasing:1.5",
    f"{GRINDERS} --dist inverse-lomax --known beta=40 --likelihood as-published --hyperprior uniform/uniform:2",
    f"{GRINDERS} --dist normal --log --known sigma=0.9 --prior mu=normal:0,3 --loss squared --loss linex:-1",
    f"{GRINDERS} --dist rayleigh --prior sigma=normal:900,30",
    f"{GRINDERS} --dist exponential --prior rate=gamma:2,100 {LOSSES} --target future:2,5 --target next:1 --target failures:50",
    f"{GRINDERS} --dist exponential --hyperprior uniform/uniform:2 --target series:50,3 --target parallel:50,3 --target next:2",
    f"{GRINDERS} --dist pareto --known scale=12.5 --prior shape=uniform:0,5",
    f"{GRINDERS} {MODELS} --dist exponential-power --target quantile:0.5",
    f"{GRINDERS} {MODELS} --dist lognormal --known sigma=1 --prior mu=normal:5,2 --loss log-cosh:3",
    "shares.csv --dist power-function --known scale=1 --target mean",
    f"{GRINDERS} --dist exponential --hyperprior 1/uniform:500 --hyperprior uniform:3/decreasing:900 --method e-bayes"
    " --method empirical-bayes --loss balanced:0.3,linex:50 --loss balanced:0.1,absolute --target hazard:50",
    f"{GRINDERS} {MODELS} --dist lognormal --known sigma=1 --hyperprior normal~uniform:3,4/0.5 --method e-bayes --method empirical-bayes"
    " --loss balanced:0.3,squared",
    f"{GRINDERS} {MODELS} --dist exponential --prior rate=lognormal:-4,1 --loss balanced:0.2,squared-log --loss balanced:0.1,absolute"
    " --loss balanced:0.4,log-cosh:3 --target reliability:50",
    f"{GRINDERS} --dist exponential --hyperprior uniform~0.001/uniform:0.005,0.02 --method e-bayes --method empirical-bayes",
    "mixed.csv --dist lognormal --target mean --target hazard:3",
    "mixed.csv --dist exponential --prior rate=gamma:1,1",
    "none.csv --dist exponential --prior rate=gamma:1,10",
    "none.csv --dist exponential --hyperprior uniform/uniform:2 --target reliability:10 --target hazard:1",
    "none.csv --dist exponential --prior rate=gamma:0.5,1 --loss squared --loss entropy --loss absolute --target reliability:10 --target mean",
    f"{GRINDERS} --dist exponential --prior rate=gamma:2,1 --loss linex:1 --target reliability:1e5",
    f"{GRINDERS} --dist weibull --known shape=3 --prior scale=lognormal:5,1 --loss linex:1 --target hazard:0.001 --target hazard:1e5",
    f"{GRINDERS} {MODELS} --dist inverse-gamma --known a=2 --prior b=gamma:2,0.1 --target reliability:50",
    f"{BLADDER} --dist alpha-power:exponential --known alpha=1 --target quantile:0.9",
    f"{BLADDER} --dist generalised-pareto --known xi=0 --prior sigma=gamma:2,0.1 --target mean",
    "counts.csv --dist poisson --prior rate=gamma:1,1 --target mean --target reliability:9 --target hazard:2",
    "counts.csv --dist geometric --target quantile:0.9 --target mean",
    "lots.csv --dist binomial --known trials=20 --prior p=beta:1,3 --loss squared --loss absolute",
    "lots.csv --dist binomial --prior p=beta:1,3 --hyperprior beta~1/uniform:1,4",
]
# The script of these is the one for units that differ, whose mle is a vector.
MODEL_CASES = [
    f"{OVENS} {MODELS} --dist weibull --regress scale~kelvin(celsius)*lot+pascals --regress shape~factor(if) --reference lot=b --entry age"
    " --weight w --at celsius=40,lot=a,pascals=1e8,if=1 --at celsius=80,lot=b,pascals=1e8,if=0 --target mean --target hazard:1e4",
    "ovens.csv --lower lower --upper upper --status none --time none --dist weibull --cause mode --regress scale~celsius --at celsius=70"
    " --known scale[seal].celsius=-0.03 --target quantile:0.1 --target reliability:1e4",
    f"{OVENS} --dist lognormal --by lot --cause mode --shared sigma --target exceeds:b,a --target failures:5000",
    f"{OVENS} {MODELS} --dist heated --covariate heat=celsius --cutoff limit --at heat=50",
    f"{OVENS} --dist cure:weibull --regress cured~celsius^-1 --at celsius=80 --target quantile:0.2",
    f"{GRINDERS} --dist weibull --target failures:50 --target next:2 --target future:2,5 --target conditional:50,50",
    "kinds.csv --dist mixture:lognormal,lognormal --target quantile:0.5",
    "kinds.csv --dist shifted:lognormal",
    "kinds.csv --dist pareto",
    "records.csv --records upper --dist weibull",
    "lots.csv --dist binomial",
]
# These live between 0 and 1.
ON_SHARES = {"kumaraswamy", "topp-leone"}
BOUNDED = {"pareto", "power-function"}
COUNTS = {"binomial", "geometric", "poisson"}
CONSISTENCY = """
invisible(capture.output(source(commandArgs(TRUE)[1])))
word <- sub("^r", "", grep("^r", Filter(function(f) exists(sub("^r", "q", f), inherits = FALSE, globalenv()), ls()), value = TRUE))
at <- mget(setdiff(names(formals(paste0("r", word))), "n"), list2env(mle, parent = globalenv()), inherits = TRUE)
call <- function(kind, first, ...) do.call(paste0(kind, word), c(list(first), at, list(...)))
p <- c(1e-6, 0.1, 0.5, 0.9)
x <- call("q", p)
set.seed(1)
stopifnot(all.equal(call("p", x) / p, rep(1, 4), tolerance = 1e-6),
          all.equal(call("q", log1p(-p), lower.tail = FALSE, log.p = TRUE), x),
          all.equal(integrate(function(t) call("d", t), x[2], x[4], rel.tol = 1e-9)$value, 0.8, tolerance = 1e-6),
          call("p", c(-Inf, Inf)) == c(0, 1), call("d", -Inf) == 0,
          abs(mean(call("r", 100) < x[3]) - 0.5) < 0.2)
"""


def run(*words):
    done = subprocess.run(words, capture_output=True, text=True, timeout=600)
    if done.returncode not in (0, 3):
        raise AssertionError(done.stderr[-600:])
    return done.stdout


def check(case, folder, index):
    """Gives the fault, or None."""
    flags = [str(folder / word) if word in FILES else word for word in case.split()]
    script = folder / f"{index}.R"
    try:
        script.write_text(run(TOOL, "export", *flags), encoding="utf-8")
        expected = json.loads(run(TOOL, "fit", *flags, "--format", "json"))["estimates"]
        rows = list(csv.DictReader(run("Rscript", script).splitlines()))
        assert len(rows) == len(expected), f"{len(rows)} rows for {len(expected)}"
        for row, fit in zip(rows, expected):
            assert all(row.get(key, "") == (fit.get(key) or "") for key in ("target", "method", "loss", "hyperprior", "at")), row
            value = float(row["value"]) if row["value"] else None
            assert value == fit["value"] or abs(value / fit["value"] - 1) < TOLERANCE, f"{row} for {fit['value']}"
        if case in MODEL_CASES:
            assert all(fit["value"] is not None for fit in expected), "an estimate is undefined"
        elif expected[0]["value"] is not None and len({row["method"] for row in rows}) == 1 and not COUNTS & set(flags):
            run("Rscript", folder / "consistency.R", script)
    except (AssertionError, TypeError) as fault:
        return f"{case}: {fault}"


def main():
    listed = json.loads(run(TOOL, "list", "distributions", "--format", "json"))["distributions"]
    cases = MODEL_CASES + CASES + [f"{'shares.csv' if each['word'] in ON_SHARES else BLADDER} --dist {each['word']} --target quantile:0.1"
                                   for each in listed if each["word"] not in BOUNDED | COUNTS]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        folder = Path(scratch)
        for name, text in {**FILES, "consistency.R": CONSISTENCY}.items():
            (folder / name).write_text(text, encoding="utf-8")
        faults = [fault for fault in pool.map(lambda each: check(each[1], folder, each[0]), enumerate(cases)) if fault]
    print(*faults, f"{len(cases) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(1 if faults else 0)


main()
