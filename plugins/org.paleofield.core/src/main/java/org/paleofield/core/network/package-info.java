/**
 * What each record, and a new one in each cell, tells of an index I = w'x of a Gaussian field x. None of it depends on the
 * values that are observed.
 *
 * <p>With the prior covariance P, and records of the cells H x with independent error variances R:
 *
 * <pre>
 * c = H P w      S = H P H' + R      var(I | all) = w'P w - c' inv(S) c
 * var(I | all but i) - var(I | all) = (inv(S) c)[i]^2 / inv(S)[i, i]
 * </pre>
 *
 * A new record of cell j with the error variance r then removes the variance
 *
 * <pre>
 * cov(I, x[j] | all)^2 / (var(x[j] | all) + r)
 * </pre>
 *
 * {@code Conditioning} has these formulas, {@code SampledCovariance} estimates P from members or draws, and
 * {@link org.paleofield.core.network.SiteRanking} puts them together.
 */
@NullMarked
package org.paleofield.core.network;

import org.jspecify.annotations.NullMarked;
