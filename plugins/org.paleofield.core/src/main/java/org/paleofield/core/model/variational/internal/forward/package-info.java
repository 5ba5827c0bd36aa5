/** The observation operator h of one cell: from its monthly temperatures and precipitation to what proxies tell. */
@NullMarked
package org.paleofield.core.model.variational.internal.forward;

import org.jspecify.annotations.NullMarked;
