/** The instrumental years, their principal components, and the cores. */
@NullMarked
package org.paleofield.core.model.reduced.internal.data;

import org.jspecify.annotations.NullMarked;
