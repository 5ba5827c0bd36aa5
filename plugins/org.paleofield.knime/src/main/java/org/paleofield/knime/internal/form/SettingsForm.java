package org.paleofield.knime.internal.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.Timer;
import org.paleofield.core.InputException;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Settings;

/** The dialog of any node. While the analyst types, it runs the node's own checks and shows what would stop it. */
public final class SettingsForm {
    private static final int PAUSE_MILLISECONDS = 400;

    private final Node node;
    private final Timer pause = new Timer(PAUSE_MILLISECONDS, null);
    private final List<Row> rows;
    private final Map<String, Tab> tabs = new LinkedHashMap<>();
    private Optional<Surroundings> surroundings = Optional.empty();

    /** The accessory goes at the end of each setting's row; KNIME puts its flow-variable button there. */
    public SettingsForm(Node node, Function<Parameter<?>, JComponent> accessory) {
        this.node = node;
        rows = node.parameters().stream()
                .map(parameter -> new Row(parameter, pause::restart))
                .toList();
        Map<Boolean, List<Row>> advanced = rows.stream()
                .collect(Collectors.partitioningBy(row -> row.parameter().isAdvanced()));
        List<Row> basic = advanced.getOrDefault(false, List.of());
        String summary = node.description().split("\n\\s*\n", 2)[0].replace('\n', ' ');
        tabs.put(
                "Settings", new Tab(summary + (basic.isEmpty() ? "\n\nNothing has to be set." : ""), basic, accessory));
        if (basic.size() < rows.size()) {
            tabs.put(
                    "Advanced",
                    new Tab("The defaults suit most analyses.", advanced.getOrDefault(true, List.of()), accessory));
        }
        pause.setRepeats(false);
        pause.addActionListener(event -> check());
    }

    /** By title, in order. */
    public Map<String, JComponent> tabs() {
        Map<String, JComponent> panels = new LinkedHashMap<>();
        tabs.forEach((title, tab) -> panels.put(title, tab.panel()));
        return panels;
    }

    /** Shows saved settings, by key and in text form, even if they are not valid. */
    public void show(Map<String, String> saved, Surroundings around) {
        surroundings = Optional.of(around);
        for (Row row : rows) {
            row.show(saved.getOrDefault(row.parameter().key(), row.parameter().whenAbsentText()), around);
        }
        tabs.values().forEach(Tab::fit);
        check();
    }

    /**
     * The settings as edited; throws an {@link InputException} if a value is not allowed. What only stops the node
     * from running, such as an absent file, does not stop its settings from being kept.
     */
    public Settings settings() {
        return read(Row::text);
    }

    /** Says that a flow variable gives a setting's value or, if empty, no longer does. {@link #check} is then due. */
    public void drive(Parameter<?> parameter, Optional<String> value) {
        rows.get(node.parameters().indexOf(parameter)).drive(value);
    }

    /** Shows on every tab the first thing that would stop the node, and returns it. */
    public Optional<String> check() {
        pause.stop();
        rows.forEach(Row::mark);
        Optional<String> problem = problem();
        tabs.values().forEach(tab -> tab.report(problem.orElse("No problems found."), problem.isPresent()));
        return problem;
    }

    private Optional<String> problem() {
        try {
            Settings effective = read(Row::effectiveText);
            surroundings.ifPresent(around -> around.check(effective));
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.getMessage());
        } catch (RuntimeException e) {
            // The dialog is where a setting that causes a fault can be changed, so it has to open.
            return Optional.of("The settings could not be checked: " + e);
        }
    }

    private Settings read(Function<Row, String> text) {
        return Settings.load(
                node,
                rows.stream().collect(Collectors.toMap(row -> row.parameter().key(), text)));
    }
}
