! Written by capi/generate from the C headers. Do not edit.
    procedure, private :: categorical_int64_rank_0, categorical_int64_rank_1, categorical_int64_rank_2, &
        categorical_int64_rank_3, categorical_int32_rank_0, categorical_int32_rank_1, &
        categorical_int32_rank_2, categorical_int32_rank_3
    generic :: categorical => categorical_int64_rank_0, categorical_int64_rank_1, categorical_int64_rank_2, &
        categorical_int64_rank_3, categorical_int32_rank_0, categorical_int32_rank_1, &
        categorical_int32_rank_2, categorical_int32_rank_3
    procedure, private :: categorical_log_int64_rank_0, categorical_log_int64_rank_1, &
        categorical_log_int64_rank_2, categorical_log_int64_rank_3, categorical_log_int32_rank_0, &
        categorical_log_int32_rank_1, categorical_log_int32_rank_2, categorical_log_int32_rank_3
    generic :: categorical_log => categorical_log_int64_rank_0, categorical_log_int64_rank_1, &
        categorical_log_int64_rank_2, categorical_log_int64_rank_3, categorical_log_int32_rank_0, &
        categorical_log_int32_rank_1, categorical_log_int32_rank_2, categorical_log_int32_rank_3
    procedure, private :: multinomial_int64_int64_rank_1, multinomial_int64_int64_rank_2, &
        multinomial_int64_int32_rank_1, multinomial_int64_int32_rank_2, multinomial_int32_int64_rank_1, &
        multinomial_int32_int64_rank_2, multinomial_int32_int32_rank_1, multinomial_int32_int32_rank_2
    generic :: multinomial => multinomial_int64_int64_rank_1, multinomial_int64_int64_rank_2, &
        multinomial_int64_int32_rank_1, multinomial_int64_int32_rank_2, multinomial_int32_int64_rank_1, &
        multinomial_int32_int64_rank_2, multinomial_int32_int32_rank_1, multinomial_int32_int32_rank_2
    procedure, private :: dirichlet_rank_1, dirichlet_rank_2
    generic :: dirichlet => dirichlet_rank_1, dirichlet_rank_2
    procedure, private :: multivariate_normal_rank_1, multivariate_normal_rank_2
    generic :: multivariate_normal => multivariate_normal_rank_1, multivariate_normal_rank_2
    procedure, private :: multivariate_t_rank_1, multivariate_t_rank_2
    generic :: multivariate_t => multivariate_t_rank_1, multivariate_t_rank_2
    procedure, private :: wishart_rank_2, wishart_rank_3
    generic :: wishart => wishart_rank_2, wishart_rank_3
    procedure, private :: bits_int64_rank_0, bits_int64_rank_1, bits_int64_rank_2, bits_int64_rank_3
    generic :: bits => bits_int64_rank_0, bits_int64_rank_1, bits_int64_rank_2, bits_int64_rank_3
    procedure, private :: uniform_rank_0, uniform_rank_1, uniform_rank_2, uniform_rank_3
    generic :: uniform => uniform_rank_0, uniform_rank_1, uniform_rank_2, uniform_rank_3
    procedure, private :: normal_rank_0, normal_rank_1, normal_rank_2, normal_rank_3
    generic :: normal => normal_rank_0, normal_rank_1, normal_rank_2, normal_rank_3
    procedure, private :: normal_polar_rank_0, normal_polar_rank_1, normal_polar_rank_2, normal_polar_rank_3
    generic :: normal_polar => normal_polar_rank_0, normal_polar_rank_1, normal_polar_rank_2, &
        normal_polar_rank_3
    procedure, private :: truncated_normal_rank_0, truncated_normal_rank_1, truncated_normal_rank_2, &
        truncated_normal_rank_3
    generic :: truncated_normal => truncated_normal_rank_0, truncated_normal_rank_1, &
        truncated_normal_rank_2, truncated_normal_rank_3
    procedure, private :: log_normal_rank_0, log_normal_rank_1, log_normal_rank_2, log_normal_rank_3
    generic :: log_normal => log_normal_rank_0, log_normal_rank_1, log_normal_rank_2, log_normal_rank_3
    procedure, private :: exponential_rank_0, exponential_rank_1, exponential_rank_2, exponential_rank_3
    generic :: exponential => exponential_rank_0, exponential_rank_1, exponential_rank_2, exponential_rank_3
    procedure, private :: gamma_rank_0, gamma_rank_1, gamma_rank_2, gamma_rank_3
    generic :: gamma => gamma_rank_0, gamma_rank_1, gamma_rank_2, gamma_rank_3
    procedure, private :: log_of_gamma_rank_0, log_of_gamma_rank_1, log_of_gamma_rank_2, log_of_gamma_rank_3
    generic :: log_of_gamma => log_of_gamma_rank_0, log_of_gamma_rank_1, log_of_gamma_rank_2, &
        log_of_gamma_rank_3
    procedure, private :: inverse_gamma_rank_0, inverse_gamma_rank_1, inverse_gamma_rank_2, &
        inverse_gamma_rank_3
    generic :: inverse_gamma => inverse_gamma_rank_0, inverse_gamma_rank_1, inverse_gamma_rank_2, &
        inverse_gamma_rank_3
    procedure, private :: beta_rank_0, beta_rank_1, beta_rank_2, beta_rank_3
    generic :: beta => beta_rank_0, beta_rank_1, beta_rank_2, beta_rank_3
    procedure, private :: chi_squared_rank_0, chi_squared_rank_1, chi_squared_rank_2, chi_squared_rank_3
    generic :: chi_squared => chi_squared_rank_0, chi_squared_rank_1, chi_squared_rank_2, chi_squared_rank_3
    procedure, private :: student_t_rank_0, student_t_rank_1, student_t_rank_2, student_t_rank_3
    generic :: student_t => student_t_rank_0, student_t_rank_1, student_t_rank_2, student_t_rank_3
    procedure, private :: cauchy_rank_0, cauchy_rank_1, cauchy_rank_2, cauchy_rank_3
    generic :: cauchy => cauchy_rank_0, cauchy_rank_1, cauchy_rank_2, cauchy_rank_3
    procedure, private :: laplace_rank_0, laplace_rank_1, laplace_rank_2, laplace_rank_3
    generic :: laplace => laplace_rank_0, laplace_rank_1, laplace_rank_2, laplace_rank_3
    procedure, private :: logistic_rank_0, logistic_rank_1, logistic_rank_2, logistic_rank_3
    generic :: logistic => logistic_rank_0, logistic_rank_1, logistic_rank_2, logistic_rank_3
    procedure, private :: weibull_rank_0, weibull_rank_1, weibull_rank_2, weibull_rank_3
    generic :: weibull => weibull_rank_0, weibull_rank_1, weibull_rank_2, weibull_rank_3
    procedure, private :: pareto_rank_0, pareto_rank_1, pareto_rank_2, pareto_rank_3
    generic :: pareto => pareto_rank_0, pareto_rank_1, pareto_rank_2, pareto_rank_3
    procedure, private :: power_law_rank_0, power_law_rank_1, power_law_rank_2, power_law_rank_3
    generic :: power_law => power_law_rank_0, power_law_rank_1, power_law_rank_2, power_law_rank_3
    procedure, private :: integer_int64_int64_rank_0, integer_int64_int64_rank_1, &
        integer_int64_int64_rank_2, integer_int64_int64_rank_3, integer_int64_int32_rank_0, &
        integer_int64_int32_rank_1, integer_int64_int32_rank_2, integer_int64_int32_rank_3, &
        integer_int32_int64_rank_0, integer_int32_int64_rank_1, integer_int32_int64_rank_2, &
        integer_int32_int64_rank_3, integer_int32_int32_rank_0, integer_int32_int32_rank_1, &
        integer_int32_int32_rank_2, integer_int32_int32_rank_3
    generic :: integer => integer_int64_int64_rank_0, integer_int64_int64_rank_1, &
        integer_int64_int64_rank_2, integer_int64_int64_rank_3, integer_int64_int32_rank_0, &
        integer_int64_int32_rank_1, integer_int64_int32_rank_2, integer_int64_int32_rank_3, &
        integer_int32_int64_rank_0, integer_int32_int64_rank_1, integer_int32_int64_rank_2, &
        integer_int32_int64_rank_3, integer_int32_int32_rank_0, integer_int32_int32_rank_1, &
        integer_int32_int32_rank_2, integer_int32_int32_rank_3
    procedure, private :: bernoulli_int64_rank_0, bernoulli_int64_rank_1, bernoulli_int64_rank_2, &
        bernoulli_int64_rank_3, bernoulli_int32_rank_0, bernoulli_int32_rank_1, bernoulli_int32_rank_2, &
        bernoulli_int32_rank_3
    generic :: bernoulli => bernoulli_int64_rank_0, bernoulli_int64_rank_1, bernoulli_int64_rank_2, &
        bernoulli_int64_rank_3, bernoulli_int32_rank_0, bernoulli_int32_rank_1, bernoulli_int32_rank_2, &
        bernoulli_int32_rank_3
    procedure, private :: binomial_int64_int64_rank_0, binomial_int64_int64_rank_1, &
        binomial_int64_int64_rank_2, binomial_int64_int64_rank_3, binomial_int64_int32_rank_0, &
        binomial_int64_int32_rank_1, binomial_int64_int32_rank_2, binomial_int64_int32_rank_3, &
        binomial_int32_int64_rank_0, binomial_int32_int64_rank_1, binomial_int32_int64_rank_2, &
        binomial_int32_int64_rank_3, binomial_int32_int32_rank_0, binomial_int32_int32_rank_1, &
        binomial_int32_int32_rank_2, binomial_int32_int32_rank_3
    generic :: binomial => binomial_int64_int64_rank_0, binomial_int64_int64_rank_1, &
        binomial_int64_int64_rank_2, binomial_int64_int64_rank_3, binomial_int64_int32_rank_0, &
        binomial_int64_int32_rank_1, binomial_int64_int32_rank_2, binomial_int64_int32_rank_3, &
        binomial_int32_int64_rank_0, binomial_int32_int64_rank_1, binomial_int32_int64_rank_2, &
        binomial_int32_int64_rank_3, binomial_int32_int32_rank_0, binomial_int32_int32_rank_1, &
        binomial_int32_int32_rank_2, binomial_int32_int32_rank_3
    procedure, private :: poisson_int64_rank_0, poisson_int64_rank_1, poisson_int64_rank_2, &
        poisson_int64_rank_3, poisson_int32_rank_0, poisson_int32_rank_1, poisson_int32_rank_2, &
        poisson_int32_rank_3
    generic :: poisson => poisson_int64_rank_0, poisson_int64_rank_1, poisson_int64_rank_2, &
        poisson_int64_rank_3, poisson_int32_rank_0, poisson_int32_rank_1, poisson_int32_rank_2, &
        poisson_int32_rank_3
    procedure, private :: geometric_int64_rank_0, geometric_int64_rank_1, geometric_int64_rank_2, &
        geometric_int64_rank_3, geometric_int32_rank_0, geometric_int32_rank_1, geometric_int32_rank_2, &
        geometric_int32_rank_3
    generic :: geometric => geometric_int64_rank_0, geometric_int64_rank_1, geometric_int64_rank_2, &
        geometric_int64_rank_3, geometric_int32_rank_0, geometric_int32_rank_1, geometric_int32_rank_2, &
        geometric_int32_rank_3
    procedure, private :: negative_binomial_int64_rank_0, negative_binomial_int64_rank_1, &
        negative_binomial_int64_rank_2, negative_binomial_int64_rank_3, negative_binomial_int32_rank_0, &
        negative_binomial_int32_rank_1, negative_binomial_int32_rank_2, negative_binomial_int32_rank_3
    generic :: negative_binomial => negative_binomial_int64_rank_0, negative_binomial_int64_rank_1, &
        negative_binomial_int64_rank_2, negative_binomial_int64_rank_3, negative_binomial_int32_rank_0, &
        negative_binomial_int32_rank_1, negative_binomial_int32_rank_2, negative_binomial_int32_rank_3
