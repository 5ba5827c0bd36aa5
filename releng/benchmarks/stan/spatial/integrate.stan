// Integrates the field out, given gamma, the errors' parameters, and field1 and field2: each variable's covariance at its data,
// with the shared errors and without the part of low rank.
// The log likelihood of the weights w is then log_scale - w' * misfit * w / 2.
vector[sites] variance1 = square(factor1) * stated[1] + square(extra1) * extra_unit[1] + lacks[1];
vector[sites] variance2 = square(factor2) * stated[2] + square(extra2) * extra_unit[2] + lacks[2];
vector[sites] covariance12 = (factor1 * factor2) * stated[3];
vector[sites] determinant_site = variance1 .* variance2 - square(covariance12);
vector[sites] y1 = site_mean[1] + (1 - offset_weight) * doubtful[1];
vector[sites] y2 = site_mean[2] + (1 - offset_weight) * doubtful[2];
vector[sites] pull1 = (variance2 .* y1 - covariance12 .* y2) ./ determinant_site;
vector[sites] pull2 = (variance1 .* y2 - covariance12 .* y1) ./ determinant_site;

// A cell's sites act as one observation z of each variable, with the covariance noise.
vector[occupied] precision1 = pool * (variance2 ./ determinant_site - lacks[1]) + empty1;
vector[occupied] precision2 = pool * (variance1 ./ determinant_site - lacks[2]) + empty2;
vector[occupied] against = pool * (covariance12 ./ determinant_site);
vector[occupied] determinant_cell = precision1 .* precision2 - square(against);
vector[occupied] noise1 = precision2 ./ determinant_cell;
vector[occupied] noise2 = precision1 ./ determinant_cell;
vector[occupied] noise12 = against ./ determinant_cell;
vector[occupied] pooled1 = pool * pull1;
vector[occupied] pooled2 = pool * pull2;
vector[occupied] z1 = noise1 .* pooled1 + noise12 .* pooled2;
vector[occupied] z2 = noise12 .* pooled1 + noise2 .* pooled2;

// Cholesky's method by variable, and Woodbury's identity for the low rank. As the weights sum to one, z can join each member.
matrix[n1, n1] root1 = cholesky_decompose(add_diag(field1, noise1[at1]));
matrix[n1, wide] white1 = mdivide_left_tri_low(root1, append_col(
    append_col(gamma1 * loading1, kept1 * level1), rep_matrix(z1[at1], members) - gamma1 * pattern1));
matrix[n2, n2] rest = add_diag(field2, noise2[at2]);
matrix[n2, wide] white2 = append_col(
    append_col(gamma2 * loading2, kept2 * level2), rep_matrix(z2[at2], members) - gamma2 * pattern2);
matrix[n1, linked * n2] link;
if (linked) {
  link = mdivide_left_tri_low(root1, add_diag(shared12, noise12));
  rest = rest - crossprod(link);
  white2 = white2 - link' * white1;
}
matrix[n2, n2] root2 = cholesky_decompose(rest);
white2 = mdivide_left_tri_low(root2, white2);
matrix[wide, wide] gram = crossprod(white1) + crossprod(white2);
matrix[low, low] inner = cholesky_decompose(add_diag(gram[1:low, 1:low], 1));
matrix[members, members] misfit
    = gram[(low + 1):wide, (low + 1):wide] - crossprod(mdivide_left_tri_low(inner, gram[1:low, (low + 1):wide]));
real log_scale = -sum(log(diagonal(root1))) - sum(log(diagonal(root2))) - sum(log(diagonal(inner)))
                 - freedom[1] * log(factor1) - freedom[2] * log(factor2)
                 - (scatter[1] / square(factor1) + scatter[2] / square(factor2)
                    + sum(log(determinant_site)) + sum(log(determinant_cell))
                    + dot_product(y1, pull1) + dot_product(y2, pull2)
                    - dot_product(z1, pooled1) - dot_product(z2, pooled2)) / 2;
