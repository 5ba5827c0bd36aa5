/** What is made of a fit: forecasts of withheld proxies, checks, and its description. */
@NullMarked
package org.paleofield.core.model.spatial.internal.output;

import org.jspecify.annotations.NullMarked;
