/** The panels of node and port views, in plain Swing and free of KNIME. */
@NullMarked
package org.paleofield.knime.internal.view;

import org.jspecify.annotations.NullMarked;
