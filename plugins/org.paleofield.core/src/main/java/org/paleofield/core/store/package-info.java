/** Restores any stored value from its parts. */
@NullMarked
package org.paleofield.core.store;

import org.jspecify.annotations.NullMarked;
