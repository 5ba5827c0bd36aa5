/** The errors that taxa share, within a sample and along a core, as withheld training samples show them. */
@NullMarked
package org.paleofield.core.model.multicore.internal.error;

import org.jspecify.annotations.NullMarked;
