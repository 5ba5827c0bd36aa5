package org.paleofield.knime.internal.form;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.paleofield.knime.internal.view.Plain;
import org.paleofield.nodes.api.Parameter;

/** A page of a form: an introduction, rows that scroll, and a fixed place for what is wrong. */
final class Tab {
    private static final int TALLEST = 520;

    private final JPanel panel = new JPanel(new BorderLayout());
    private final JPanel content = new JPanel(new BorderLayout());
    private final JScrollPane scroller = new JScrollPane(content);
    private final JTextArea status = Plain.paragraphs("");

    Tab(String introduction, Map<String, List<Row>> sections, Function<Parameter<?>, JComponent> accessory) {
        var grid = new JPanel(new GridBagLayout());
        int line = 0;
        for (Map.Entry<String, List<Row>> section : sections.entrySet()) {
            if (sections.size() > 1) {
                addHeading(grid, line++, section.getKey());
            }
            for (Row row : section.getValue()) {
                row.addTo(grid, line, accessory.apply(row.parameter()));
                line += 2;
            }
        }
        var top = new JPanel(new BorderLayout(0, 4));
        top.add(Plain.wrapped(introduction, 620), BorderLayout.NORTH);
        top.add(grid, BorderLayout.CENTER);
        content.add(top, BorderLayout.NORTH);
        content.setBorder(BorderFactory.createEmptyBorder(10, 10, 10, 10));
        scroller.setBorder(null);
        scroller.getVerticalScrollBar().setUnitIncrement(16);
        status.setName("status");
        status.setRows(3);
        panel.add(scroller, BorderLayout.CENTER);
        panel.add(new JScrollPane(status), BorderLayout.SOUTH);
    }

    private static void addHeading(JPanel grid, int line, String title) {
        JLabel heading = Plain.label(title);
        heading.setBorder(BorderFactory.createMatteBorder(0, 0, 1, 0, Plain.QUIET));
        var at = new GridBagConstraints();
        at.gridy = line;
        at.gridwidth = GridBagConstraints.REMAINDER;
        at.fill = GridBagConstraints.HORIZONTAL;
        at.insets = new Insets(18, 0, 0, 0);
        grid.add(heading, at);
    }

    JPanel panel() {
        return panel;
    }

    /** Asks for room for all rows, up to what a laptop's screen has. */
    void fit() {
        Dimension wanted = content.getPreferredSize();
        int bar = scroller.getVerticalScrollBar().getPreferredSize().width;
        scroller.setPreferredSize(new Dimension(wanted.width + bar, Math.min(TALLEST, wanted.height)));
    }

    void report(String message, boolean isProblem) {
        status.setText(message);
        status.setCaretPosition(0);
        status.setForeground(isProblem ? Plain.ALERT : Plain.QUIET);
    }
}
