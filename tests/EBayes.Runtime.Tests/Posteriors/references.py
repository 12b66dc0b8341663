"""Prints the reference values that the tests in this folder hold. It needs mpmath, and shares no code with EBayes."""
from mpmath import mp, mpf, quad, exp, log, log1p, loggamma, gammainc, findroot, sqrt, inf, digamma, pi, linspace, nstr, erfc, erfinv
from mpmath.calculus.quadrature import GaussLegendre

mp.dps = 20
FLUID = [mpf(x) for x in "0.19 0.78 0.96 1.31 2.78 3.16 4.15 4.67 4.85 6.5 7.35 8.01".split()]
GAUSS = [((x + 1) / 2, w / 2) for x, w in GaussLegendre(mp).calc_nodes(3, 80)]


def show(name, *values):
    print(name, *(nstr(v, 15) for v in values), flush=True)


def hyper(f):
    """The average over a ~ uniform and b ~ decreasing on (0, 2), of a smooth function."""
    return sum(w * v * 2 * (1 - u) * f(a, 2 * u) for a, w in GAUSS for u, v in GAUSS)


def panels(lower, upper, count):
    width = mpf(upper - lower) / count
    return [(lower + width * (i + x), width * w) for i in range(count) for x, w in GAUSS]


def conjugate():
    r, total = 12, mpf(20)
    for t in ("4e-6", "3", "1e12"):
        for c in ("1.5", "1e-9"):
            f = lambda s: 2 / pi * (r + mpf(1) / 2) / mpf(c) * log1p(mpf(c) / (mpf(t) + 2 * mp.sin(s) ** 2))
            show(f"linex {c}, T {t}, arcsine", quad(f, [0, 1e-4, 1e-3, 1e-2, 0.1, pi / 2]))
    cdf = lambda q: hyper(lambda a, b: gammainc(r + a, 0, (total + b) * q, regularized=True))
    pdf = lambda q: hyper(lambda a, b: exp((r + a) * log((total + b) * q) - (total + b) * q - loggamma(r + a)) / q)
    show("mixture tails", findroot(lambda q: cdf(q) - 0.025, 0.31), findroot(lambda q: cdf(q) - mpf("0.975"), 0.99))
    show("mixture hpd", *findroot(lambda x, y: (cdf(y) - cdf(x) - mpf("0.95"), pdf(x) - pdf(y)), (0.29, 0.95)))
    c = mpf("1.5")
    d = lambda a, b: (r + a) / c * log1p(c / (total + b))
    show("linex risk, mse", hyper(lambda a, b: c * ((r + a) / (total + b) - d(a, b))),
         hyper(lambda a, b: (r + a) / (total + b) ** 2 + ((r + a) / (total + b) - d(a, b)) ** 2))
    z = lambda p: sum(w * quad(lambda b: (2 - b) * exp(a * log(b) - loggamma(a) + loggamma(r + a + p) - (r + a + p) * log(total + b)), [0, 2])
                      for a, w in panels(0, 1, 2))
    show("hierarchical mean", z(1) / z(0))


def inverse_lomax():
    g = lambda x: log1p(mpf("0.5") / x)
    total = sum(map(g, FLUID))
    like = lambda t: t ** 12 * exp(-t * total) * (1 - exp(-t * g(FLUID[-1]))) ** 7
    nodes = [(exp(u), w * like(exp(u))) for u, w in panels(-2, 4, 12)]
    mean = lambda f, a, b: sum(w * t ** a * exp(-b * t) * f(t) for t, w in nodes) / sum(w * t ** a * exp(-b * t) for t, w in nodes)
    linex = lambda a, b: -log(mean(lambda t: exp(-1.5 * t), a, b)) / 1.5
    show("inverse Lomax bayes", mean(lambda t: t, 0.5, 0.25), linex(0.5, 0.25))
    show("inverse Lomax e-bayes", hyper(lambda a, b: mean(lambda t: t, a, b)), hyper(linex))


def weibull():
    """Gamma(2, 1) on the shape and Gamma(2, 0.2) on the scale. Given the shape, each target here is monotone in the scale."""
    mp.dps = 15
    logs = sum(map(log, FLUID))
    def line(k, top):
        total = sum(x ** k for x in FLUID) + 7 * FLUID[-1] ** k
        return [(exp(v), w * exp(14 * log(k) - k + (k - 1) * logs + (2 - 12 * k) * v - total * exp(-k * v) - exp(v) / 5)) for v, w in panels(-2, top, 14)]
    shapes = [(exp(u), w) for u, w in panels(-3, 1.5, 8)]
    nodes = [(k, s, w * v) for k, w in shapes for s, v in line(k, 5.5)]
    z = sum(w for _, _, w in nodes)
    mean = lambda f: sum(w * f(k, s) for k, s, w in nodes) / z
    h = -log(mpf("0.9"))
    show("Weibull means", mean(lambda k, s: k), mean(lambda k, s: s), mean(lambda k, s: s * h ** (1 / k)), mean(lambda k, s: exp(-(2 / s) ** k)))
    cdf = lambda q: sum(w * v for k, w in shapes for _, v in line(k, min(5.5, log(q) - log(h) / k))) / z
    show("Weibull B10 tails", findroot(lambda q: cdf(q) - 0.025, (0.15, 0.16), tol=1e-18), findroot(lambda q: cdf(q) - 0.975, (2, 2.1), tol=1e-18))


conjugate()
inverse_lomax()
weibull()
