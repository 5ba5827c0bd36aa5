package org.paleofield.knime.internal.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import org.paleofield.nodes.api.NameList;
import org.paleofield.nodes.api.Option;

/** Several of a few options. */
final class ChoicesControl implements Control {
    private final TickList ticks;

    ChoicesControl(List<Option<?>> options, Runnable changed) {
        Map<String, String> labels = new LinkedHashMap<>();
        options.forEach(option -> labels.put(option.key(), option.label()));
        ticks = new TickList(changed);
        ticks.offer(labels);
    }

    @Override
    public JComponent component() {
        return ticks.panel();
    }

    @Override
    public String text() {
        return NameList.join(ticks.ticked());
    }

    @Override
    public void show(String text) {
        ticks.tick(NameList.split(text));
    }
}
