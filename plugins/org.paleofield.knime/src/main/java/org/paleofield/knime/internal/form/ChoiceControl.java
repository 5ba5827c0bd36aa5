package org.paleofield.knime.internal.form;

import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import org.paleofield.core.Text;
import org.paleofield.nodes.api.Option;

/** One of a few options, shown by label and stored by key. */
final class ChoiceControl implements Control {
    private final List<String> keys;
    private final JComboBox<String> box;
    private String unknownKey = "";

    ChoiceControl(List<Option<?>> options, Runnable changed) {
        keys = options.stream().map(Option::key).toList();
        box = new JComboBox<>(options.stream().map(Option::label).toArray(String[]::new));
        box.addActionListener(event -> changed.run());
    }

    @Override
    public JComponent component() {
        return box;
    }

    @Override
    public String text() {
        return box.getSelectedIndex() < 0 ? unknownKey : keys.get(box.getSelectedIndex());
    }

    /** A key that is no option, perhaps from a newer release, selects nothing rather than something else. */
    @Override
    public void show(String text) {
        unknownKey = text;
        box.setSelectedIndex(keys.indexOf(Text.key(text)));
    }
}
