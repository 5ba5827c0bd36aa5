/** What the summaries share with the models. */
@NullMarked
package org.paleofield.core.summary.internal;

import org.jspecify.annotations.NullMarked;
