/** Proxy tables read as measured values or as assemblages of taxa, with the checks that every model needs. */
@NullMarked
package org.paleofield.core.proxy;

import org.jspecify.annotations.NullMarked;
