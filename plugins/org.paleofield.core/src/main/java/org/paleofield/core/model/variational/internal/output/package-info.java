/** Maps, draws and tables of an analysis. */
@NullMarked
package org.paleofield.core.model.variational.internal.output;

import org.jspecify.annotations.NullMarked;
