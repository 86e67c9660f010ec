"""Prints laws.txt: log densities, CDFs and quantiles of the scalar families, by mpmath at high precision."""
from typing import Any, Callable, Iterator

import mpmath as mp  # type: ignore

Real = Any
Law = tuple[Real, Real]  # the density or mass at a point, and the CDF
mp.mp.dps = 120


def by_quadrature(log_density: Callable[[Real], Real], x: Real, mean: Real, sd: Real) -> Real:
    """The CDF of a law that is nearly normal, by integrating its smaller tail."""
    step = (sd if x > mean else -sd) / (1 + abs(x - mean) / sd)
    at_x = log_density(x)

    def relative(t: Real) -> Real:
        with mp.workdps(60):
            return mp.exp(log_density(x + step * t) - at_x)

    with mp.workdps(25):
        area = mp.quad(relative, [0, 2, 6, 16, 64], method="gauss-legendre")
    tail = area * abs(step) * mp.exp(at_x)
    return 1 - tail if x > mean else tail


def gamma(x: Real, a: Real, scale: Real = 1) -> Law:
    constant = mp.loggamma(a)

    def log_density(y: Real) -> Real:
        return (a - 1) * mp.log(y) - y - constant

    y = x / scale
    below = by_quadrature(log_density, y, a, mp.sqrt(a)) if a > 1e4 else mp.gammainc(a, 0, y, True)
    return mp.exp(log_density(y)) / scale, below


def beta_fraction(x: Real, a: Real, b: Real) -> Real:
    """The incomplete beta function by its continued fraction."""
    value = mp.mpf(1)
    for m in range(600, -1, -1):
        even = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2))
        value = 1 - (a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)) / (1 + even / value)
    return x**a * (1 - x) ** b / (a * mp.beta(a, b) * value)


def beta(x: Real, a: Real, b: Real) -> Law:
    constant = mp.log(mp.beta(a, b))

    def log_density(y: Real) -> Real:
        return (a - 1) * mp.log(y) + (b - 1) * mp.log1p(-y) - constant

    if min(a, b) > 1e4:
        below = by_quadrature(log_density, x, a / (a + b), mp.sqrt(a * b / (a + b) ** 3))
    else:
        below = beta_fraction(x, a, b) if x < (a + 1) / (a + b + 2) else 1 - beta_fraction(1 - x, b, a)
    return mp.exp(log_density(x)), below


def student_t(x: Real, df: Real, location: Real, scale: Real) -> Law:
    t = (x - location) / scale
    tail = beta(df / (df + t * t), df / 2, mp.mpf(0.5))[1] / 2
    density = (1 + t * t / df) ** (-(df + 1) / 2) / (mp.sqrt(df) * mp.beta(df / 2, 0.5) * scale)
    return density, tail if t < 0 else 1 - tail


def truncated_normal(x: Real, mean: Real, sd: Real, lower: Real, upper: Real) -> Law:
    def mass(to: Real) -> Real:
        sign = -1 if lower > mean else 1
        return abs(mp.ncdf(sign * (to - mean) / sd) - mp.ncdf(sign * (lower - mean) / sd))

    return mp.npdf(x, mean, sd) / mass(upper), mass(x) / mass(upper)


def power_law(x: Real, exponent: Real, lower: Real, upper: Real) -> Law:
    def mass(to: Real) -> Real:
        s = 1 - exponent
        return mp.log(to / lower) if s == 0 else (to**s - lower**s) / s

    return x**-exponent / mass(upper), mass(x) / mass(upper)


LAWS: dict[str, Callable[..., Law]] = {
    "uniform": lambda x, a, b: (1 / (b - a), (x - a) / (b - a)),
    "normal": lambda x, m, s: (mp.npdf(x, m, s), mp.ncdf(x, m, s)),
    "truncated_normal": truncated_normal,
    "log_normal": lambda x, m, s: (mp.npdf(mp.log(x), m, s) / x, mp.ncdf(mp.log(x), m, s)),
    "exponential": lambda x, s: gamma(x, 1, s),
    "gamma": gamma,
    "log_of_gamma": lambda x, a, s: (gamma(mp.exp(x), a, s)[0] * mp.exp(x), gamma(mp.exp(x), a, s)[1]),
    "inverse_gamma": lambda x, a, s: (gamma(s / x, a)[0] * s / x**2, 1 - gamma(s / x, a)[1]),
    "beta": beta,
    "chi_squared": lambda x, df: gamma(x, df / 2, 2),
    "student_t": student_t,
    "cauchy": lambda x, m, s: student_t(x, mp.mpf(1), m, s),
    "laplace": lambda x, m, s: (
        mp.exp(-abs(x - m) / s) / (2 * s), mp.exp((x - m) / s) / 2 if x < m else 1 - mp.exp((m - x) / s) / 2),
    "logistic": lambda x, m, s: (mp.sech((x - m) / (2 * s)) ** 2 / (4 * s), 1 / (1 + mp.exp((m - x) / s))),
    "weibull": lambda x, k, s: (k / x * (x / s) ** k * mp.exp(-((x / s) ** k)), -mp.expm1(-((x / s) ** k))),
    "pareto": lambda x, a, s: (a / x * (s / x) ** a, 1 - (s / x) ** a),
    "power_law": power_law,
    "integer": lambda k, a, b: (1 / (b - a + 1), (k - a + 1) / (b - a + 1)),
    "bernoulli": lambda k, p: (p, mp.mpf(1)) if k else (1 - p, 1 - p),
    "binomial": lambda k, n, p: (mp.binomial(n, k) * p**k * (1 - p) ** (n - k), beta(1 - p, n - k, k + 1)[1]),
    "poisson": lambda k, m: (gamma(m, k + 1)[0], 1 - gamma(m, k + 1)[1]),
    "geometric": lambda k, p: (p * (1 - p) ** k, 1 - (1 - p) ** (k + 1)),
    "negative_binomial": lambda k, r, p: (
        mp.binomial(k + r - 1, k) * p**r * (1 - p) ** k, beta(p, r, k + 1)[1]),
}

# A family and its parameters, then the points.
POINTS = """
uniform -1 3: -0.999 2; uniform -1e308 1.5e308: 1e308
normal 1 3: -110 0.5 16; log_normal 1 2: 1e-25 3 1e5; exponential 3: 1e-200 2 50
truncated_normal 1 2 -1 4: -0.999999 0.5 3.99; truncated_normal 0 1 100 101: 100.000001 100.01 100.15
truncated_normal 0 1 -inf -38: -45 -38.01; truncated_normal 0 1 7.9 8.3: 7.92 8.2
truncated_normal 0 1 0 inf: 1e-100 0.7 5; truncated_normal -1e8 1 0 1: 1e-12 1e-7
truncated_normal 5 1e9 0 1e-6: 3e-7
gamma 1e-49 1: 1e-300 2; gamma 0.001 1e100: 1e-300 1e90 3e100; gamma 0.5 2: 1e-20 1 30
gamma 29.9 2: 0.1 61 140; gamma 30 2: 0.1 61 140; gamma 999000 1: 970000 999000 1000500
gamma 19999 1: 16000 20010 20700; gamma 2e4 1: 16000 2e4 20010 20700
gamma 1e16 1: 9.999998e15 1.00000003e16
log_of_gamma 1e-49 2: -1e51 -1e48; log_of_gamma 0.001 1: -50000 -30 1; log_of_gamma 50 3: 2 5 5.6
inverse_gamma 0.01 1e-100: 1e-101 1e250; inverse_gamma 3 2: 0.02 1 500; chi_squared 5: 1e-9 4 40
beta 1e-49 1e-40: 0.5; beta 2e-60 1e-60: 0.3; beta 0.001 0.001: 1e-300 0.3 0.999999999
beta 3 1e-60: 0.2 0.9; beta 0.01 0.02: 1e-30 0.9; beta 2.5 4: 1e-80 0.4 0.99; beta 300 50: 0.3 0.86 0.93
beta 2.5 1e11: 1e-15 3e-11 2e-10; beta 2.5 1e16: 1e-30 3e-16 2e-15; beta 1e9 40: 0.9999998 0.99999997
beta 19000 1e11: 1.6e-7 1.91e-7; beta 19000 3e4: 0.33 0.388; beta 3e4 2e4: 0.54 0.6001 0.61
beta 9e5 1e15: 8.8e-10 9.01e-10; beta 1e6 3e6: 0.245 0.25 0.251; beta 1e16 3e16: 0.24999997 0.250000004
student_t 1e-49 0 1: -1e40 3; student_t 0.01 0 1: -1e50 0.1; student_t 4 1 2: -1e40 0.9 1.000001 300
student_t 100 0 1: -90 2; student_t 1e9 0 1: -30 0.3 5; student_t 1e16 0 1: -30 0.3 5
cauchy 1 2: -1e50 0.5 1e6; laplace 1 2: -900 0.5 30; logistic 1 2: -900 1.00001 30
weibull 0.01 2: 1e-300 1e100; weibull 1e9 2: 1.9999999 2.000000001; pareto 2.5 3: 3.0000001 900
pareto 1e-49 1e-200: 1e200; power_law 2.35 0.5 inf: 0.5000001 1e4; power_law 1 1 100: 10 99
power_law 0.999999999999999 1 100: 1.001 10; power_law 1.000000001 1e-200 1e200: 1e-100 1e190
power_law -40 0 3: 0.001 2.9; power_law -300 1 2: 1.001 1.99
integer -3 6: -3 2; integer -1e18 1e18: 5e17; bernoulli 0.3: 0 1
binomial 20 0.3: 0 6 17; binomial 1000 0.9: 700 900 940; binomial 2305843009213693952 1e-18: 0 2 14
binomial 1e9 0.3: 299700000 300010000; binomial 1e18 0.001: 999999900000000 1000000010000000
poisson 1e-9: 0 1; poisson 3.5: 0 3 18; poisson 200: 30 200 270; poisson 1e16: 9.999999e15 1.00000001e16
geometric 0.2: 0 40; geometric 1e-17: 5 1e17; negative_binomial 2.5 0.3: 0 5 60
negative_binomial 1e-6 1e-12: 0 1e12; negative_binomial 1e16 0.5: 9.999999e15 1.00000001e16
"""


def rows() -> Iterator[str]:
    for entry in POINTS.strip().replace("\n", ";").split(";"):
        law, points = entry.strip().split(":")
        name, *parameters = law.split()
        for point in points.split():
            x = mp.mpf(float(point))
            density, below = LAWS[name](x, *(mp.mpf(float(p)) for p in parameters))
            # One Newton step moves x to the quantile of the CDF as rounded.
            quantile = x + (float(below) - below) / density
            yield f"{law}: {point} {float(mp.log(density))!r} {float(below)!r} {float(quantile)!r}"


print("# Written by laws.py. Family and parameters: x, log density, CDF, quantile of that CDF as printed.")
print("\n".join(rows()))
