/**
 * The simulated-path model: the climate is a path of simulations plus a discrepancy, and proxies see it with errors that a
 * record, a region and a period share.
 *
 * <pre>
 * C(x, t) = m(x, t) + sum_p b_p P_p(x, t) + E(x, t) d(x, t) + unresolved(x, t)
 * y_i     = sum_t p_i(t) C(x_i, t) + g(t) common(t) + w(t) regional(x_i, t) + sum_k c_k D_ik + e_i
 * </pre>
 *
 * <table>
 * <caption>Where each symbol lives</caption>
 * <tr><th>Symbol<th>Is<th>Defined in<th>Updated in
 * <tr><td>m, P, E<td>the prior path, the simulations' patterns, the error's envelope<td>PriorPath<td>
 * <tr><td>d<td>the discrepancy, in basis functions<td>ClimatePrior, SpatialBasis<td>PathChain
 * <tr><td>sigma_L, sigma_R, tau<td>its sizes and its memory<td>ClimatePrior<td>PathChain, Surrogate
 * <tr><td>g, w, common, regional<td>errors that records share<td>SharedErrors<td>PathChain
 * <tr><td>c, D<td>what assemblages miss of their sites' heights, and what they show late<td>Distortion<td>PathChain
 * <tr><td>e<td>a record's own errors<td>RecordErrors<td>ErrorStep
 * <tr><td>p<td>the distribution of an age<td>Dating<td>
 * </table>
 *
 * All but the last two rows and the three scales are linear in one vector of coefficients, which {@code Regression} maps to
 * the data without forming a matrix.
 */
@NullMarked
package org.paleofield.core.model.spacetime.internal.path;

import org.jspecify.annotations.NullMarked;
