package org.paleofield.knime.internal.form;

import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.text.JTextComponent;
import org.paleofield.knime.internal.view.Plain;
import org.paleofield.nodes.api.Port;

/** A column or variable of an input. It can be typed too, for an input that is not known until it has run. */
final class NameControl implements Control {
    private static final String AUTOMATIC = "(automatic)";

    private final Port<?> source;
    private final JComboBox<String> box = new JComboBox<>();
    private final JTextComponent editor;

    NameControl(Port<?> source, Runnable changed) {
        this.source = source;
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
    public void adapt(Surroundings surroundings) {
        box.removeAllItems();
        box.addItem(AUTOMATIC);
        surroundings.names(source).forEach(box::addItem);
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
