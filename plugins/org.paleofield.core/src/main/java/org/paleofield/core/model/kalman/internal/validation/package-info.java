/** Scores the filter beside its prior, on instrumental years and on withheld proxies. */
@NullMarked
package org.paleofield.core.model.kalman.internal.validation;

import org.jspecify.annotations.NullMarked;
