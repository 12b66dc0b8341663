"""Writes the reference tables in this folder with mpmath: python3 tabulate.py"""
from pathlib import Path

from mpmath import erf, erfc, exp, expm1, findroot, gammainc, hyp1f1, log, log1p, loggamma, mp, mpf, ncdf, npdf, nstr, psi, sqrt

mp.dps = 130


def write(name, header, rows):
    lines = [header, *(",".join(nstr(v, 17) if isinstance(v, mpf) else str(v) for v in row) for row in rows)]
    (Path(__file__).parent / name).write_text("\n".join(lines) + "\n")


def log_tails(a, x):
    """ln P and ln Q, each from the smaller of the two."""
    if x < a + 12 * sqrt(a):
        p = exp(a * log(x) - x - loggamma(a + 1)) * hyp1f1(1, a + 1, x, maxterms=10**6)
        return log(p), log1p(-p)
    q = gammainc(a, x, regularized=True)
    return log1p(-q), log(q)


def partials(a, x):
    """Differences in a, and the density's exact derivatives in x, in the order of the table's header."""
    h = mpf(10) ** -22
    shapes = [a + k * h for k in range(-2, 3)]
    tails = [log_tails(s, x) for s in shapes]
    for side, sign in enumerate((1, -1)):
        value = [t[side] for t in tails]
        first = [sign * exp((s - 1) * log(x) - x - loggamma(s) - v) for s, v in zip(shapes, value)]
        second = [g * ((s - 1) / x - 1 - g) for s, g in zip(shapes, first)]
        third = second[2] * ((a - 1) / x - 1 - 2 * first[2]) - first[2] * (a - 1) / x**2
        yield [*differences(value, h), *differences(first, h)[:3], *differences(second, h)[:2], third]


def differences(f, h):
    return f[2], (f[3] - f[1]) / (2 * h), (f[3] - 2 * f[2] + f[1]) / h**2, (f[4] - 2 * f[3] + 2 * f[1] - f[0]) / (2 * h**3)


def gamma_rows():
    for a in (1e-3, 0.4, 1.0, 3.0, 11.5, 40.0, 99.5, 100.0, 2500.0, 1e7):
        near = [round(a + z * a**0.5, 3) for z in (-6, -1.5, -0.1, 0, 0.7, 5)]
        for x in sorted({1e-20, 0.01, 1.4, 1.6, 9.0, a / 4, 2.5 * a, 700.0, 1e12, *(x for x in near if x > 0)}):
            for tail, values in zip("PQ", partials(mpf(a), mpf(x))):
                yield tail, a, x, *(v if abs(v) > 1e-300 else 0 for v in values)


def normal_quantile(log_p):
    if log_p > -0.5:
        return -normal_quantile(log(-expm1(log_p)))
    return findroot(lambda z: log(ncdf(z)) / log_p - 1, -sqrt(-2 * log_p))


NORMAL = (-1e6, -300.0, -37.0, -8.0, -1.0, -1e-3, 0.0, 0.3, 2.0, 6.0, 12.0, 30.0)
POSITIVE = (1e-30, 1e-3, 0.5, 0.76, 1.000001, 1.3, 1.9999, 2.3, 7.0, 11.9, 12.5, 171.5, 1e7, 1e20)
ERROR = (-5.0, -0.29, 1e-20, 1e-3, 0.31, 1.0, 3.0, 10.0, 26.0)
FUNCTIONS = {
    "NormalCdf": (ncdf, NORMAL[2:]),
    "LogNormalCdf": (lambda z: log(ncdf(z)) if z < 0 else log1p(-ncdf(-z)), NORMAL),
    "NormalHazard": (lambda z: npdf(z) / ncdf(-z), [-z for z in NORMAL]),
    "NormalQuantileFromLog": (normal_quantile, (-1e20, -1e12, -1e5, -700.0, -30.0, -3.0, -1.5, -0.8, -0.6, -0.05, -1e-9, -1e-200)),
    "Erf": (erf, ERROR),
    "Erfc": (erfc, ERROR),
    "LogGamma": (loggamma, POSITIVE),
    **{f"Polygamma{n}": (lambda x, n=n: psi(n, x), POSITIVE) for n in range(4)},
    **{f"LogGammaRatio{d}": (lambda a, d=d: loggamma(a + mpf(d)) - loggamma(a), (1.6, 5.0, 13.0, 1e6, 1e12)) for d in (1e-09, -1.5, 4)},
    "Log1PExp": (lambda x: log1p(exp(x)), (-700.0, -40.0, -1.0, 0.0, 20.0, 1e5)),
    "Log1MExp": (lambda x: log1p(-exp(x)), (-700.0, -40.0, -20.0, -0.7, -0.69, -0.2, -1e-30)),
    "LogExpM1": (lambda x: log(expm1(x)), (1e-30, 0.1, 2.0, 40.0, 1e5)),
    "Pow2.5": (lambda x: x**2.5, (1e-30, 0.3, 1.0, 7.0, 1e40)),
}

write("incomplete-gamma.csv", "tail,a,x,value,a,aa,aaa,x,ax,aax,xx,axx,xxx", gamma_rows())
write("one-argument.csv", "function,x,value", ((name, x, f(mpf(x))) for name, (f, points) in FUNCTIONS.items() for x in points))
