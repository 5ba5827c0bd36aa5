/** Settings that several nodes share. */
@NullMarked
package org.paleofield.nodes.internal.common;

import org.jspecify.annotations.NullMarked;
