package org.paleofield.core.chronology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/**
 * Ensembles of age models: a table with the columns site and age_bp, the stated age, and one more column of ages for each
 * model. If there are columns age_draw_1, age_draw_2 and so on, only they count. Between a site's rows, the models are interpolated linearly in the stated age.
 */
public final class AgeModels {

    private final Column sites;
    private final Column statedAges;
    private final double[] stated;

    /** Each site's rows, youngest first. */
    private final Map<String, List<Integer>> rows = new LinkedHashMap<>();

    /** The columns that each site fills. */
    private final Map<String, List<Column>> models = new LinkedHashMap<>();

    private AgeModels(Table table, IntFunction<int[]> order) {
        sites = Role.SITE.require(table);
        statedAges = Role.AGE.require(table);
        stated = statedAges.numbers();
        List<Column> candidates = modelColumns(table);
        List<Column> columns = Arrays.stream(order.apply(candidates.size()))
                .mapToObj(candidates::get)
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

    /** With the models in the order of their columns. */
    public static AgeModels of(Table table) {
        return read(table, count -> IntStream.range(0, count).toArray());
    }

    /**
     * With the models in one random order for all sites. Neighbours from a sampler are alike, and sites that fill the same
     * columns must keep their joint chronology.
     */
    public static AgeModels shuffled(Table table, RandomStream random) {
        return read(table, random::permutation);
    }

    private static AgeModels read(Table table, IntFunction<int[]> order) {
        try {
            return new AgeModels(table, order);
        } catch (InputException fault) {
            throw fault.in("The age models");
        }
    }

    /** Load Proxies numbers a LiPD file's members, and puts them beside the measurements. */
    private static List<Column> modelColumns(Table table) {
        List<Column> numeric = table.columns().stream()
                .filter(column ->
                        column.type().isNumeric() && Role.of(column.name()).isEmpty())
                .toList();
        List<Column> numbered = numeric.stream()
                .filter(column -> column.name().matches("age_draw_\\d+"))
                .toList();
        return numbered.isEmpty() ? numeric : numbered;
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
    public Set<String> sites() {
        return Collections.unmodifiableSet(rows.keySet());
    }

    /** Whether a site has models. */
    public boolean covers(String site) {
        return !modelsOf(site).isEmpty();
    }

    private List<Column> modelsOf(String site) {
        return models.getOrDefault(Text.key(site), List.of());
    }

    /** The most models that any site has. */
    public int size() {
        return models.values().stream().mapToInt(List::size).max().orElse(0);
    }

    /** A table with one model for each site, counted from 0. A site with fewer starts again at its first. */
    public Table draw(int draw) {
        double[] ages = new double[stated.length];
        Arrays.setAll(ages, row -> {
            List<Column> own = modelsOf(sites.text(row));
            return own.isEmpty() ? Double.NaN : own.get(draw % own.size()).number(row);
        });
        return Table.of(sites, statedAges, Column.ofNumbers("drawn_ages", ages));
    }

    /** The columns that a draw takes. */
    public String name(int draw) {
        return Text.list(models.values().stream()
                .filter(own -> !own.isEmpty())
                .map(own -> own.get(draw % own.size()).name())
                .distinct()
                .toList());
    }

    /** A sample's age in each model of its site; empty if the site has none. */
    public double[] at(String site, double age) {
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
        return modelsOf(site).stream()
                .mapToDouble(model -> (1 - share) * model.number(low) + share * model.number(high))
                .toArray();
    }
}
