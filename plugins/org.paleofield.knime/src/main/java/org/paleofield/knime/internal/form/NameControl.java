package org.paleofield.knime.internal.form;

import java.util.List;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.text.JTextComponent;
import org.paleofield.knime.internal.view.Plain;

/** One of the names on offer. It can be typed too, for an input that is not known until it has run. */
final class NameControl implements Control {
    private static final String AUTOMATIC = "(automatic)";

    private final JComboBox<String> box = new JComboBox<>();
    private final JTextComponent editor;

    NameControl(Runnable changed) {
        box.setEditable(true);
        box.setPrototypeDisplayValue(AUTOMATIC);
        box.setRenderer(Plain.literal(new DefaultListCellRenderer()));
        editor = TextControl.watched((JTextComponent) box.getEditor().getEditorComponent(), changed);
    }

    @Override
    public JComponent component() {
        return box;
    }

    @Override
    public void offer(List<String> names) {
        String text = text();
        box.removeAllItems();
        box.addItem(AUTOMATIC);
        names.forEach(box::addItem);
        show(text);
    }

    @Override
    public String text() {
        return editor.getText().equals(AUTOMATIC) ? "" : editor.getText();
    }

    @Override
    public void show(String text) {
        String shown = text.isEmpty() ? AUTOMATIC : text;
        box.setSelectedItem(shown);
        editor.setText(shown);
    }
}
