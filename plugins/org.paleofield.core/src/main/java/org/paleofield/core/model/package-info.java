/** The list of methods. Each has a package of its own below this one. */
@NullMarked
package org.paleofield.core.model;

import org.jspecify.annotations.NullMarked;
