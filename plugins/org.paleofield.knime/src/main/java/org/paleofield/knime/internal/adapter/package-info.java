/** The one KNIME node model, dialog and view that serve every node of the catalogue. */
@NullMarked
package org.paleofield.knime.internal.adapter;

import org.jspecify.annotations.NullMarked;
