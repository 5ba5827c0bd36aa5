package org.paleofield.nodes.view;

import java.util.List;

/**
 * What to show of a value.
 *
 * @param summary plain text, in lines
 * @param pictures the most useful first; there may be none
 */
public record View(String summary, List<Picture> pictures) {
    public View {
        pictures = List.copyOf(pictures);
    }
}
