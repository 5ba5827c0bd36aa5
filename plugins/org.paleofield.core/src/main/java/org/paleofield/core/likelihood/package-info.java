/**
 * What a proxy says about the climate at its site, apart from any model of the field.
 *
 * <p>A new kind of proxy is one class. If it is measured with Gaussian errors, it is a {@link ForwardModel}, and
 * {@link GaussianLikelihood} does the rest; otherwise it is a {@link SiteLikelihood}. Proxies whose errors are shared
 * between samples come as {@link SiteEstimates}.
 *
 * <p>A climate is an array in the order of {@code variables()}. Matrices are arrays of rows.
 */
@NullMarked
package org.paleofield.core.likelihood;

import org.jspecify.annotations.NullMarked;
