package org.paleofield.nodes.internal.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/**
 * A table of age models, from which each draw takes one model for every site. The columns are taken in one random order,
 * since neighbours from a sampler are alike; so sites that fill the same columns keep their joint chronology.
 */
final class AgeEnsemble {
    private final Column sites;
    private final Column stated;
    private final List<Column> models;
    /** The columns that each site fills, in the order in which they are drawn. */
    private final Map<String, List<Column>> bySite = new LinkedHashMap<>();

    AgeEnsemble(Table table, RandomStream random) {
        sites = Role.SITE.require(table);
        stated = Role.AGE.require(table);
        List<Column> numeric = table.columns().stream()
                .filter(column ->
                        column.type().isNumeric() && Role.of(column.name()).isEmpty())
                .toList();
        // Load Proxies names a LiPD file's members so, and puts them beside the measurements.
        List<Column> named = numeric.stream()
                .filter(column -> column.name().matches("age_draw_\\d+"))
                .toList();
        models = named.isEmpty() ? numeric : named;
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            rows.computeIfAbsent(Text.key(sites.text(row)), site -> new ArrayList<>())
                    .add(row);
        }
        List<Column> shuffled = Arrays.stream(random.permutation(models.size()))
                .mapToObj(models::get)
                .toList();
        rows.forEach((site, own) -> bySite.put(
                site,
                shuffled.stream()
                        .filter(model -> !own.stream().allMatch(model::isMissing))
                        .toList()));
        if (size() < 2) {
            throw new InputException(
                    "No site has two or more age models.",
                    "Give each model a column of ages in years BP, beside site and age_bp.");
        }
    }

    /** The most models that any site has. A site with fewer starts again at its first. */
    int size() {
        return bySite.values().stream().mapToInt(List::size).max().orElse(0);
    }

    /** Every model, and no other column. */
    Table all() {
        List<Column> columns = new ArrayList<>(List.of(sites, stated));
        columns.addAll(models);
        return new Table(columns);
    }

    /** A table with the one model of a draw, counted from 0. */
    Table draw(int draw) {
        double[] ages = new double[sites.size()];
        Arrays.setAll(ages, row -> {
            List<Column> own = bySite.getOrDefault(Text.key(sites.text(row)), List.of());
            return own.isEmpty() ? Double.NaN : own.get(draw % own.size()).number(row);
        });
        return Table.of(sites, stated, Column.ofNumbers("drawn_ages", ages));
    }

    /** The columns that a draw takes. */
    String name(int draw) {
        return Text.list(bySite.values().stream()
                .filter(own -> !own.isEmpty())
                .map(own -> own.get(draw % own.size()).name())
                .distinct()
                .toList());
    }

    /** Whether a site has models. */
    boolean covers(String site) {
        return !bySite.getOrDefault(Text.key(site), List.of()).isEmpty();
    }
}
