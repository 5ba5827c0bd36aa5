/**
 * The 3D-Var of Cleator et al. (2020): monthly temperature and annual precipitation from bioclimatic variables. The numbers
 * are those of the paper's equations.
 *
 * <pre>
 * (5)      J(x) = (x - x_b)' B^-1 (x - x_b) / 2 + (y - h(x))' R^-1 (y - h(x)) / 2
 * (6, 10)  B = Sigma (C_Ls (x) C_Lt) Sigma
 * (8, 9)   each correlation is u K1(u), with u = (a / L) sin(theta / 2)
 * (12, 14) x = x_b + B^(1/2) w, and J is minimised over w
 * (16, 17) A = (I - K H) B,  K = B H' S^-1,  S = H B H' + R
 * </pre>
 *
 * <p>With a {@link Discrepancy}, which is not in the paper, Sigma^2 is the ensemble's variance plus a constant, times a factor for
 * each region; C_Ls is exp(-u); and A allows for the error of the chosen scales.
 *
 * <table>
 * <caption>Symbols, and their classes under {@code internal}</caption>
 * <tr><td>x_b; Sigma, the ensemble's standard deviations</td><td>background.Background</td></tr>
 * <tr><td>Sigma with a discrepancy; C_Ls</td><td>background.Spread, analysis.LocalVariance</td></tr>
 * <tr><td>C_Lt</td><td>background.Correlations</td></tr>
 * <tr><td>L_s, L_t, and the factors on B and R</td><td>{@link Scales}, chosen by analysis.MarginalLikelihood</td></tr>
 * <tr><td>h of one cell (18 to 20, appendix A)</td><td>forward.Bioclimate</td></tr>
 * <tr><td>y</td><td>observation.ProxyReader</td></tr>
 * <tr><td>h, H, R and S of all observations</td><td>observation.ObservationOperator</td></tr>
 * <tr><td>J, w</td><td>analysis.CostFunction, analysis.Minimiser</td></tr>
 * <tr><td>x_a</td><td>analysis.Assimilation</td></tr>
 * <tr><td>A</td><td>output.AnalysisMaps, output.AnalysisDraws, analysis.ScaleUncertainty</td></tr>
 * <tr><td>The condition number (11) and the resolution matrix</td><td>output.ScaleProfiles</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.model.variational;

import org.jspecify.annotations.NullMarked;
