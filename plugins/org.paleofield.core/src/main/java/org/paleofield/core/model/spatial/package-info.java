/**
 * The spatial Bayesian hierarchical model of Weitzel et al. (2019): proxies and simulations of one period. Numbers in
 * brackets are the paper's equations. The field C has N values, and the ensemble K members mu_k.
 *
 * <pre>
 * P(taxon T present | C) = logistic(beta_T . (1, C1, C2, C1 C2, C1^2, C2^2))              (3)
 * P(fossil samples | C)  = product over samples s and their taxa T of P(T | C(x_s))       (5)
 * value                  ~ N(C(x_s), sd^2 + extra^2), correlated by r within a record
 *
 * C | w, tau             ~ N(sum of w_k mu_k, Sigma_tau)
 *   Gaussian stage:      w_k = 1/K                                                        (section 3.3.1)
 *   regression stage:    w = lambda ~ Dirichlet(1/2)                                      (7, 8)
 *   kernel stage:        w = z ~ Categorical(omega), omega ~ Dirichlet(1/2), f Sigma      (9 to 13)
 * Sigma_tau              the graphical lasso (14), or shrinkage with parameter set tau    (15, 16)
 * </pre>
 *
 * <p>The recommended model goes beyond the paper. With E for the process stage's draw less the ensemble's mean m, and on
 * each variable's scale:
 *
 * <pre>
 * C        = m - (1 - gamma) relief + gamma E + level + delta,   delta ~ Matern(sigma, range) on the sphere
 * x        = C + b in a cell with data,                          b = regional + common, for each kind of proxy
 * value    ~ N(x + offset, (factor^2 sd^2 + extra^2) / omega),   omega = 1, or Gamma(2, 2) for heavy tails
 * </pre>
 *
 * <table>
 *   <caption>Where each symbol is, below {@code internal} unless it is in {@code core.prior}</caption>
 *   <tr><th>Symbol</th><th>Class</th></tr>
 *   <tr><td>x, which samplers hold less m</td><td>{@code data.Support}</td></tr>
 *   <tr><td>beta, and equation 5</td><td>{@code data.TaxonData}</td></tr>
 *   <tr><td>Any other likelihood of a site</td><td>{@code data.SiteData}</td></tr>
 *   <tr><td>The likelihood of values and assemblages, and omega</td><td>{@code data.ValueData}</td></tr>
 *   <tr><td>b</td><td>{@code data.SharedErrors}</td></tr>
 *   <tr><td>offset</td><td>{@code data.ValuePlacement}</td></tr>
 *   <tr><td>The scales, the reference and the mask</td><td>{@code data.Frame}</td></tr>
 *   <tr><td>gamma, relief, level, delta</td><td>{@code process.Discrepancy}</td></tr>
 *   <tr><td>extra, factor, r</td><td>{@code data.ErrorModel}</td></tr>
 *   <tr><td>f</td><td>{@code data.Group}</td></tr>
 *   <tr><td>w, lambda, z, omega</td><td>{@code process.ProcessWeights}</td></tr>
 *   <tr><td>C, tau</td><td>{@code process.FieldPrior}</td></tr>
 *   <tr><td>mu_k</td><td>{@code Ensemble}</td></tr>
 *   <tr><td>Sigma</td><td>{@code Glasso}, {@code Shrinkage}, {@code SphericalShrinkage}</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.model.spatial;

import org.jspecify.annotations.NullMarked;
