/** Runs a model many times over. */
@NullMarked
package org.paleofield.core.internal.repeat;

import org.jspecify.annotations.NullMarked;
