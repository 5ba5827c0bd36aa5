// The spatial model with known errors and no discrepancy. One factorisation integrates the field out for good, so only the
// members' weights are sampled, as in spatial.stan.
data {
  #include spatial/data.stan
}
transformed data {
  #include spatial/prepare.stan
  real gamma1 = 1, gamma2 = 1, kept1 = 0, kept2 = 0;
  real factor1 = 1, factor2 = 1, extra1 = 0, extra2 = 0, offset_weight = 1;
  matrix[n1, n1] field1 = within1 + shared1;
  matrix[n2, n2] field2 = within2 + shared2;
  #include spatial/integrate.stan
}
parameters {
  vector[members] weight_score;
}
transformed parameters {
  vector[members] weight = square(weight_score) / dot_self(weight_score);
}
model {
  target += -(dot_product(weight, misfit * weight) + dot_self(weight_score)) / 2;
}
generated quantities {
  array[2] vector[cells] map;
  for (v in 1:2) map[v] = within_root[v] * to_vector(normal_rng(rep_vector(0, cells), 1));
  {
    #include spatial/condition.stan
  }
}
