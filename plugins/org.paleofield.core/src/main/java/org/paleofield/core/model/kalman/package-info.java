/**
 * The offline ensemble Kalman filter of the Last Millennium Reanalysis (Hakim et al. 2016), cfr and DASH (King et al. 2023).
 * Every year starts from the same simulated maps, or from those of a moving window, and is updated by that year's proxies. The
 * numbers are those of the equations in Whitaker and Hamill (2002).
 *
 * <pre>
 * (1, 4)  mean:        x_a = x_b + K (y - H x_b)
 * (3)     gain:        K = B H' S^-1,   S = H B H' + f R
 * (5)     deviations:  X_a = X_b - K~ H X_b
 * (10)    at once:     K~ = B H' (sqrt(S)^-1)' (sqrt(S) + sqrt(f R))^-1
 * (13)    one by one:  K~ = K / (1 + sqrt(f R / S))
 *         covariance:  B = lambda ((1 - beta) w o X_b X_b' / (N - 1) + beta F)
 * </pre>
 *
 * <table>
 * <caption>Symbols, and their classes under {@code internal}</caption>
 * <tr><td>The N members, and H applied to each</td><td>data.Simulations, data.Probe</td></tr>
 * <tr><td>y, R</td><td>data.Proxies, read by data.RecordReader, data.ValueReader or data.EstimateReader</td></tr>
 * <tr><td>The years that share H and R, and so K</td><td>data.Networks</td></tr>
 * <tr><td>x_b, X_b with H X_b appended, and B</td><td>filter.Background</td></tr>
 * <tr><td>w, the localization</td><td>filter.Geometry</td></tr>
 * <tr><td>Inflation by cell, which is part of X_b</td><td>data.SpreadMatching</td></tr>
 * <tr><td>F, the shrinkage covariance</td><td>filter.FixedCovariance</td></tr>
 * <tr><td>Equations 3 and 10</td><td>filter.JointUpdate</td></tr>
 * <tr><td>Equations 3 and 13</td><td>filter.SerialUpdate</td></tr>
 * <tr><td>The reach of w, lambda, f and beta</td><td>{@link Tuning}, chosen by tuning.TuningSearch</td></tr>
 * <tr><td>x_a, X_a of all years and repeats</td><td>output.FilterDraws</td></tr>
 * </table>
 */
@NullMarked
package org.paleofield.core.model.kalman;

import org.jspecify.annotations.NullMarked;
