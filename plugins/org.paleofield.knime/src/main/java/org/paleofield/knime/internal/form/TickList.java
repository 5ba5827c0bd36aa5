package org.paleofield.knime.internal.form;

import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import org.paleofield.knime.internal.view.Plain;

/** Check boxes that remember the order in which they were ticked, since a list's order may matter to its node. */
final class TickList {
    private static final int LETTERS_PER_ROW = 50;

    private final JPanel panel = new JPanel();
    private final Map<String, JCheckBox> boxes = new LinkedHashMap<>();
    private final List<String> ticked = new ArrayList<>();
    private final Runnable clicked;

    TickList(Runnable clicked) {
        this.clicked = clicked;
    }

    JPanel panel() {
        return panel;
    }

    /** Replaces the boxes by one for each key, with its label. */
    void offer(Map<String, String> labels) {
        int longest = labels.values().stream().mapToInt(String::length).max().orElse(0);
        panel.removeAll();
        panel.setLayout(new GridLayout(0, Math.max(1, Math.min(4, LETTERS_PER_ROW / (longest + 4)))));
        boxes.clear();
        labels.forEach((key, label) -> {
            JCheckBox box = Plain.literal(new JCheckBox());
            box.setText(label);
            box.setSelected(ticked.contains(key));
            box.addActionListener(event -> {
                ticked.remove(key);
                if (box.isSelected()) {
                    ticked.add(key);
                }
                clicked.run();
            });
            boxes.put(key, box);
            panel.add(box);
        });
    }

    /** Keys that have no box are kept. */
    void tick(List<String> keys) {
        ticked.clear();
        ticked.addAll(keys);
        boxes.forEach((key, box) -> box.setSelected(keys.contains(key)));
    }

    List<String> ticked() {
        return List.copyOf(ticked);
    }
}
