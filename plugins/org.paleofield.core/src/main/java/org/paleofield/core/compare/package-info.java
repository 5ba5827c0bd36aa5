/** Compares a reconstruction with another or with a published field, and simulations with proxies. */
@NullMarked
package org.paleofield.core.compare;

import org.jspecify.annotations.NullMarked;
