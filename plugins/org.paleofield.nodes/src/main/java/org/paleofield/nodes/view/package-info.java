/** What to show of a port's value or of a node, for any user interface. */
@NullMarked
package org.paleofield.nodes.view;

import org.jspecify.annotations.NullMarked;
