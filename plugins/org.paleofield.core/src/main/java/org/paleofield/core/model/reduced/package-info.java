/** The reduced-space model: a climate field regressed on the leading principal components at the proxy sites. */
@NullMarked
package org.paleofield.core.model.reduced;

import org.jspecify.annotations.NullMarked;
