! Written by capi/generate from the C headers. Do not edit.
    procedure :: categorical => make_categorical
    procedure :: categorical_log => make_categorical_log
    procedure, private :: make_multinomial_int64, make_multinomial_int32
    generic :: multinomial => make_multinomial_int64, make_multinomial_int32
    procedure :: dirichlet => make_dirichlet
    procedure :: multivariate_normal => make_multivariate_normal
    procedure :: multivariate_t => make_multivariate_t
    procedure :: wishart => make_wishart
    procedure :: uniform => make_uniform
    procedure :: normal => make_normal
    procedure :: truncated_normal => make_truncated_normal
    procedure :: log_normal => make_log_normal
    procedure :: exponential => make_exponential
    procedure :: gamma => make_gamma
    procedure :: log_of_gamma => make_log_of_gamma
    procedure :: inverse_gamma => make_inverse_gamma
    procedure :: beta => make_beta
    procedure :: chi_squared => make_chi_squared
    procedure :: student_t => make_student_t
    procedure :: cauchy => make_cauchy
    procedure :: laplace => make_laplace
    procedure :: logistic => make_logistic
    procedure :: weibull => make_weibull
    procedure :: pareto => make_pareto
    procedure :: power_law => make_power_law
    procedure, private :: make_integer_int64, make_integer_int32
    generic :: integer => make_integer_int64, make_integer_int32
    procedure :: bernoulli => make_bernoulli
    procedure, private :: make_binomial_int64, make_binomial_int32
    generic :: binomial => make_binomial_int64, make_binomial_int32
    procedure :: poisson => make_poisson
    procedure :: geometric => make_geometric
    procedure :: negative_binomial => make_negative_binomial
