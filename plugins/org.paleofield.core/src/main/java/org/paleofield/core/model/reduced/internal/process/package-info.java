/** The hierarchical model: its spatial layers and the correlation of its residuals. */
@NullMarked
package org.paleofield.core.model.reduced.internal.process;

import org.jspecify.annotations.NullMarked;
