package org.paleofield.knime.internal.form;

import java.util.ArrayList;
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
import org.paleofield.nodes.api.Section;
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
        Map<String, List<Row>> basic = sections(false);
        Map<String, List<Row>> advanced = sections(true);
        String summary = node.description().split("\n\\s*\n", 2)[0].replace('\n', ' ');
        tabs.put(
                "Settings", new Tab(summary + (basic.isEmpty() ? "\n\nNothing has to be set." : ""), basic, accessory));
        if (!advanced.isEmpty()) {
            tabs.put("Advanced", new Tab("The defaults suit most analyses.", advanced, accessory));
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
        check();
        tabs.values().forEach(Tab::fit);
    }

    /**
     * The settings as edited; throws an {@link InputException} if a value is not allowed. What only stops the node
     * from running, such as an absent file, does not stop its settings from being kept.
     */
    public Settings settings() {
        return Settings.load(node, texts(Row::text));
    }

    /** Says that a flow variable gives a setting's value or, if empty, no longer does. {@link #check} is then due. */
    public void drive(Parameter<?> parameter, Optional<String> value) {
        rows.get(node.parameters().indexOf(parameter)).drive(value);
    }

    /** Shows on every tab the first thing that would stop the node, and returns it. */
    public Optional<String> check() {
        pause.stop();
        Optional<Draft> draft = surroundings.map(around -> new Draft(node, texts(Row::effectiveText), around));
        draft.ifPresent(edited -> rows.forEach(row -> row.follow(edited)));
        Optional<String> problem = draft.flatMap(Draft::problem);
        tabs.values().forEach(tab -> tab.report(problem.orElse("No problems found."), problem.isPresent()));
        return problem;
    }

    private Map<String, List<Row>> sections(boolean advanced) {
        Map<String, List<Row>> byTitle = new LinkedHashMap<>();
        for (Section section : node.sections()) {
            section.parameters().stream()
                    .filter(parameter -> parameter.isAdvanced() == advanced)
                    .forEach(parameter -> byTitle.computeIfAbsent(section.title(), title -> new ArrayList<>())
                            .add(rows.get(node.parameters().indexOf(parameter))));
        }
        return byTitle;
    }

    private Map<String, String> texts(Function<Row, String> text) {
        return rows.stream().collect(Collectors.toMap(row -> row.parameter().key(), text));
    }
}
