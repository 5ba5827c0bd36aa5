/** What the problems of several models share. */
@NullMarked
package org.paleofield.core.posterior.internal;

import org.jspecify.annotations.NullMarked;
