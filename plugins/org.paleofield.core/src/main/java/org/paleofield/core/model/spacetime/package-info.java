/**
 * The space-time model of Weitzel's thesis (chapter 4), extended to real records. Numbers are the thesis's equations.
 *
 * <pre>
 * P_(t,s)   ~ N(C_t(x_s), sd^2)                                           (4.10, 4.11)
 * C_1, C_T  ~ N(sum lambda_k M_k, Sigma_end), lambda ~ Dirichlet(1/2)     (4.12 to 4.17)
 * C_t       = C_(t-1) + mu_t + sigma_t e_t, e_t ~ N(0, Sigma(rho, nu))    (4.18, 4.19)
 * mu_t      = w mu^1_t + (1 - w) mu^2_t, mu^i_t ~ N(gamma_i, eta_i)       (4.20)
 * gamma_i   ~ N(0, 16), eta_i ~ InvGamma(4, 2)                            (4.21, 4.22)
 * sigma_t^2 ~ InvGamma(alpha, beta), alpha and beta ~ Gamma(1/2, 1/2)     (4.23)
 * </pre>
 *
 * <table>
 * <caption>Where each symbol lives, in the internal packages</caption>
 * <tr><th>Symbol<th>Is<th>Defined in<th>Updated in
 * <tr><td>P, sd<td>samples<td>data.ProxyRecord<td>
 * <tr><td>C_t, mu_t<td>maps and shifts<td>process.RandomWalk<td>sampler.FieldStep, LevelStep
 * <tr><td>M_k, lambda<td>members and weights<td>process.EndPrior<td>filter.AnchoredFilter, sampler.LevelStep
 * <tr><td>Sigma, rho, nu<td>Matern covariance<td>process.Innovations<td>sampler.ShapeStep
 * <tr><td>gamma, eta<td>the shifts' moments<td>process.Hyperpriors<td>sampler.HyperSteps
 * <tr><td>sigma_t<td>size of a change<td>process.RandomWalk<td>sampler.VarianceSweep
 * <tr><td>alpha, beta<td>its distribution<td>process.Hyperpriors<td>sampler.SpreadStep
 * <tr><td>r, s, m<td>shared errors (added)<td>data.ErrorShares<td>sampler.HyperSteps, records.RecordStep
 * <tr><td>kappa<td>drift of records (added)<td>records.Drift<td>records.RecordStep
 * <tr><td>z<td>errors of ages (added)<td>records.Chronology<td>records.RecordStep
 * </table>
 */
@NullMarked
package org.paleofield.core.model.spacetime;

import org.jspecify.annotations.NullMarked;
