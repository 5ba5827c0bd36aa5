/** The calibration models, samplers and linear algebra behind the reduced-space model. */
@NullMarked
package org.paleofield.core.model.reduced.internal;

import org.jspecify.annotations.NullMarked;
