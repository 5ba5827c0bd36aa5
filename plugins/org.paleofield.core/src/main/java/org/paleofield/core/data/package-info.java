/** The immutable values that pass between steps: tables, gridded fields, images and their stored form. */
@NullMarked
package org.paleofield.core.data;

import org.jspecify.annotations.NullMarked;
