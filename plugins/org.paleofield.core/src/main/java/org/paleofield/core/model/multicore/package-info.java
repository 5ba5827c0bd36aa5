/**
 * Histories of one variable from the assemblages of several cores. Equation numbers are those of Holmström et al. (2015).
 *
 * <pre>
 * lambda_j(x) = alpha_j exp(-((beta_j - x) / gamma_j)^2)     (4, 5)    a taxon's response
 * p ~ Dirichlet(lambda(x)),  y ~ Multinomial(100, p)         (6, 7)    an assemblage
 * X ~ N(mu, C_S (x) C_T)                                     (12, 16)  all histories
 * x(t') = x(t) + (t' - t) epsilon / sqrt(kappa)              (13)      a step of C_T
 * C_S = nu1 exp(-km / nu2), plus nu3 on the diagonal         (17)
 * training values ~ N(xi omega, C_S)                         (18, 19)
 * </pre>
 *
 * <p>The default fit is not the paper's. It turns each fossil sample into an estimate z with the variance v, which withheld
 * training samples calibrate, and adds an error that lasts along a core to each draw of X.
 *
 * <pre>z = a + b x + m(r) + e,  e ~ N(0, k v + sigma^2)</pre>
 *
 * <table>
 *   <caption>Where each symbol lives, below {@code internal}</caption>
 *   <tr><td>y, p</td><td>{@code data.Sample}, {@code data.Likelihood}</td></tr>
 *   <tr><td>alpha, beta, gamma</td><td>{@code data.Responses}, {@code data.ResponsePrior}</td></tr>
 *   <tr><td>mu</td><td>{@code data.Core}</td></tr>
 *   <tr><td>X, C_T</td><td>{@code process.RandomWalk}, {@code process.Chronology}</td></tr>
 *   <tr><td>kappa</td><td>{@code process.Group}; its prior (21) is from {@code process.Roughness}</td></tr>
 *   <tr><td>C_S, nu, omega</td><td>{@code process.SpatialCovariance}, {@code process.SpatialPriors}</td></tr>
 *   <tr><td>z, v; the residual r</td><td>{@code error.SampleEstimator}</td></tr>
 *   <tr><td>a, b, k, sigma; m</td><td>{@code error.SharedError}; {@code error.ErrorRegression}</td></tr>
 *   <tr><td>The error that lasts</td><td>{@code error.LastingError}</td></tr>
 *   <tr><td>The posterior (2)</td><td>{@code sampler.JointFit}; in two stages, {@code sampler.StagedFit}</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.model.multicore;

import org.jspecify.annotations.NullMarked;
