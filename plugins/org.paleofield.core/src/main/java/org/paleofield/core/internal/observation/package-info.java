/** Puts proxies on a model's grid, timeline and scale, with one account of what is left out. */
@NullMarked
package org.paleofield.core.internal.observation;

import org.jspecify.annotations.NullMarked;
