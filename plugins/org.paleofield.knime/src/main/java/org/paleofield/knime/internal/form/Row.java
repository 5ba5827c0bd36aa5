package org.paleofield.knime.internal.form;

import java.awt.Component;
import java.awt.Container;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.paleofield.core.InputException;
import org.paleofield.knime.internal.view.Plain;
import org.paleofield.nodes.api.Parameter;

/** One setting in a form: its label, control, unit and help. */
final class Row {
    private static final int LABEL_WIDTH = 170;
    private static final int HELP_WIDTH = 430;

    private final Parameter<?> parameter;
    private final Control control;
    private final JLabel label;
    private final JLabel help = Plain.small(new JLabel());
    private final List<JComponent> parts = new ArrayList<>();
    private List<String> offered = List.of();
    private Optional<String> driven = Optional.empty();

    Row(Parameter<?> parameter, Runnable changed) {
        this.parameter = parameter;
        control = Control.of(parameter, changed);
        control.component().setName(parameter.key());
        String unit = control.isWide() && !parameter.unit().isEmpty() ? " (" + parameter.unit() + ")" : "";
        label = Plain.wrapped(parameter.label() + unit, LABEL_WIDTH);
        label.setLabelFor(control.component());
    }

    Parameter<?> parameter() {
        return parameter;
    }

    String text() {
        return control.text();
    }

    /** The text that the node will run with. */
    String effectiveText() {
        return driven.orElseGet(control::text);
    }

    void show(String text, Surroundings surroundings) {
        control.adapt(surroundings);
        control.offer(offered);
        control.show(text);
        String tooltip = Plain.html(
                parameter.help() + "\nAllowed: " + parameter.domain().describe() + ".\nDefault: "
                        + (parameter.defaultText().isEmpty() ? "empty" : parameter.defaultText()) + ". Key: "
                        + parameter.key() + ".",
                HELP_WIDTH);
        label.setToolTipText(tooltip);
        visit(control.component(), each -> each.setToolTipText(tooltip));
        drive(driven);
    }

    /** Locks the control while a flow variable gives the value. */
    void drive(Optional<String> value) {
        driven = value;
        help.setText(Plain.html(
                value.map(text -> "A flow variable sets it to: " + text).orElse(parameter.help()), HELP_WIDTH));
        visit(control.component(), each -> each.setEnabled(value.isEmpty()));
    }

    /** Shows the row if it applies, renews its chooser, and turns its label red while the value is not allowed. */
    void follow(Draft draft) {
        parts.forEach(part -> part.setVisible(draft.isShown(parameter)));
        List<String> names = draft.offered(parameter);
        if (!names.equals(offered)) {
            offered = names;
            control.offer(names);
        }
        try {
            parameter.parse(effectiveText());
            label.setForeground(null);
        } catch (InputException e) {
            label.setForeground(Plain.ALERT);
        }
    }

    /** Takes two lines of a grid, starting at {@code line}. */
    void addTo(JPanel grid, int line, JComponent accessory) {
        var at = new GridBagConstraints();
        at.gridy = line;
        at.anchor = GridBagConstraints.FIRST_LINE_START;
        at.gridheight = 2;
        at.insets = new Insets(12, 0, 0, 10);
        grid.add(label, at);
        at.gridx = 2;
        at.insets = new Insets(8, 6, 0, 0);
        grid.add(accessory, at);
        at.gridx = 1;
        at.gridheight = 1;
        at.weightx = 1;
        at.fill = GridBagConstraints.HORIZONTAL;
        at.insets = new Insets(8, 0, 0, 0);
        JComponent field = control.isWide() ? control.component() : withUnit();
        grid.add(field, at);
        at.gridy = line + 1;
        at.insets = new Insets(2, 0, 0, 0);
        grid.add(help, at);
        parts.addAll(List.of(label, accessory, field, help));
    }

    private JPanel withUnit() {
        var panel = new JPanel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        panel.add(control.component());
        panel.add(Plain.label(parameter.unit().isEmpty() ? "" : "  " + parameter.unit()));
        return panel;
    }

    private static void visit(Container container, Consumer<JComponent> action) {
        if (container instanceof JComponent component) {
            action.accept(component);
        }
        for (Component child : container.getComponents()) {
            if (child instanceof Container inner) {
                visit(inner, action);
            }
        }
    }
}
