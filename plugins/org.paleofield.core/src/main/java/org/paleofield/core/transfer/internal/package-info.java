/** How response functions are fitted, validated and applied. */
@NullMarked
package org.paleofield.core.transfer.internal;

import org.jspecify.annotations.NullMarked;
