/** The test of a known change: modern samples of another climate stand in for fossils. */
@NullMarked
package org.paleofield.core.transfer.internal.change;

import org.jspecify.annotations.NullMarked;
