package org.paleofield.core.model.spacetime.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnType;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/**
 * Ensembles of age models: a table with the columns site and age_bp, the stated age, and one more column of ages for each
 * model. Between a site's rows, the models are interpolated linearly in the stated age.
 */
final class AgeModels {

    private final double[] stated;
    private final List<Column> columns;

    /** Each site's rows, youngest first. */
    private final Map<String, List<Integer>> rows = new TreeMap<>();

    /** The columns that each site fills. */
    private final Map<String, List<Column>> models = new HashMap<>();

    AgeModels(Table table) {
        Column sites = Role.SITE.require(table);
        stated = Role.AGE.require(table).numbers();
        columns = table.columns().stream()
                .filter(column -> column.type() != ColumnType.TEXT
                        && Role.of(column.name()).isEmpty())
                .toList();
        if (columns.isEmpty()) {
            throw new InputException("The table has no age models.", "Give each a column of ages in years BP.");
        }
        for (int row = 0; row < stated.length; row++) {
            if (!Double.isFinite(stated[row])) {
                throw new InputException("The age is missing in row " + (row + 1) + ".", "Add it, or remove that row.");
            }
            rows.computeIfAbsent(Text.key(sites.text(row)), site -> new ArrayList<>())
                    .add(row);
        }
        rows.forEach((site, own) -> {
            own.sort(Comparator.comparingDouble(row -> stated[row]));
            models.put(
                    site,
                    columns.stream()
                            .filter(column -> !own.stream().allMatch(column::isMissing))
                            .toList());
            models.get(site).forEach(column -> requireOrdered(column, own));
        });
    }

    private void requireOrdered(Column model, List<Integer> own) {
        for (int i = 0; i < own.size(); i++) {
            int row = own.get(i);
            int before = own.get(Math.max(0, i - 1));
            if (!Double.isFinite(model.number(row))
                    || (stated[row] > stated[before] && model.number(row) < model.number(before))) {
                throw new InputException(
                        "The age model '" + model.name() + "' is missing or runs backwards in row " + (row + 1) + ".",
                        "Correct it, or remove that column if it is not an age model.");
            }
        }
        double youngest = stated[own.get(0)];
        double oldest = stated[own.get(own.size() - 1)];
        double last = model.number(own.get(own.size() - 1));
        // Ages in ka, a depth or a counter would put the whole record into one step without a word.
        if (youngest >= 0 && oldest > 1000 && last < oldest / 5) {
            throw new InputException(
                    "The age model '" + model.name() + "' gives " + Text.number(last) + " for the stated age "
                            + Text.number(oldest) + ".",
                    "Give it in years BP, or remove that column if it is not an age model.");
        }
    }

    /** The sites that have age models, as {@link Text#key} writes them. */
    Set<String> sites() {
        return rows.keySet();
    }

    /** A sample's age in each model of its site; empty if the site has none. */
    double[] at(String site, double age) {
        List<Integer> own = rows.get(Text.key(site));
        if (own == null) {
            return new double[0];
        }
        int above = 0;
        while (above < own.size() && stated[own.get(above)] < age) {
            above++;
        }
        if (above == own.size() || age < stated[own.get(0)]) {
            throw new InputException(
                    "The site " + site + " has a sample at " + Text.number(age)
                            + " years BP, beyond the rows of its age models.",
                    "Give the age models for the whole record.");
        }
        int high = own.get(above);
        int low = own.get(Math.max(0, above - 1));
        double share = high == low ? 0 : (age - stated[low]) / (stated[high] - stated[low]);
        return models.getOrDefault(Text.key(site), List.of()).stream()
                .mapToDouble(model -> (1 - share) * model.number(low) + share * model.number(high))
                .toArray();
    }
}
