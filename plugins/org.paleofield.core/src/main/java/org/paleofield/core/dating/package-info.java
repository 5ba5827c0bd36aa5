/**
 * From a laboratory's dates to the ages of a core's samples.
 *
 * <p>A radiocarbon age y with the error s, measured on something of calendar age t, is
 *
 * <pre>
 * y ~ Normal(mu(t) + dR, s^2 + sigma(t)^2 + s_dR^2)
 * </pre>
 *
 * where mu and sigma are the {@link org.paleofield.core.dating.CalibrationCurve} and dR is a reservoir offset.
 * {@link org.paleofield.core.dating.CalibratedDate} solves this for one date, and
 * {@link org.paleofield.core.dating.Chronologies} for all the dates of a core together.
 */
@NullMarked
package org.paleofield.core.dating;

import org.jspecify.annotations.NullMarked;
