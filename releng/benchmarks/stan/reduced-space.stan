// The hierarchical reduced-space model of docs/reduced-space.md, with scaled coefficients. The coefficient maps and the
// trends' weights are integrated out, and the years enter through sufficient statistics. Ranges are not rounded.
functions {
  // A grid has few distinct distances, so a matrix over the cells is a look-up in a vector over those.
  matrix spread(vector values, array[] int pair, int n) {
    vector[n * n] entries = values[pair];
    return to_matrix(entries, n, n);
  }

  vector process(vector km, vector same, real delta, real range, real tau, real c) {
    return square(delta) * exp(km * (-1 / range)) + square(2 * c) + (square(tau) + 1e-9 * square(c)) * same;
  }

  matrix trend(matrix knot_km2, vector north, vector east, real width) {
    matrix[rows(knot_km2), cols(knot_km2)] kernels = exp(knot_km2 * (-1 / square(width)));
    matrix[rows(knot_km2), 2 * cols(knot_km2)] basis
        = append_col(diag_pre_multiply(north, kernels), diag_pre_multiply(east, kernels));
    return tcrossprod(basis);
  }
}
data {
  int n;
  int years;
  int terms;
  int knots;
  int distances;
  vector[distances] km; // ascending, from 0
  array[n * n] int pair; // positions in km
  matrix[n, knots] knot_km;
  real knot_spacing;
  vector[n] lat;
  vector[n] lon;
  array[terms] vector[n] estimate; // by least squares
  matrix[years, n] residual;
  real typical_range; // only centres and whitens the parameters
}
transformed data {
  int freedom = years - terms;
  int surfaces = terms + 1;
  real spacing = km[2];
  vector[distances] same = one_hot_vector(distances, 1);
  real diameter = km[distances];
  real narrowest = fmin(0.7 * fmax(spacing, knot_spacing), diameter / 2);
  vector[n] north = (lat - mean(lat)) / sd(lat);
  vector[n] east = (lon - mean(lon)) / sd(lon);
  matrix[n, knots] knot_km2 = knot_km .* knot_km;
  matrix[n, n] products = crossprod(residual);
  matrix[n, min(n, years)] root;
  real residual_sd = sqrt(trace(products) / freedom / n);
  vector[surfaces] c = rep_vector(1, surfaces);
  vector[n] centre = log(diagonal(products) / freedom) / 2;
  matrix[n, n] whitening;
  if (n < years) root = qr_thin_R(residual)';
  else root = residual';
  {
    real signal = 0;
    for (i in 1:terms) signal += dot_self(estimate[i]) / n;
    c[1:terms] = rep_vector(hypot(sqrt(signal), residual_sd) / residual_sd, terms);
  }
  {
    // Newton's method finds the mode and the curvature of log s given the residuals.
    matrix[n, n] form = inverse_spd(spread(exp(-km / typical_range), pair, n)) .* products;
    centre += log(quad_form(form, exp(-centre)) / freedom / n) / 2;
    for (i in 1:30) {
      matrix[n, n] weighted = quad_form_diag(form, exp(-centre));
      matrix[n, n] curvature = (weighted + weighted') / 2 + diag_matrix(rep_vector(freedom, n));
      centre += mdivide_left_spd(curvature, weighted * rep_vector(1, n) - freedom) / 2;
      whitening = inverse(cholesky_decompose(curvature))';
    }
  }
}
parameters {
  vector[n] z;
  real<lower=spacing / 2, upper=2 * diameter> residual_range;
  // The data fix delta^2 / range, not either alone.
  vector<lower=0>[surfaces] roughness;
  vector<lower=spacing / 2, upper=2 * diameter>[surfaces] process_range;
  vector<lower=0>[surfaces] nugget_sd;
  vector<lower=narrowest, upper=diameter>[surfaces] kernel_width;
}
transformed parameters {
  // s grows with the root of the residuals' range, and the coefficients over s shrink with it.
  real ridge = log(residual_range / typical_range) / 2;
  vector[n] log_sd = centre + ridge + whitening * z;
  vector[surfaces] stretch = sqrt(process_range / spacing) .* append_row(rep_vector(exp(-ridge), terms), 1);
  vector[surfaces] process_sd = roughness .* stretch;
}
model {
  vector[n] weight = exp(-log_sd);
  vector[distances] correlation = exp(km * (-1 / residual_range));
  matrix[n, n] L = cholesky_decompose(spread(correlation, pair, n));
  target += sum(log(stretch)) + normal_lpdf(process_sd | 0, c);
  nugget_sd ~ normal(0, c);
  target += -freedom * sum(log(diagonal(L))) - years * sum(log_sd)
            - sum(square(mdivide_left_tri_low(L, diag_pre_multiply(weight, root)))) / 2;
  for (i in 1:surfaces) {
    vector[distances] values = process(km, same, process_sd[i], process_range[i], nugget_sd[i], c[i]);
    vector[n] map = log_sd - log(residual_sd);
    if (i < surfaces) {
      values = values + correlation / years;
      map = estimate[i] .* weight;
    }
    matrix[n, n] M
        = cholesky_decompose(spread(values, pair, n) + trend(knot_km2, c[i] * north, c[i] * east, kernel_width[i]));
    target += -sum(log(diagonal(M))) - dot_self(mdivide_left_tri_low(M, map)) / 2;
  }
}
generated quantities {
  vector[n] s = exp(log_sd);
  array[terms] vector[n] coefficient;
  {
    matrix[n, n] noise = spread(exp(-km / residual_range) / years, pair, n);
    for (i in 1:terms) {
      matrix[n, n] M = cholesky_decompose(
          noise + spread(process(km, same, process_sd[i], process_range[i], nugget_sd[i], c[i]), pair, n)
          + trend(knot_km2, c[i] * north, c[i] * east, kernel_width[i]));
      matrix[n, n] A = mdivide_left_tri_low(M, noise);
      vector[n] map = estimate[i] ./ s;
      coefficient[i] = s .* multi_normal_cholesky_rng(map - A' * mdivide_left_tri_low(M, map),
                                                      cholesky_decompose(noise - crossprod(A)));
    }
  }
}
