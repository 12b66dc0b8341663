"""Writes hazards.csv by mpmath: both tails, and the jet of ln h, at seeded parameters from F = 1e-40 to ln S = -1e20."""
import random
from pathlib import Path
from mpmath import mp, mpf, exp, expm1, log, log1p, sqrt, ncdf, gammainc, betainc, acot, atan, pi, erfc, sin, sinh

Q = lambda a, x: gammainc(a, x, regularized=True)
# 1 - (1 - s)^a, however small s is.
parallel = lambda s, a: -expm1(a * log1p(-s))
cauchy = lambda x, m, s: acot((x - m) / s) / pi if x > m else 0.5 - atan((x - m) / s) / pi
normal = lambda x, m, s: ncdf((m - x) / s)
weibull = lambda x, k, s: exp(-((x / s) ** k))
LINE, POSITIVE, UNIT, ABOVE, BELOW = range(5)

# Each has its support, a letter for each parameter's domain (real, positive, unit, small), and S. ABOVE and BELOW refer to the last parameter.
SURVIVALS = {
    "exponential": (POSITIVE, "p", lambda x, r: exp(-r * x)),
    "inverted-topp-leone": (POSITIVE, "p", lambda x, b: (1 + 2 * x) ** b / (1 + x) ** (2 * b)),
    "gumbel-type1": (LINE, "rp", lambda x, m, s: exp(-exp((x - m) / s))),
    "gumbel-type2": (POSITIVE, "pp", lambda x, a, b: -expm1(-b / x**a)),
    "inverse-lomax": (POSITIVE, "pp", lambda x, a, b: parallel(b / (x + b), a)),
    "weibull": (POSITIVE, "pp", weibull),
    "burr-xii": (POSITIVE, "pp", lambda x, c, k: (1 + x**c) ** -k),
    "normal": (LINE, "rp", normal),
    "lognormal": (POSITIVE, "rp", lambda x, m, s: normal(log(x), m, s)),
    "log-logistic": (POSITIVE, "pp", lambda x, k, s: s**k / (x**k + s**k)),
    "gamma": (POSITIVE, "pp", lambda x, a, r: Q(a, r * x)),
    "rayleigh": (POSITIVE, "p", lambda x, s: exp(-((x / s) ** 2) / 2)),
    "inverse-rayleigh": (POSITIVE, "p", lambda x, t: -expm1(-t / x**2)),
    "inverse-weibull": (POSITIVE, "pp", lambda x, k, s: -expm1(-((s / x) ** k))),
    "pareto": (ABOVE, "pp", lambda x, a, s: (s / x) ** a),
    "lomax": (POSITIVE, "pp", lambda x, a, s: (s / (s + x)) ** a),
    "gompertz": (POSITIVE, "pp", lambda x, b, r: exp(-r / b * expm1(b * x))),
    "chen": (POSITIVE, "pp", lambda x, b, l: exp(-l * expm1(x**b))),
    "burr-iii": (POSITIVE, "pp", lambda x, c, k: parallel(1 / (1 + x**c), k)),
    "burr-x": (POSITIVE, "pp", lambda x, a, r: parallel(exp(-((r * x) ** 2)), a)),
    "kumaraswamy": (UNIT, "pp", lambda x, a, b: (1 - x**a) ** b),
    "topp-leone": (UNIT, "p", lambda x, a: parallel((1 - x) ** 2, a)),
    "power-function": (BELOW, "pp", lambda x, a, s: 1 - (x / s) ** a),
    "generalised-exponential": (POSITIVE, "pp", lambda x, a, r: parallel(exp(-r * x), a)),
    "exponentiated-weibull": (POSITIVE, "ppp", lambda x, k, s, p: parallel(weibull(x, k, s), p)),
    "nadarajah-haghighi": (POSITIVE, "pp", lambda x, a, r: exp(1 - (1 + r * x) ** a)),
    "lindley": (POSITIVE, "p", lambda x, t: (1 + t + t * x) / (1 + t) * exp(-t * x)),
    "half-logistic": (POSITIVE, "p", lambda x, s: 2 / (1 + exp(x / s))),
    "logistic": (LINE, "rp", lambda x, m, s: 1 / (1 + exp((x - m) / s))),
    "maxwell": (POSITIVE, "p", lambda x, s: erfc(x / s / sqrt(2)) + sqrt(2 / pi) * x / s * exp(-((x / s) ** 2) / 2)),
    "inverse-gaussian": (POSITIVE, "pp", lambda x, m, l: ncdf(sqrt(l / x) * (1 - x / m)) - exp(2 * l / m) * ncdf(-sqrt(l / x) * (x / m + 1))),
    "birnbaum-saunders": (POSITIVE, "pp", lambda x, a, b: ncdf(-2 * sinh(log(x / b) / 2) / a)),
    "generalised-gamma": (POSITIVE, "ppp", lambda x, b, s, k: Q(k, (x / s) ** b)),
    "generalised-pareto": (POSITIVE, "ps", lambda x, s, k: (1 + k * x / s) ** (-1 / k)),
    "generalised-extreme-value": (LINE, "rps", lambda x, m, s, k: -expm1(-(max(1 + k * (x - m) / s, mpf(0.9)) ** (-1 / k)))),
    "signed-gompertz": (POSITIVE, "sp", lambda x, b, r: exp(-r / b * expm1(b * x))),
    # The declarations of Specimens.cs.
    "two-stage": (POSITIVE, "p", lambda x, t: (1 + t * x) * exp(-t * x)),
    "gamma-density": (POSITIVE, "pp", lambda x, a, r: Q(a, r * x)),
    "normal-density": (LINE, "rp", normal),
    "beta-density": (UNIT, "pp", lambda x, a, b: betainc(b, a, 0, 1 - x, regularized=True)),
    "cauchy-density": (LINE, "rp", cauchy),
    "weibull-density": (POSITIVE, "pp", weibull),
    "cauchy": (LINE, "rp", cauchy),
    "half-normal": (POSITIVE, "p", lambda x, s: erfc(x / s / sqrt(2))),
    "normal-by-erf": (LINE, "rp", normal),
    "inverse-gamma": (POSITIVE, "pp", lambda x, a, b: gammainc(a, 0, b / x, regularized=True)),
    "marshall-olkin": (POSITIVE, "pp", lambda x, a, r: a / (expm1(r * x) + a)),
    "transmuted": (POSITIVE, "pu", lambda x, r, l: exp(-r * x) * (1 - l + l * exp(-r * x))),
    "mixture": (POSITIVE, "upp", lambda x, p, a, b: p * exp(-a * x) + (1 - p) * exp(-b * x)),
    "linear-hazard": (POSITIVE, "pp", lambda x, a, b: exp(-a * x - b * x * x / 2)),
    "shifted": (ABOVE, "pr", lambda x, r, m: exp(-r * (x - m))),
    "odds-ratio": (POSITIVE, "pp", lambda x, k, s: 1 / (1 + (x / s) ** k)),
    "power-half-logistic": (POSITIVE, "pp", lambda x, t, s: (2 / (1 + exp(x / s))) ** t),
    "kumaraswamy-weibull": (POSITIVE, "pppp", lambda x, a, b, k, s: parallel(weibull(x, k, s), a) ** b),
    "power-lindley": (POSITIVE, "pp", lambda x, a, b: (1 + b * x**a / (b + 1)) * exp(-b * x**a)),
    "sine": (POSITIVE, "p", lambda x, r: 2 * sin(pi / 4 * exp(-r * x)) ** 2),
    "alpha-power": (POSITIVE, "pp", lambda x, a, r: -a * expm1(-log(a) * exp(-r * x)) / (a - 1)),
    "logarithmic": (POSITIVE, "up", lambda x, p, r: log1p(-(1 - p) * exp(-r * x)) / log(p)),
    "exponentiated-lindley": (POSITIVE, "pp", lambda x, t, a: parallel((1 + t + t * x) / (1 + t) * exp(-t * x), a)),
}


def solve(survival, support, bound, hazard):
    """A short x near this cumulative hazard, kept within 1e-60 to 1e60 and (1e30 on the line) and clear of any end but 0."""
    point, low, high = {
        LINE: (sinh, -69, 69),
        POSITIVE: (exp, -138, 138),
        UNIT: (lambda s: 1 / (1 + exp(-s)), -138, 14),
        ABOVE: (lambda s: bound + exp(s), -14, 138),
        BELOW: (lambda s: bound / (1 + exp(-s)), -138, 14),
    }[support]

    # Outwards in short strides, since a double exponential far beyond the root takes for ever.
    below = lambda s: -log(survival(point(s))) < hazard
    near, stride = mpf(0), 1 if below(0) else -1
    while low < near + stride < high and below(near + stride) == (stride > 0):
        near += stride
    for _ in range(7):
        stride /= 2
        near += stride if below(near + stride) == (stride > 0) else 0
    return mpf(float("%.10g" % point(near)))


def derivative(function, index):
    """The central difference of a function of a list."""

    def difference(values):
        step = abs(values[index]) * mpf(10) ** -15
        moved = lambda by: function([value + by * (i == index) for i, value in enumerate(values)])
        return (moved(step) - moved(-step)) / (2 * step)

    return difference


mp.dps = 150
rows = ["distribution,x,ln S,ln F,parameters and then the jet of ln h"]
for word, (support, domains, formula) in SURVIVALS.items():
    draws = random.Random(word)
    draw = {"r": lambda: draws.uniform(-5, 5), "p": lambda: 10 ** draws.uniform(-0.5, 0.9), "u": lambda: draws.uniform(0.1, 0.9)}
    draw["s"] = lambda: 10 ** draws.uniform(-6, -2.5)
    slope = derivative(lambda values: log(formula(*values)), 0)
    log_hazard = lambda values: log(-slope(values))
    for hazard in (1e-40, 1e-11, 1, 20, 35, 90, 3000, 1e9, 1e20):
        if word == "sine" and hazard > 1000:
            continue  # Its density underflows there, so it is reported as undefined.
        parameters = [mpf(float("%.3g" % draw[domain]())) for domain in domains]
        x = solve(lambda x: formula(x, *parameters), support, parameters[-1], hazard)
        count = len(parameters)
        jet = [log_hazard] + [derivative(log_hazard, 1 + i) for i in range(count)]
        jet += [derivative(jet[1 + j], 1 + i) for i in range(count) for j in range(i + 1)]
        survival = formula(x, *parameters)
        values = [log(survival), log1p(-survival), *parameters] + [part([x, *parameters]) for part in jet]
        rows.append(",".join([word, repr(float(x))] + ["%.13g" % value for value in values]))
Path(__file__).with_name("hazards.csv").write_text("\n".join(rows) + "\n")
