real earth = 6371;
array[n1] int cell1 = cell[at1];
array[n2] int cell2 = cell[at2];
int n = n1 + n2;
int low = rank + 2;  // The level of each variable is one more column of loadings.
int wide = low + members;
matrix[cells, cells] chord;
{
  vector[cells] width = cos(lat * pi() / 180);
  matrix[3, cells] direction = [(width .* cos(lon * pi() / 180))', (width .* sin(lon * pi() / 180))', sin(lat * pi() / 180)'];
  for (j in 1:cells) chord[ : , j] = earth * sqrt(columns_dot_self(direction - rep_matrix(direction[ : , j], cells)))';
}

// The members as the field sees them: centre + gamma * pattern.
array[2] vector[cells] centre;
array[2] matrix[cells, members] pattern;
vector[2] level_sd;
for (v in 1:2) {
  vector[cells] area = cos(lat * pi() / 180) / sum(cos(lat * pi() / 180));
  vector[cells] average = member[v] * rep_vector(1.0 / members, members);
  vector[cells] relief = rep_vector(0, cells);
  if (own_relief[v]) relief = average - today[v] - dot_product(area, average - today[v]);
  centre[v] = average - relief;
  pattern[v] = member[v] - rep_matrix(centre[v], members);
  level_sd[v] = sd(area' * member[v]);
}
matrix[n1, members] pattern1 = pattern[1][cell1];
matrix[n2, members] pattern2 = pattern[2][cell2];
matrix[n1, rank] loading1 = loading[1][cell1];
matrix[n2, rank] loading2 = loading[2][cell2];
matrix[n1, n1] within1 = within[1][cell1, cell1];
matrix[n2, n2] within2 = within[2][cell2, cell2];
matrix[n1, 2] level1 = append_col(rep_vector(level_sd[1], n1), rep_vector(0, n1));
matrix[n2, 2] level2 = append_col(rep_vector(0, n2), rep_vector(level_sd[2], n2));

// A site's proxies reduce to a mean of each variable, its covariance, and their scatter about it. A variable that a site
// or a cell lacks gets a variance of 1 and no weight.
array[2] vector[sites] site_mean = rep_array(rep_vector(0, sites), 2);
array[2] vector[sites] doubtful = site_mean;
array[2] vector[sites] extra_unit = site_mean;
array[2] vector[sites] lacks = rep_array(rep_vector(1, sites), 2);
array[3] vector[sites] stated = rep_array(rep_vector(0, sites), 3);  // 11, 22, 12
vector[2] scatter = rep_vector(0, 2);
vector[2] freedom = rep_vector(0, 2);
matrix[occupied, sites] pool = rep_matrix(0, occupied, sites);
for (s in 1:sites) {
  array[proxies] int own;
  int m = 0;
  for (i in 1:proxies) {
    if (site[i] == s) {
      int v = variable[i];
      m += 1;
      own[m] = i;
      lacks[v, s] = 0;
      doubtful[v, s] = doubtful_offset[i];
      extra_unit[v, s] = square(extra_factor[i]);
      freedom[v] += 1;
    }
  }
  matrix[m, m] errors;
  matrix[m, 2] design = rep_matrix(0, m, 2);
  vector[m] departure;
  for (a in 1:m) {
    int i = own[a];
    design[a, variable[i]] = 1;
    departure[a] = value[i] - centre[variable[i], cell[site_cell[s]]];
    for (b in 1:m) {
      int j = own[b];
      errors[a, b] = own_factor[i] * own_factor[j] * (record_error[variable[i], variable[j]]
                     + (sample[i] == sample[j]) * own_error[variable[i], variable[j]]);
    }
  }
  matrix[m, m] root = cholesky_decompose(errors);
  matrix[m, 2] white = mdivide_left_tri_low(root, design);
  vector[m] misfit = mdivide_left_tri_low(root, departure);
  matrix[2, 2] covariance = inverse(add_diag(crossprod(white), to_vector(lacks[ : , s])));
  vector[2] estimate = covariance * (white' * misfit);
  misfit -= white * estimate;
  scatter += design' * square(misfit);
  for (v in 1:2) {
    site_mean[v, s] = estimate[v];
    stated[v, s] = covariance[v, v] - lacks[v, s];
    freedom[v] -= 1 - lacks[v, s];
  }
  stated[3, s] = covariance[1, 2];
  pool[site_cell[s], s] = 1;
}
vector[occupied] empty1 = rep_vector(1, occupied);
vector[occupied] empty2 = empty1;
empty1[at1] = rep_vector(0, n1);
empty2[at2] = rep_vector(0, n2);

// The regional and common errors, with the mean factors of a cell's proxies.
matrix[n, n] shared;
{
  matrix[occupied, 2] count = rep_matrix(0, occupied, 2);
  matrix[occupied, 2] regional = count;
  matrix[occupied, 2] common = count;
  array[n] int at = append_array(at1, at2);
  array[n] int of = append_array(rep_array(1, n1), rep_array(2, n2));
  for (i in 1:proxies) {
    count[site_cell[site[i]], variable[i]] += 1;
    regional[site_cell[site[i]], variable[i]] += regional_factor[i];
    common[site_cell[site[i]], variable[i]] += common_factor[i];
  }
  regional ./= count;
  common ./= count;
  for (j in 1:n) {
    for (i in j:n) {
      real arc = 2 * earth * asin(chord[cell[at[i]], cell[at[j]]] / (2 * earth));
      shared[i, j] = regional[at[i], of[i]] * regional[at[j], of[j]] * regional_error[of[i], of[j]] * exp(-arc / regional_range)
                     + common[at[i], of[i]] * common[at[j], of[j]] * common_error[of[i], of[j]];
      shared[j, i] = shared[i, j];
    }
  }
}
matrix[n1, n1] shared1 = shared[1:n1, 1:n1];
matrix[n2, n2] shared2 = shared[(n1 + 1):n, (n1 + 1):n];
matrix[n1, linked * n2] shared12 = shared[1:n1, (n1 + 1):(n1 + linked * n2)];

// Only for drawing the maps.
matrix[n, n] shared_root = cholesky_decompose(shared);
array[2] matrix[cells, cells] within_root = {cholesky_decompose(within[1]), cholesky_decompose(within[2])};
matrix[cells, n1] within_seen1 = within[1][ : , cell1];
matrix[cells, n2] within_seen2 = within[2][ : , cell2];
