/** The nodes that relate proxies to climate. */
@NullMarked
package org.paleofield.nodes.internal.calibrate;

import org.jspecify.annotations.NullMarked;
