/** Chooses the localization, the inflation, the error factor and the blend on withheld data. */
@NullMarked
package org.paleofield.core.model.kalman.internal.tuning;

import org.jspecify.annotations.NullMarked;
