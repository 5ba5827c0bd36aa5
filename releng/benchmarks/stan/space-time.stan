// The default space-time model of docs/space-time.md, for one kind of values with exact ages and one sample in each bin.
// All coefficients and the records' offsets and drifts are integrated out, with one dense covariance of the samples. The maps
// are drawn afterwards.
functions {
  // The variances of the sines in an Ornstein-Uhlenbeck bridge.
  vector bridge(vector cosines, real kept) {
    return (1 - square(kept)) ./ (1 + square(kept) - 2 * kept * cosines);
  }

  // The records' own errors, for each pair of samples of one record, after a zero for all other pairs.
  vector own_errors(vector size, vector precision, vector change2, vector stated, vector least, vector years,
                    vector same, array[] int left, array[] int right, array[] int of) {
    vector[rows(stated)] k = sqrt(1 + square(size[4]) * change2);
    vector[rows(stated)] offsets = size[1] * k .* least;
    vector[rows(stated)] drifts = size[2] * k .* stated;
    return append_row(0, offsets[left] .* offsets[right]
                         + (drifts[left] .* drifts[right] .* exp(years * (-1 / size[3])) + square(size[5]) * same) ./ precision[of]);
  }
}
data {
  int n;
  int records;
  int steps;
  int coefficients;
  int values;  // of all maps
  real step_years;
  array[n] int record;
  array[n] int at_step;
  vector[n] departure;  // from the prior path
  vector[n] stated;
  vector[n] change;  // simulated, from today
  matrix[n, coefficients] design;
  vector[values] path;
  int mapped;  // The first coefficients are the climate's.
  matrix[values, mapped] maps;
  // A coefficient's variance is fixed + regional_sd^2 regional + large_scale_sd^2 large times its sine's share.
  vector[coefficients] fixed;
  vector[coefficients] regional;
  vector[coefficients] large;
  array[coefficients] int sine;
}
transformed data {
  int sines = steps - 2;
  vector[sines] cosines = cos(pi() * linspaced_vector(sines, 1, sines) / (steps - 1));
  vector[n] change2 = square(change);
  vector[n] least = stated;
  matrix[n * n, sines + 2] terms;
  int pairs = 0;
  for (j in 1:n) for (i in 1:j) pairs += record[i] == record[j];
  array[pairs] int left;
  array[pairs] int right;
  array[n * n] int pair = rep_array(1, n * n);
  vector[pairs] years;
  vector[pairs] same;
  {
    int p = 0;
    for (j in 1:n) {
      for (i in 1:n) {
        if (record[i] == record[j]) least[j] = fmin(least[j], stated[i]);
        if (record[i] == record[j] && i <= j) {
          p += 1;
          left[p] = i;
          right[p] = j;
          years[p] = step_years * abs(at_step[i] - at_step[j]);
          same[p] = (i == j) * square(stated[i]);
          pair[(j - 1) * n + i] = p + 1;
          pair[(i - 1) * n + j] = p + 1;
        }
      }
    }
  }
  array[pairs] int of = record[left];
  for (j in 1:(sines + 2)) {
    vector[coefficients] part = j == 1 ? fixed : regional;
    if (j > 2) for (k in 1:coefficients) part[k] = (sine[k] == j - 2) * large[k];
    terms[ : , j] = to_vector(tcrossprod(diag_post_multiply(design, sqrt(part))));
  }
}
parameters {
  vector[3] scale_score;
  vector[5] size_score;
  vector<lower=0>[records] precision;
}
transformed parameters {
  // large_scale_sd, regional_sd, memory
  vector[3] scales = [1.2, 0.8, 2000]' .* exp(0.6 * scale_score);
  // record_offset, record_drift, drift_memory, error_growth, sample_error
  vector[5] sizes = [0.5, 0.4, 2500, 0.5, 0.5]' .* exp(0.7 * size_score);
}
model {
  vector[pairs + 1] own = own_errors(sizes, precision, change2, stated, least, years, same, left, right, of);
  vector[sines] shares = square(scales[1]) * bridge(cosines, exp(-step_years / scales[3]));
  matrix[n, n] root = cholesky_decompose(to_matrix(terms * append_row([1, square(scales[2])]', shares) + own[pair], n, n));
  target += -sum(log(diagonal(root)))
            - (dot_self(mdivide_left_tri_low(root, departure)) + dot_self(scale_score) + dot_self(size_score)) / 2;
  precision ~ gamma(3, 3);
}
generated quantities {
  vector[values] climate;
  {
    vector[pairs + 1] own = own_errors(sizes, precision, change2, stated, least, years, same, left, right, of);
    vector[sines] shares = square(scales[1]) * bridge(cosines, exp(-step_years / scales[3]));
    matrix[n, n] errors = to_matrix(own[pair], n, n);
    matrix[n, n] root = cholesky_decompose(to_matrix(terms * append_row([1, square(scales[2])]', shares), n, n) + errors);
    vector[coefficients] variances = fixed + square(scales[2]) * regional + large .* shares[sine];
    vector[coefficients] drawn = sqrt(variances) .* to_vector(normal_rng(rep_vector(0, coefficients), 1));
    vector[n] misfit = departure - design * drawn - cholesky_decompose(errors) * to_vector(normal_rng(rep_vector(0, n), 1));
    drawn += variances .* (mdivide_right_tri_low(mdivide_left_tri_low(root, misfit)', root) * design)';
    climate = path + maps * drawn[1:mapped];
  }
}
