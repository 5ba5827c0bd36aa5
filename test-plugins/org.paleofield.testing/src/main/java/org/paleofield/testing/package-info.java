/** Helpers that every test module shares. */
@NullMarked
package org.paleofield.testing;

import org.jspecify.annotations.NullMarked;
