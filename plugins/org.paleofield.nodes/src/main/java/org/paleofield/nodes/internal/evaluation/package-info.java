/** The nodes that measure skill and compare models. */
@NullMarked
package org.paleofield.nodes.internal.evaluation;

import org.jspecify.annotations.NullMarked;
