/** Draws from a posterior, their diagnostics, and the problem that they solve. */
@NullMarked
package org.paleofield.core.posterior;

import org.jspecify.annotations.NullMarked;
