package org.paleofield.nodes.internal.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;

/** Advanced settings that say which column of a table has which role, where its name does not. */
public final class ColumnChoices {
    private final Port<Table> port;
    private final Map<Role, Parameter<String>> choices = new LinkedHashMap<>();

    /** A prefix such as "fossil" starts each key where a node has several tables; otherwise it is empty. */
    public ColumnChoices(Port<Table> port, String prefix, Role... roles) {
        this.port = port;
        for (Role role : roles) {
            String key = (prefix.isEmpty() ? "" : prefix + "_") + role.column() + "_column";
            Parameter<String> choice = Parameter.name(
                            key,
                            (prefix.isEmpty() ? "Column" : port.name() + ": column") + " for " + role.column(),
                            port)
                    .help("Leave empty to use the column named '" + role.column() + "' or a usual variant of that.")
                    .advanced();
            choices.put(role, port.optional() ? choice.onlyWith(port) : choice);
        }
    }

    public List<Parameter<String>> all() {
        return List.copyOf(choices.values());
    }

    /** The input's columns, if they are known, with the chosen ones under their standard names. */
    public Optional<TableSpec> spec(Configuration configuration) {
        return configuration.outline(port).columns().map(spec -> renamed(
                        Table.builder(spec).build(), configuration::get)
                .spec());
    }

    /** The input, if it is connected, with the chosen columns under their standard names. */
    public Optional<Table> optional(Execution execution) {
        return execution.optional(port).map(table -> renamed(table, execution::get));
    }

    public Table table(Execution execution) {
        return optional(execution).orElseThrow();
    }

    private Table renamed(Table table, Function<Parameter<String>, String> setting) {
        Table changed = table;
        List<Column> chosen = new ArrayList<>();
        for (var choice : choices.entrySet()) {
            String name = setting.apply(choice.getValue());
            if (!name.isEmpty()) {
                chosen.add(table.column(name).named(choice.getKey().column()));
                changed = changed.without(name);
            }
        }
        for (Column column : chosen) {
            changed = changed.with(column);
        }
        return changed;
    }
}
