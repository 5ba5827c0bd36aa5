/** Pseudo-proxies, and experiments in which models reconstruct a known truth from them. */
@NullMarked
package org.paleofield.core.experiment;

import org.jspecify.annotations.NullMarked;
