package org.paleofield.core.prepare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnType;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Assemblages;

/** The accepted name of each taxon that a table lists, in any case and spacing. An empty one means "leave out". */
public final class Synonyms {
    public static final Synonyms NONE = new Synonyms(Map.of());

    private final Map<String, String> accepted;

    private Synonyms(Map<String, String> accepted) {
        this.accepted = accepted;
    }

    /** Either column's name may be empty; a table with just two columns of text has them in this order. */
    public static Synonyms of(Table table, String nameColumn, String acceptedColumn) {
        List<String> texts = table.columns().stream()
                .filter(column -> column.type() == ColumnType.TEXT)
                .map(Column::name)
                .toList();
        String to = acceptedColumn.isEmpty()
                ? texts.stream()
                        .filter(name -> Text.key(name).matches("accepted([ _]name)?|to"))
                        .findFirst()
                        .orElse("")
                : acceptedColumn;
        List<String> rest = texts.stream()
                .filter(name -> !name.equals(to) && !name.equals(nameColumn))
                .toList();
        int open = (to.isEmpty() ? 1 : 0) + (nameColumn.isEmpty() ? 1 : 0);
        if (open > 0 && rest.size() != open) {
            throw new InputException(
                    "It is not clear which of the synonym table's columns ("
                            + Text.list(table.spec().names()) + ") hold the names and the accepted names.",
                    "Choose them under 'Name column' (name_column) and 'Accepted column' (accepted_column).");
        }
        return of(
                table.column(nameColumn.isEmpty() ? rest.get(0) : nameColumn),
                table.column(to.isEmpty() ? rest.get(rest.size() - 1) : to));
    }

    private static Synonyms of(Column names, Column targets) {
        Map<String, String> accepted = new HashMap<>();
        for (int row = 0; row < names.size(); row++) {
            String target = targets.text(row).strip().replaceFirst("(?i)^excluded?$", "");
            String earlier =
                    names.isMissing(row) ? null : accepted.putIfAbsent(Assemblages.key(names.text(row)), target);
            if (earlier != null && !Text.key(earlier).equals(Text.key(target))) {
                throw new InputException(
                        "The synonym table sends '" + names.text(row) + "' to '" + earlier + "', and in row "
                                + (row + 1) + " to '" + target + "'.",
                        "Remove one of the two rows.");
            }
        }
        // An accepted name stands for itself, unless the table says otherwise.
        targets.texts().stream()
                .map(String::strip)
                .filter(name -> !name.matches("(?i)|excluded?"))
                .forEach(name -> accepted.putIfAbsent(Assemblages.key(name), name));
        return new Synonyms(accepted);
    }

    boolean isEmpty() {
        return accepted.isEmpty();
    }

    Optional<String> accepted(String taxon) {
        return Optional.ofNullable(accepted.get(Assemblages.key(taxon)));
    }

    List<String> names() {
        return accepted.entrySet().stream()
                .map(entry -> Text.key(entry.getValue()).equals(entry.getKey()) ? entry.getValue() : entry.getKey())
                .sorted()
                .toList();
    }
}
