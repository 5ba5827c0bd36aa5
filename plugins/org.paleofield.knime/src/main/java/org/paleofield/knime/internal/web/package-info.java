/** What the web dialogs and views show, as JSON and HTML. It needs no KNIME. */
@NullMarked
package org.paleofield.knime.internal.web;

import org.jspecify.annotations.NullMarked;
