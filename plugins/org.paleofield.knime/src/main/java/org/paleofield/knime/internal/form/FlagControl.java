package org.paleofield.knime.internal.form;

import javax.swing.JCheckBox;
import javax.swing.JComponent;

/** On or off. */
final class FlagControl implements Control {
    private final JCheckBox box = new JCheckBox();

    FlagControl(Runnable changed) {
        box.addItemListener(event -> changed.run());
    }

    @Override
    public JComponent component() {
        return box;
    }

    @Override
    public boolean isWide() {
        return false;
    }

    @Override
    public String text() {
        return Boolean.toString(box.isSelected());
    }

    @Override
    public void show(String text) {
        box.setSelected(Boolean.parseBoolean(text.strip()));
    }
}
