/** Training sets of assemblages, and the arithmetic that the transfer functions and the multi-core model share. */
@NullMarked
package org.paleofield.core.transfer.internal.abundance;

import org.jspecify.annotations.NullMarked;
