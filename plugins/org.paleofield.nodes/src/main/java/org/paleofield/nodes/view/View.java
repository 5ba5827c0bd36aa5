package org.paleofield.nodes.view;

import java.util.List;
import org.paleofield.core.data.Table;

/**
 * What to show of a value.
 *
 * @param summary plain text, in lines
 * @param pictures the most useful first; there may be none
 * @param tables those whose rows are to be listed
 */
public record View(String summary, List<Picture> pictures, List<Table> tables) {
    public View {
        pictures = List.copyOf(pictures);
        tables = List.copyOf(tables);
    }

    public View(String summary, List<Picture> pictures) {
        this(summary, pictures, List.of());
    }
}
