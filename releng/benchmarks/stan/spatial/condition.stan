// Matheron's rule: turns map, a draw of the prior's parts of full rank, into a posterior draw. A caller with a discrepancy
// then adds its covariance times solved1 and solved2.
vector[low] scores = to_vector(normal_rng(rep_vector(0, low), 1));
vector[n] seen = append_row(map[1][cell1], map[2][cell2]) + shared_root * to_vector(normal_rng(rep_vector(0, n), 1));
vector[occupied] first = to_vector(normal_rng(rep_vector(0, occupied), sqrt(noise1)));
vector[occupied] second = to_vector(normal_rng(noise12 ./ noise1 .* first, sqrt(noise2 - square(noise12) ./ noise1)));
vector[n1] solved1 = mdivide_left_tri_low(root1, seen[1:n1] + first[at1]);
vector[n2] solved2 = seen[(n1 + 1):n] + second[at2];
if (linked) solved2 -= link' * solved1;
solved1 = white1 * append_row(-scores, weight) - solved1;
solved2 = white2 * append_row(-scores, weight) - mdivide_left_tri_low(root2, solved2);
vector[low] moved = mdivide_right_tri_low(
    mdivide_left_tri_low(inner, (solved1' * white1[ : , 1:low] + solved2' * white2[ : , 1:low])')', inner)';
solved2 = mdivide_right_tri_low((solved2 - white2[ : , 1:low] * moved)', root2)';
solved1 -= white1[ : , 1:low] * moved;
if (linked) solved1 -= link * solved2;
solved1 = mdivide_right_tri_low(solved1', root1)';
scores += moved;
map[1] += centre[1] + gamma1 * (pattern[1] * weight + loading[1] * scores[1:rank]) + kept1 * level_sd[1] * scores[rank + 1]
          + square(gamma1) * (within_seen1 * solved1);
map[2] += centre[2] + gamma2 * (pattern[2] * weight + loading[2] * scores[1:rank]) + kept2 * level_sd[2] * scores[rank + 2]
          + square(gamma2) * (within_seen2 * solved2);
