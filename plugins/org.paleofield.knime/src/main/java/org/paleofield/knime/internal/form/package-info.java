/** The settings form, in plain Swing and free of KNIME. */
@NullMarked
package org.paleofield.knime.internal.form;

import org.jspecify.annotations.NullMarked;
