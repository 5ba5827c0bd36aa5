// The second stage of the multi-core model of docs/lake-cores.md, with the errors that taxa share. Given the responses, each
// sample is a normal estimate, so a Kalman filter integrates the histories out; they are drawn afterwards. The trend is
// integrated out too.
data {
  int cores;
  int ages;
  int samples;  // from young to old
  int places;
  int taxa;
  vector[ages] age;
  vector[cores] modern;
  matrix[cores, cores] core_km;
  array[samples] int sample_core;
  array[samples] int sample_age;
  vector[samples] estimate;
  vector[samples] estimate_variance;
  array[cores] matrix[ages, taxa] lasting;  // the loadings of the error that lasts
  vector[places] training;
  matrix[places, places] place_km;
  matrix[places, 3] design;
  vector[3] trend_mean;
  vector[3] trend_sd;
  real kappa_mean;
  real sill_scale;
  real range_mean;
  real nugget_mean;
  real nugget_low;
}
transformed data {
  matrix[places, 4] columns = append_col(diag_post_multiply(design, trend_sd), training - design * trend_mean);
  vector[samples] departure = estimate - modern[sample_core];
  vector[ages] squared_step = append_row(0, square(age[2:ages] - age[1:(ages - 1)]));
  // One exponential serves both halves of the places' covariance.
  int pairs = choose(places + 1, 2);
  array[places * places] int pair;
  matrix[pairs, 2] one_and_km;
  for (j in 1:places) {
    for (i in 1:j) {
      int k = choose(j, 2) + i;
      pair[(j - 1) * places + i] = k;
      pair[(i - 1) * places + j] = k;
      one_and_km[k] = [1, place_km[i, j]];
    }
  }
}
parameters {
  // The data fix the total variance, the steps' variance, and sill / range much better than each parameter.
  real log_variance;
  real log_step;
  real log_odds;
  real log_range;
}
transformed parameters {
  real<lower=nugget_low> nugget = 3 * nugget_mean * exp(log_variance) * inv_logit(-log_odds - log_range);
  real sill = nugget * exp(log_odds + log_range);
  real range = range_mean * exp(log_range);
  real kappa = kappa_mean * exp(log_variance - log_step);
}
model {
  // The logarithms of the four are a map of the parameters whose Jacobian is constant.
  target += log(kappa) - kappa / kappa_mean;
  target += -log(sill) / 2 - sill_scale / sill;
  target += -log(range) / 2 - 2.5 * square(range - range_mean) / (2 * range_mean * range);
  target += log(nugget) - nugget / nugget_mean;
  {
    vector[pairs] covariance = exp(one_and_km * [log(sill), -1 / range]');
    matrix[places, places] root = cholesky_decompose(add_diag(to_matrix(covariance[pair], places, places), nugget));
    matrix[4, 4] inner = cholesky_decompose(add_diag(crossprod(mdivide_left_tri_low(root, columns)), [1, 1, 1, 0]'));
    vector[4] pivot = diagonal(inner);
    target += -sum(log(diagonal(root))) - sum(log(pivot[1:3])) - square(pivot[4]) / 2;
  }
  {
    matrix[cores, cores] unknown = add_diag(sill * exp(core_km * (-1 / range)), nugget);
    matrix[cores, cores] rate = unknown / kappa;
    vector[cores] expected = rep_vector(0, cores);
    vector[samples] innovation;
    vector[samples] total;
    for (i in 1:samples) {
      int c = sample_core[i];
      if (i > 1 && sample_age[i] > sample_age[i - 1]) unknown += squared_step[sample_age[i]] * rate;
      vector[cores] shared = unknown[ : , c];
      total[i] = shared[c] + estimate_variance[i];
      innovation[i] = departure[i] - expected[c];
      vector[cores] gain = shared / total[i];
      expected += gain * innovation[i];
      unknown -= gain * shared';
    }
    target += -(sum(log(total)) + sum(square(innovation) ./ total)) / 2;
  }
}
generated quantities {
  matrix[cores, ages] history;
  {
    // A path from the prior, plus the smoothed difference between the estimates and that path's own.
    matrix[cores, cores] between = add_diag(sill * exp(core_km * (-1 / range)), nugget);
    matrix[cores, cores] root = cholesky_decompose(between);
    matrix[cores, cores] unknown = between;
    vector[ages] growth = append_row(1, squared_step[2:ages] / kappa);
    vector[cores] expected = rep_vector(0, cores);
    vector[cores] later = expected;
    matrix[cores, samples] gain;
    vector[samples] pull;
    matrix[cores, ages] steps;
    vector[taxa] factors = to_vector(normal_rng(rep_vector(0, taxa), sqrt(5 / chi_square_rng(5))));
    for (t in 1:ages) steps[ : , t] = root * to_vector(normal_rng(rep_vector(0, cores), sqrt(growth[t])));
    for (c in 1:cores) history[c] = cumulative_sum(steps[c]);
    for (i in 1:samples) {
      int c = sample_core[i];
      if (i > 1 && sample_age[i] > sample_age[i - 1]) unknown += growth[sample_age[i]] * between;
      real total = unknown[c, c] + estimate_variance[i];
      real innovation = departure[i] - normal_rng(history[c, sample_age[i]], sqrt(estimate_variance[i])) - expected[c];
      gain[ : , i] = unknown[ : , c] / total;
      pull[i] = innovation / total;
      expected += gain[ : , i] * innovation;
      unknown -= gain[ : , i] * gain[ : , i]' * total;
    }
    for (back in 1:samples) {
      int i = samples + 1 - back;
      later[sample_core[i]] += pull[i] - dot_product(gain[ : , i], later);
      if (i == 1 || sample_age[i] > sample_age[i - 1]) steps[ : , sample_age[i]] += growth[sample_age[i]] * (between * later);
    }
    for (c in 1:cores) history[c] = modern[c] + cumulative_sum(steps[c]) + (lasting[c] * factors)';
  }
}
