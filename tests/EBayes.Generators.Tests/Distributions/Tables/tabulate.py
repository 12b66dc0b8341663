"""Writes tails.csv: ln f, ln S and ln F by mpmath, from the middle of each distribution to where a tail is e^-800."""
from pathlib import Path
from mpmath import mp, mpf, exp, log, sqrt, ncdf, gammainc, betainc, atan, pi, erf, tanh, sin, sinh, asinh

P = lambda a, x: gammainc(a, 0, x, regularized=True)
LINE, POSITIVE, UNIT = (None, None), (0, None), (0, 1)
CDFS = {
    "exponential": (POSITIVE, [2e-9], lambda x, r: 1 - exp(-r * x)),
    "inverted-topp-leone": (POSITIVE, [2.5], lambda x, b: 1 - (1 + 2 * x) ** b / (1 + x) ** (2 * b)),
    "gumbel-type1": (LINE, [5, 0.6], lambda x, m, s: 1 - exp(-exp((x - m) / s))),
    "gumbel-type2": (POSITIVE, [9.5, 3], lambda x, a, b: exp(-b / x**a)),
    "inverse-lomax": (POSITIVE, [4.5, 2e6], lambda x, a, b: (x / (x + b)) ** a),
    "weibull": (POSITIVE, [12, 1e12], lambda x, k, s: 1 - exp(-((x / s) ** k))),
    "burr-xii": (POSITIVE, [11, 0.4], lambda x, c, k: 1 - (1 + x**c) ** -k),
    "normal": (LINE, [1e9, 250], lambda x, m, s: ncdf(x, m, s)),
    "lognormal": (POSITIVE, [-15, 0.7], lambda x, m, s: ncdf(log(x), m, s)),
    "log-logistic": (POSITIVE, [6, 1e-7], lambda x, k, s: x**k / (x**k + s**k)),
    "gamma": (POSITIVE, [7.5, 1e-10], lambda x, a, r: P(a, r * x)),
    "rayleigh": (POSITIVE, [3e5], lambda x, s: 1 - exp(-(x / s) ** 2 / 2)),
    "inverse-rayleigh": (POSITIVE, [0.02], lambda x, t: exp(-t / x**2)),
    "inverse-weibull": (POSITIVE, [7, 400], lambda x, k, s: exp(-((x / s) ** -k))),
    "pareto": ((1e10, None), [5.5, 1e10], lambda x, a, s: 1 - (x / s) ** -a),
    "lomax": (POSITIVE, [6, 1e3], lambda x, a, s: 1 - (s / (s + x)) ** a),
    "gompertz": (POSITIVE, [0.09, 4e-5], lambda x, b, r: 1 - exp(r / b * (1 - exp(b * x)))),
    "chen": (POSITIVE, [0.4, 0.03], lambda x, b, l: 1 - exp(-l * (exp(x**b) - 1))),
    "burr-iii": (POSITIVE, [9, 0.6], lambda x, c, k: (1 + x**-c) ** -k),
    "burr-x": (POSITIVE, [2.2, 0.01], lambda x, a, r: (1 - exp(-(r * x) ** 2)) ** a),
    "kumaraswamy": (UNIT, [4.5, 3], lambda x, a, b: 1 - (1 - x**a) ** b),
    "topp-leone": (UNIT, [4.2], lambda x, a: (1 - (1 - x) ** 2) ** a),
    "power-function": ((0, 70), [4.4, 70], lambda x, a, s: (x / s) ** a),
    "generalised-exponential": (POSITIVE, [5.5, 30], lambda x, a, r: (1 - exp(-r * x)) ** a),
    "exponentiated-weibull": (POSITIVE, [40, 90, 0.1], lambda x, k, s, p: (-mp.expm1(-((x / s) ** k))) ** p),
    "nadarajah-haghighi": (POSITIVE, [0.6, 1e-4], lambda x, a, r: 1 - exp(1 - (1 + r * x) ** a)),
    "lindley": (POSITIVE, [0.2], lambda x, t: 1 - (1 + t + t * x) / (1 + t) * exp(-t * x)),
    "half-logistic": (POSITIVE, [5e4], lambda x, s: tanh(x / s / 2)),
    "logistic": (LINE, [-3, 0.02], lambda x, m, s: (1 + tanh((x - m) / s / 2)) / 2),
    "maxwell": (POSITIVE, [17], lambda x, s: erf(x / s / sqrt(2)) - sqrt(2 / pi) * x / s * exp(-(x / s) ** 2 / 2)),
    "inverse-gaussian": (POSITIVE, [70, 230], lambda x, m, l: ncdf(sqrt(l / x) * (x / m - 1)) + exp(2 * l / m) * ncdf(-sqrt(l / x) * (x / m + 1))),
    "birnbaum-saunders": (POSITIVE, [0.17, 1300], lambda x, a, b: ncdf(2 * sinh(log(x / b) / 2) / a)),
    "generalised-gamma": (POSITIVE, [6, 40, 2.3], lambda x, b, s, k: P(k, (x / s) ** b)),
    "generalised-pareto": (POSITIVE, [30, 0.15], lambda x, s, k: 1 - (1 + k * x / s) ** (-1 / k)),
    "generalised-extreme-value": (LINE, [5, 2, 1e-9], lambda x, m, s, k: exp(-(max(1 + k * (x - m) / s, mpf(0.5)) ** (-1 / k)))),
    "signed-gompertz": (POSITIVE, [1e-12, 0.3], lambda x, b, r: 1 - exp(r / b * (1 - exp(b * x)))),
    # The declarations of Specimens.cs.
    "two-stage": (POSITIVE, [3e-12], lambda x, t: P(2, t * x)),
    "gamma-density": (POSITIVE, [0.05, 2e7], lambda x, a, r: P(a, r * x)),
    "normal-density": (LINE, [2e13, 3e11], lambda x, m, s: ncdf(x, m, s)),
    "beta-density": (UNIT, [3.5, 0.5], lambda x, a, b: betainc(a, b, 0, x, regularized=True)),
    "laplace-density": (LINE, [0.3, 2e-3], lambda x, m, s: exp((x - m) / s) / 2 if x < m else 1 - exp((m - x) / s) / 2),
    "cauchy-density": (LINE, [4, 0.5], lambda x, m, s: 0.5 + atan((x - m) / s) / pi),
    "weibull-density": (POSITIVE, [3, 50], lambda x, k, s: 1 - exp(-((x / s) ** k))),
    "cauchy": (LINE, [4, 0.5], lambda x, m, s: 0.5 + atan((x - m) / s) / pi),
    "half-normal": (POSITIVE, [3], lambda x, s: erf(x / s / sqrt(2))),
    "normal-by-erf": (LINE, [1, 3], lambda x, m, s: ncdf(x, m, s)),
    "inverse-gamma": (POSITIVE, [3.3, 8], lambda x, a, b: 1 - P(a, b / x)),
    "marshall-olkin": (POSITIVE, [0.3, 2], lambda x, a, r: (exp(r * x) - 1) / (exp(r * x) - 1 + a)),
    "transmuted": (POSITIVE, [2, 0.4], lambda x, r, l: (1 - exp(-r * x)) * (1 + l * exp(-r * x))),
    "mixture": (POSITIVE, [0.3, 2, 0.01], lambda x, p, a, b: 1 - p * exp(-a * x) - (1 - p) * exp(-b * x)),
    "linear-hazard": (POSITIVE, [0.1, 3], lambda x, a, b: 1 - exp(-a * x - b * x * x / 2)),
    "shifted": ((-3, None), [0.5, -3], lambda x, r, m: 1 - exp(-r * (x - m))),
    "odds-ratio": (POSITIVE, [4, 9], lambda x, k, s: 1 / (1 + (s / x) ** k)),
    "power-half-logistic": (POSITIVE, [2.5, 3], lambda x, t, s: 1 - (1 - tanh(x / s / 2)) ** t),
    "kumaraswamy-weibull": (POSITIVE, [1.5, 2.5, 3, 20], lambda x, a, b, k, s: 1 - (1 - (-mp.expm1(-((x / s) ** k))) ** a) ** b),
    "sine": (POSITIVE, [0.7], lambda x, r: sin(pi / 2 * (1 - exp(-r * x)))),
}


def point(support, s):
    lower, upper = support
    if lower is None:
        return sinh(s)
    return lower + exp(s) if upper is None else upper / (1 + exp(-s))


def solve(cdf, support, odds):
    """The x with these log odds, kept within 1e-60 to 1e60 and clear of any end but 0."""
    lower, upper = support
    low, high = mpf(-138) if not lower else log(abs(lower)) - 14, mpf(138 if upper is None else 9)
    for _ in range(45):
        middle = (low + high) / 2
        try:
            value = cdf(point(support, middle))
        except OverflowError:
            value = 1 if middle > 0 else 0
        low, high = (low, middle) if value > (1 - value) * exp(odds) else (middle, high)
    return mpf(float("%.10g" % point(support, low)))


mp.dps = 460
rows = ["distribution,x,ln f,ln S,ln F,parameters"]
plain_exp = exp
exp = lambda u: plain_exp(max(min(u, 1e5), -1e5))
for word, (support, parameters, formula) in CDFS.items():
    cdf = lambda x: formula(x, *map(mpf, parameters))
    for odds in (-800, -25, -1, 3, 25, 800):
        x = solve(cdf, support, odds)
        step = abs(x) * mpf(10) ** -30
        logs = log((cdf(x + step) - cdf(x - step)) / (2 * step)), mp.log1p(-cdf(x)), log(cdf(x))
        rows.append(",".join([word] + [repr(float(value)) for value in (x, *logs, *parameters)]))
Path(__file__).with_name("tails.csv").write_text("\n".join(dict.fromkeys(rows)) + "\n")
