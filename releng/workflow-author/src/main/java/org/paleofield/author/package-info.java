/** Writes KNIME workflow folders from Java, for the shipped workflows and for tests. */
@NullMarked
package org.paleofield.author;

import org.jspecify.annotations.NullMarked;
