/** KNIME's port objects for Paleofield's values. Saved workflows name these classes. */
@NullMarked
package org.paleofield.knime.ports;

import org.jspecify.annotations.NullMarked;
