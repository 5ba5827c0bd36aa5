/** The stages of 3D-Var. A cell's state has 13 numbers: scaled precipitation, then each month's temperature in degrees Celsius. */
@NullMarked
package org.paleofield.core.model.variational.internal;

import org.jspecify.annotations.NullMarked;
