/** Assembles what is handed to users from the built modules. */
@NullMarked
package org.paleofield.packaging;

import org.jspecify.annotations.NullMarked;
