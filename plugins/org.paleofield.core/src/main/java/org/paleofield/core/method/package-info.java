/** What the rest of Paleofield knows of a reconstruction method. */
@NullMarked
package org.paleofield.core.method;

import org.jspecify.annotations.NullMarked;
