// The default spatial model of docs/spatial.md, with the discrepancy's range held. The field and the shared errors are
// integrated out, and the maps are drawn afterwards. Every parameter is a standard normal score under its prior, which
// keeps trajectories short: normalised squares of such scores are Dirichlet(1/2).
data {
  #include spatial/data.stan
  real discrepancy_range;
  vector[2] discrepancy_median;
  int error_sets;  // Pairs of a factor and an extra error: none, one for both variables, or one for each.
  vector[error_sets] typical_error;
  vector[error_sets] extra_scale;
  real total_spread;
  int doubts;  // Whether the sites' offsets have an inferred weight.
}
transformed data {
  #include spatial/prepare.stan
  matrix[cells, cells] correlation = exp(-chord / discrepancy_range);
  matrix[cells, cells] correlation_root = cholesky_decompose(correlation);
  // One product then sums a covariance, which is far cheaper to differentiate than a sum of matrices.
  matrix[n1 * n1, 3] terms1 = [to_row_vector(within1), to_row_vector(correlation[cell1, cell1]), to_row_vector(shared1)]';
  matrix[n2 * n2, 3] terms2 = [to_row_vector(within2), to_row_vector(correlation[cell2, cell2]), to_row_vector(shared2)]';
  matrix[cells, n1] correlation_seen1 = correlation[ : , cell1];
  matrix[cells, n2] correlation_seen2 = correlation[ : , cell2];
}
parameters {
  vector[members] weight_score;
  vector[2] sigma_score;
  vector[2] gamma_score;
  vector[error_sets] split_score;
  vector[error_sets] total_score;
  vector[doubts] offset_score;
}
transformed parameters {
  vector[members] weight = square(weight_score) / dot_self(weight_score);
  vector[2] discrepancy_sd = discrepancy_median .* exp(sigma_score);
  vector[2] pattern_weight;
  vector[error_sets] error_factor;
  vector[error_sets] extra_error;
  vector[doubts] site_offset_weight = 0.5 + 0.5 * offset_score;
  for (v in 1:2) pattern_weight[v] = pow(Phi(gamma_score[v]), own_relief[v] ? 1.0 : 0.25);
  for (k in 1:error_sets) {
    real half_normal = -extra_scale[k] * inv_Phi(Phi(-split_score[k]) / 2);
    error_factor[k] = exp(total_spread * total_score[k]) * hypot(typical_error[k], extra_scale[k] * inv_Phi(0.75))
                      / hypot(typical_error[k], half_normal);
    extra_error[k] = half_normal * error_factor[k];
  }
}
model {
  #include spatial/given.stan
  #include spatial/integrate.stan
  target += log_scale - dot_product(weight, misfit * weight) / 2
            - (dot_self(weight_score) + dot_self(sigma_score) + dot_self(gamma_score) + dot_self(split_score)
               + dot_self(total_score) + dot_self(offset_score)) / 2;
}
generated quantities {
  array[2] vector[cells] map;
  for (v in 1:2) {
    map[v] = pattern_weight[v] * (within_root[v] * to_vector(normal_rng(rep_vector(0, cells), 1)))
             + discrepancy_sd[v] * (correlation_root * to_vector(normal_rng(rep_vector(0, cells), 1)));
  }
  {
    #include spatial/given.stan
    #include spatial/integrate.stan
    #include spatial/condition.stan
    map[1] += square(discrepancy_sd[1]) * (correlation_seen1 * solved1);
    map[2] += square(discrepancy_sd[2]) * (correlation_seen2 * solved2);
  }
}
