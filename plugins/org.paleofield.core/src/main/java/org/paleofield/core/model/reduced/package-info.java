/**
 * A climate field regressed on its leading principal components at the proxy sites. Equation numbers are those of Gual
 * Navarro (2022).
 *
 * <pre>
 * Y(t) ~ N(a_0 + sum of a_i Z_i(t), S P S)                       (2, 3, 9)
 * S = diag(s),  P = exp(-distance / range)                       (10)
 * a_i, log s = trend + Gaussian process (delta) + nugget (tau)   (4 to 8)
 * trend = intercept + lat and lon times sums of kernels          (11, 12)
 * a component of the field ~ N(g_0 + sum of g_i Z_i(t), sd^2)    (17 to 20), in the semi-Bayesian model
 * </pre>
 *
 * <table>
 *   <caption>Where each symbol lives, below {@code internal}</caption>
 *   <tr><td>Y</td><td>{@code data.Instrumental}</td></tr>
 *   <tr><td>Z</td><td>{@code data.Components}; at past ages, {@code data.PastComponents}</td></tr>
 *   <tr><td>a_i, s</td><td>{@code process.Hierarchy}, sampled by {@code sampler.HierarchicalChain}</td></tr>
 *   <tr><td>P</td><td>{@code process.ResidualCorrelation}</td></tr>
 *   <tr><td>The trend, delta, tau</td><td>{@code process.SpatialLayer}</td></tr>
 *   <tr><td>g_i</td><td>{@code sampler.SemiBayesian}</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.model.reduced;

import org.jspecify.annotations.NullMarked;
