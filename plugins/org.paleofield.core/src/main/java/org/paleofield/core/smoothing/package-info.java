/** Smoothing of proxy records to common ages. */
@NullMarked
package org.paleofield.core.smoothing;

import org.jspecify.annotations.NullMarked;
