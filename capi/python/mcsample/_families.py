# Written by capi/generate from the C headers. Do not edit.
"""The scalar families, as fills of a stream and as distributions."""

from math import inf
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Size

D = TypeVar("D", bound="Families")


class Fills:
    def _fill(self, family: str, dtype: type, size: Size, out: Any, **parameters: Any) -> Any:
        raise NotImplementedError

    def bits(self, size: Size = None, *, out: NDArray[Any] | None = None) -> Any:
        """The engine's own outputs."""
        return self._fill("bits", np.uint64, size, out)

    def uniform(self, lower: ArrayLike = 0.0, upper: ArrayLike = 1.0, size: Size = None, *,
                out: NDArray[Any] | None = None) -> Any:
        """Uniform, strictly between the finite bounds (`lower` itself if no double lies between them)."""
        return self._fill("uniform", np.float64, size, out, lower=lower, upper=upper)

    def normal(self, mean: ArrayLike = 0.0, sd: ArrayLike = 1.0, size: Size = None, *,
               out: NDArray[Any] | None = None) -> Any:
        """Normal; sd may be 0."""
        return self._fill("normal", np.float64, size, out, mean=mean, sd=sd)

    def normal_polar(self, mean: ArrayLike = 0.0, sd: ArrayLike = 1.0, size: Size = None, *,
                     out: NDArray[Any] | None = None) -> Any:
        """Normal by the polar Box-Muller method, y = z sqrt(-2 ln(r^2) / r^2), keeping one of each pair. It
        is slower."""
        return self._fill("normal_polar", np.float64, size, out, mean=mean, sd=sd)

    def truncated_normal(self, mean: ArrayLike = 0.0, sd: ArrayLike = 1.0, lower: ArrayLike = -inf,
                         upper: ArrayLike = inf, size: Size = None, *,
                         out: NDArray[Any] | None = None) -> Any:
        """A normal cut to [lower, upper], either of which may be infinite. With sd 0 the mean must lie
        inside."""
        return self._fill("truncated_normal", np.float64, size, out, mean=mean, sd=sd, lower=lower,
                          upper=upper)

    def log_normal(self, log_mean: ArrayLike = 0.0, log_sd: ArrayLike = 1.0, size: Size = None, *,
                   out: NDArray[Any] | None = None) -> Any:
        """The exponential of a normal with this mean and sd."""
        return self._fill("log_normal", np.float64, size, out, log_mean=log_mean, log_sd=log_sd)

    def exponential(self, scale: ArrayLike = 1.0, size: Size = None, *,
                    out: NDArray[Any] | None = None) -> Any:
        """Exponential with mean `scale`."""
        return self._fill("exponential", np.float64, size, out, scale=scale)

    def gamma(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Size = None, *,
              out: NDArray[Any] | None = None) -> Any:
        """Gamma with mean shape * scale. Under a shape of about 0.01 some values round to 0: see below."""
        return self._fill("gamma", np.float64, size, out, shape=shape, scale=scale)

    def log_of_gamma(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Size = None, *,
                     out: NDArray[Any] | None = None) -> Any:
        """The logarithm of a gamma variate, which does not underflow."""
        return self._fill("log_of_gamma", np.float64, size, out, shape=shape, scale=scale)

    def inverse_gamma(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Size = None, *,
                      out: NDArray[Any] | None = None) -> Any:
        """`scale` divided by a gamma variate of scale 1."""
        return self._fill("inverse_gamma", np.float64, size, out, shape=shape, scale=scale)

    def beta(self, a: ArrayLike, b: ArrayLike, size: Size = None, *, out: NDArray[Any] | None = None) -> Any:
        """Beta with mean a / (a + b)."""
        return self._fill("beta", np.float64, size, out, a=a, b=b)

    def chi_squared(self, df: ArrayLike, size: Size = None, *, out: NDArray[Any] | None = None) -> Any:
        """Chi-squared with df degrees of freedom, which need not be whole."""
        return self._fill("chi_squared", np.float64, size, out, df=df)

    def student_t(self, df: ArrayLike, location: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None,
                  *, out: NDArray[Any] | None = None) -> Any:
        """location + scale * t, for Student's t with df degrees of freedom."""
        return self._fill("student_t", np.float64, size, out, df=df, location=location, scale=scale)

    def cauchy(self, location: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None, *,
               out: NDArray[Any] | None = None) -> Any:
        """Cauchy with quartiles at location - scale and location + scale."""
        return self._fill("cauchy", np.float64, size, out, location=location, scale=scale)

    def laplace(self, location: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None, *,
                out: NDArray[Any] | None = None) -> Any:
        """Density in proportion to exp(-|x - location| / scale)."""
        return self._fill("laplace", np.float64, size, out, location=location, scale=scale)

    def logistic(self, location: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None, *,
                 out: NDArray[Any] | None = None) -> Any:
        """CDF 1 / (1 + exp(-(x - location) / scale))."""
        return self._fill("logistic", np.float64, size, out, location=location, scale=scale)

    def weibull(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Size = None, *,
                out: NDArray[Any] | None = None) -> Any:
        """CDF 1 - exp(-(x / scale)^shape)."""
        return self._fill("weibull", np.float64, size, out, shape=shape, scale=scale)

    def pareto(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Size = None, *,
               out: NDArray[Any] | None = None) -> Any:
        """CDF 1 - (scale / x)^shape, from x = scale."""
        return self._fill("pareto", np.float64, size, out, shape=shape, scale=scale)

    def power_law(self, exponent: ArrayLike, lower: ArrayLike, upper: ArrayLike, size: Size = None, *,
                  out: NDArray[Any] | None = None) -> Any:
        """Density in proportion to x^-exponent on [lower, upper], for any exponent; Salpeter's is 2.35.
        `lower` may be 0 if the exponent is under 1, and `upper` infinite if it is over 1."""
        return self._fill("power_law", np.float64, size, out, exponent=exponent, lower=lower, upper=upper)

    def integer(self, lower: ArrayLike, upper: ArrayLike, size: Size = None, *,
                out: NDArray[Any] | None = None) -> Any:
        """Each integer from `lower` to `upper`, both included, with exactly the same probability."""
        return self._fill("integer", np.int64, size, out, lower=lower, upper=upper)

    def bernoulli(self, p: ArrayLike, size: Size = None, *, out: NDArray[Any] | None = None) -> Any:
        """1 with probability p, else 0."""
        return self._fill("bernoulli", np.int64, size, out, p=p)

    def binomial(self, trials: ArrayLike, p: ArrayLike, size: Size = None, *,
                 out: NDArray[Any] | None = None) -> Any:
        """Successes in `trials` trials."""
        return self._fill("binomial", np.int64, size, out, trials=trials, p=p)

    def poisson(self, mean: ArrayLike, size: Size = None, *, out: NDArray[Any] | None = None) -> Any:
        """Poisson; the mean is from 0 to 1e18."""
        return self._fill("poisson", np.int64, size, out, mean=mean)

    def geometric(self, p: ArrayLike, size: Size = None, *, out: NDArray[Any] | None = None) -> Any:
        """Failures before the first success, so from 0. p is from 1e-17 to 1."""
        return self._fill("geometric", np.int64, size, out, p=p)

    def negative_binomial(self, successes: ArrayLike, p: ArrayLike, size: Size = None, *,
                          out: NDArray[Any] | None = None) -> Any:
        """Failures before this many successes, which need not be whole. The mean is successes * (1 - p) / p,
        and (successes + 50) * (1 - p) / p may be 1e17 at most."""
        return self._fill("negative_binomial", np.int64, size, out, successes=successes, p=p)


class Families:
    @classmethod
    def _family(cls: type[D], family: str, dtype: type, *parameters: Any) -> D:
        raise NotImplementedError

    @classmethod
    def uniform(cls: type[D], lower: float = 0.0, upper: float = 1.0) -> D:
        """Uniform, strictly between the finite bounds (`lower` itself if no double lies between them)."""
        return cls._family("uniform", np.float64, lower, upper)

    @classmethod
    def normal(cls: type[D], mean: float = 0.0, sd: float = 1.0) -> D:
        """Normal; sd may be 0."""
        return cls._family("normal", np.float64, mean, sd)

    @classmethod
    def truncated_normal(cls: type[D], mean: float = 0.0, sd: float = 1.0, lower: float = -inf,
                         upper: float = inf) -> D:
        """A normal cut to [lower, upper], either of which may be infinite. With sd 0 the mean must lie
        inside."""
        return cls._family("truncated_normal", np.float64, mean, sd, lower, upper)

    @classmethod
    def log_normal(cls: type[D], log_mean: float = 0.0, log_sd: float = 1.0) -> D:
        """The exponential of a normal with this mean and sd."""
        return cls._family("log_normal", np.float64, log_mean, log_sd)

    @classmethod
    def exponential(cls: type[D], scale: float = 1.0) -> D:
        """Exponential with mean `scale`."""
        return cls._family("exponential", np.float64, scale)

    @classmethod
    def gamma(cls: type[D], shape: float, scale: float = 1.0) -> D:
        """Gamma with mean shape * scale. Under a shape of about 0.01 some values round to 0: see below."""
        return cls._family("gamma", np.float64, shape, scale)

    @classmethod
    def log_of_gamma(cls: type[D], shape: float, scale: float = 1.0) -> D:
        """The logarithm of a gamma variate, which does not underflow."""
        return cls._family("log_of_gamma", np.float64, shape, scale)

    @classmethod
    def inverse_gamma(cls: type[D], shape: float, scale: float = 1.0) -> D:
        """`scale` divided by a gamma variate of scale 1."""
        return cls._family("inverse_gamma", np.float64, shape, scale)

    @classmethod
    def beta(cls: type[D], a: float, b: float) -> D:
        """Beta with mean a / (a + b)."""
        return cls._family("beta", np.float64, a, b)

    @classmethod
    def chi_squared(cls: type[D], df: float) -> D:
        """Chi-squared with df degrees of freedom, which need not be whole."""
        return cls._family("chi_squared", np.float64, df)

    @classmethod
    def student_t(cls: type[D], df: float, location: float = 0.0, scale: float = 1.0) -> D:
        """location + scale * t, for Student's t with df degrees of freedom."""
        return cls._family("student_t", np.float64, df, location, scale)

    @classmethod
    def cauchy(cls: type[D], location: float = 0.0, scale: float = 1.0) -> D:
        """Cauchy with quartiles at location - scale and location + scale."""
        return cls._family("cauchy", np.float64, location, scale)

    @classmethod
    def laplace(cls: type[D], location: float = 0.0, scale: float = 1.0) -> D:
        """Density in proportion to exp(-|x - location| / scale)."""
        return cls._family("laplace", np.float64, location, scale)

    @classmethod
    def logistic(cls: type[D], location: float = 0.0, scale: float = 1.0) -> D:
        """CDF 1 / (1 + exp(-(x - location) / scale))."""
        return cls._family("logistic", np.float64, location, scale)

    @classmethod
    def weibull(cls: type[D], shape: float, scale: float = 1.0) -> D:
        """CDF 1 - exp(-(x / scale)^shape)."""
        return cls._family("weibull", np.float64, shape, scale)

    @classmethod
    def pareto(cls: type[D], shape: float, scale: float = 1.0) -> D:
        """CDF 1 - (scale / x)^shape, from x = scale."""
        return cls._family("pareto", np.float64, shape, scale)

    @classmethod
    def power_law(cls: type[D], exponent: float, lower: float, upper: float) -> D:
        """Density in proportion to x^-exponent on [lower, upper], for any exponent; Salpeter's is 2.35.
        `lower` may be 0 if the exponent is under 1, and `upper` infinite if it is over 1."""
        return cls._family("power_law", np.float64, exponent, lower, upper)

    @classmethod
    def integer(cls: type[D], lower: int, upper: int) -> D:
        """Each integer from `lower` to `upper`, both included, with exactly the same probability."""
        return cls._family("integer", np.int64, lower, upper)

    @classmethod
    def bernoulli(cls: type[D], p: float) -> D:
        """1 with probability p, else 0."""
        return cls._family("bernoulli", np.int64, p)

    @classmethod
    def binomial(cls: type[D], trials: int, p: float) -> D:
        """Successes in `trials` trials."""
        return cls._family("binomial", np.int64, trials, p)

    @classmethod
    def poisson(cls: type[D], mean: float) -> D:
        """Poisson; the mean is from 0 to 1e18."""
        return cls._family("poisson", np.int64, mean)

    @classmethod
    def geometric(cls: type[D], p: float) -> D:
        """Failures before the first success, so from 0. p is from 1e-17 to 1."""
        return cls._family("geometric", np.int64, p)

    @classmethod
    def negative_binomial(cls: type[D], successes: float, p: float) -> D:
        """Failures before this many successes, which need not be whole. The mean is successes * (1 - p) / p,
        and (successes + 50) * (1 - p) / p may be 1e17 at most."""
        return cls._family("negative_binomial", np.int64, successes, p)
