package org.paleofield.knime.internal.form;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.ScrollPaneConstants;
import org.paleofield.nodes.api.NameList;

/** Several names: a typed list, and below it a box to tick for each name that is known. */
final class NamesControl implements Control {
    private static final int TALLEST = 100;

    private final JPanel panel = new JPanel(new BorderLayout(0, 2));
    private final JTextField field = new JTextField(10);
    private final TickList ticks = new TickList(this::typeTicked);
    private final JScrollPane scroller = new JScrollPane(ticks.panel());

    NamesControl(Runnable changed) {
        TextControl.watched(field, () -> {
            ticks.tick(NameList.split(field.getText()));
            changed.run();
        });
        scroller.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        scroller.getVerticalScrollBar().setUnitIncrement(12);
        panel.add(field, BorderLayout.NORTH);
        panel.add(scroller, BorderLayout.CENTER);
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public void offer(List<String> offered) {
        Map<String, String> names = new LinkedHashMap<>();
        offered.forEach(name -> names.put(name, name));
        ticks.offer(names);
        ticks.tick(NameList.split(field.getText()));
        scroller.setVisible(!names.isEmpty());
        scroller.setPreferredSize(
                new Dimension(0, Math.min(TALLEST, ticks.panel().getPreferredSize().height + 6)));
    }

    @Override
    public String text() {
        return field.getText();
    }

    @Override
    public void show(String text) {
        field.setText(text);
    }

    private void typeTicked() {
        field.setText(NameList.join(ticks.ticked()));
    }
}
