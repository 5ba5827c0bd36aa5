/** Writes what KNIME needs for each node of the catalogue, while the adapter is built. */
@NullMarked
package org.paleofield.generator;

import org.jspecify.annotations.NullMarked;
