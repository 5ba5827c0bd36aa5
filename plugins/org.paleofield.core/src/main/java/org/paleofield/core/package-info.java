/** What every computation shares: errors, progress, threads, random streams and citations. */
@NullMarked
package org.paleofield.core;

import org.jspecify.annotations.NullMarked;
