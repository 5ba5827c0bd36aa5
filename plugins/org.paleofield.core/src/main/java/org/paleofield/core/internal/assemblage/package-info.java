/** Training sets and fossil samples as arrays of shares, for every transfer function and model that reads taxa. */
@NullMarked
package org.paleofield.core.internal.assemblage;

import org.jspecify.annotations.NullMarked;
