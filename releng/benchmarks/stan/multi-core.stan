// The spatio-temporal multi-core model, written from the paper with none of Paleofield's short cuts: every core has a
// value at every age, the trend is sampled, and the likelihood takes gamma functions of every taxon.
functions {
  real dirichlet_multinomial_kernel(vector y, vector alpha, vector beta, vector gamma, real x) {
    vector[rows(y)] lambda = alpha .* exp(-square((beta - x) ./ gamma));
    return lgamma(sum(lambda)) - lgamma(sum(lambda + y)) + sum(lgamma(lambda + y) - lgamma(lambda));
  }
  matrix spatial(matrix km, real sill, real range, real nugget) {
    return sill * exp(-km / range) + diag_matrix(rep_vector(nugget, rows(km)));
  }
}
data {
  int taxa;
  int lakes;
  int cores;
  int ages;
  int samples;
  vector[taxa] modern[lakes];
  vector[lakes] x_modern;
  matrix[lakes, 3] design;
  matrix[lakes, lakes] lake_km;
  vector[taxa] fossil[samples];
  int core[samples];
  int age[samples];
  int counted_count[cores];
  int counted[cores, taxa];
  vector[cores] mu;
  matrix[cores, cores] core_km;
  vector[ages - 1] step_sd;
  real alpha_low;
  real alpha_shape;
  vector[taxa] beta_mean;
  real beta_sd;
  real gamma_scale;
  real kappa_shape;
  real kappa_scale;
  real sill_scale;
  real range_mean;
  real range_shape;
  real nugget_shape;
  real nugget_scale;
  real nugget_low;
  vector[3] omega_mean;
  vector[3] omega_sd;
  real tail_precision;
}
parameters {
  vector<lower=alpha_low, upper=60>[taxa] peak;
  vector[taxa] optimum;
  vector<lower=0>[taxa] tolerance;
  real<lower=0> kappa;
  real<lower=0> sill;
  real<lower=0> range;
  real<lower=log(nugget_low)> log_nugget;
  vector[3] trend;
  matrix[cores, ages] innovation;
}
transformed parameters {
  real nugget = exp(log_nugget);
  matrix[cores, ages] x = cholesky_decompose(spatial(core_km, sill, range, nugget)) * innovation;
  x[, 1] = mu + x[, 1];
  for (t in 2:ages) x[, t] = x[, t - 1] + step_sd[t - 1] / sqrt(kappa) * x[, t];
}
model {
  target += (alpha_shape - 1) * log(peak - alpha_low);
  optimum ~ normal(beta_mean, beta_sd);
  tolerance ~ gamma(9, 1 / gamma_scale);
  kappa ~ gamma(kappa_shape, 1 / kappa_scale);
  sill ~ inv_gamma(0.5, sill_scale);
  target += -1.5 * log(range) - range_shape * square(range - range_mean) / (2 * square(range_mean) * range);
  target += gamma_lpdf(nugget | nugget_shape, 1 / nugget_scale) + log_nugget;
  trend ~ normal(omega_mean, omega_sd);
  to_vector(innovation) ~ std_normal();
  x_modern ~ multi_normal(design * trend, spatial(lake_km, sill, range, nugget));
  for (i in 1:lakes) target += dirichlet_multinomial_kernel(modern[i], peak, optimum, tolerance, x_modern[i]);
  for (i in 1:samples) {
    int k[counted_count[core[i]]] = counted[core[i], 1:counted_count[core[i]]];
    real value = x[core[i], age[i]];
    target += dirichlet_multinomial_kernel(fossil[i][k], peak[k], optimum[k], tolerance[k], value);
    target += -tail_precision / 2 * square(fdim(value, max(x_modern)) + fdim(min(x_modern), value));
  }
}
