/** Seeded generators of the workflows' synthetic example data. Each is run from the root of the checkout. */
@NullMarked
package org.paleofield.examples;

import org.jspecify.annotations.NullMarked;
