package org.paleofield.knime.internal.form;

import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;

/** Typed text. Numbers are typed too: a spinner would round them, and would follow the locale. */
record TextControl(JComponent component, JTextComponent editor, boolean isWide) implements Control {
    static TextControl number(Runnable changed) {
        var field = watched(new JTextField(10), changed);
        return new TextControl(field, field, false);
    }

    static TextControl line(Runnable changed) {
        var field = watched(new JTextField(10), changed);
        return new TextControl(field, field, true);
    }

    static TextControl paragraphs(Runnable changed) {
        var area = watched(new JTextArea(5, 10), changed);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        return new TextControl(new JScrollPane(area), area, true);
    }

    static <T extends JTextComponent> T watched(T editor, Runnable changed) {
        editor.getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                changed.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {}
        });
        return editor;
    }

    @Override
    public String text() {
        return editor.getText();
    }

    @Override
    public void show(String text) {
        editor.setText(text);
    }
}
