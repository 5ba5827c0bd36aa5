// The first stage of the multi-core model of docs/lake-cores.md: the taxa's responses, from the training set. The Dirichlet
// probabilities are integrated out, and gamma functions are taken only of the taxa that are present.
data {
  int taxa;
  int lakes;
  int finds;
  array[finds] int found;  // positions in a matrix of lakes by taxa, column after column
  vector[finds] percent;
  vector[lakes] x;
  real peak_shape;
  vector[taxa] optimum_mean;
  real optimum_sd;
  real tolerance_scale;
}
transformed data {
  // The logarithm of a response is a parabola, so all responses at all lakes are one matrix product.
  matrix[lakes, 3] powers = append_col(append_col(rep_vector(1, lakes), x), square(x));
  vector[taxa] ones = rep_vector(1, taxa);
}
parameters {
  vector<lower=0, upper=60>[taxa] peak;
  vector[taxa] optimum;
  vector<lower=0>[taxa] tolerance;
}
model {
  vector[taxa] bend = inv_square(tolerance);
  vector[taxa] log_peak = log(peak);
  // Outer products in place of append_row, which would cost every matrix here Stan's fast memory layout.
  matrix[3, taxa] parabolas = [1, 0, 0]' * (log_peak - square(optimum) .* bend)' + [0, 2, 0]' * (optimum .* bend)' - [0, 0, 1]' * bend';
  matrix[lakes, taxa] lambda = exp(powers * parabolas);
  vector[lakes] total = lambda * ones;
  vector[lakes * taxa] flat = to_vector(lambda);
  vector[finds] present = flat[found];
  target += sum(lgamma(total)) - sum(lgamma(total + 100)) + sum(lgamma(present + percent)) - sum(lgamma(present));
  target += (peak_shape - 1) * sum(log_peak);
  optimum ~ normal(optimum_mean, optimum_sd);
  tolerance ~ gamma(9, 1 / tolerance_scale);
}
