package org.paleofield.knime.internal.view;

import org.paleofield.nodes.view.Picture;

/** One entry of a view. */
public sealed interface Page {
    String title();

    /** Plain text. */
    record Words(String title, String text) implements Page {}

    /** A picture, drawn when it is looked at and at the size of the window. */
    record Drawing(Picture picture) implements Page {
        @Override
        public String title() {
            return picture.title();
        }
    }
}
