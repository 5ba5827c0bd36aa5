package org.paleofield.core.history;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.internal.Curve;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.AgeScale;
import org.paleofield.core.proxy.Place;

/**
 * The samples of one core, and where they lie in it.
 *
 * @param samples the table of taxa, with one site's name and no names of samples, so that results go by the row
 * @param depths by row, as are the ages and their errors; NaN if not given
 */
record Core(
        String site,
        Table samples,
        List<String> names,
        double[] depths,
        double[] ages,
        double[] ageSds,
        Optional<AgeModels> models) {

    /** Age models give the samples their ages by depth, if both have depths. */
    static Core read(Table fossil, Optional<Table> ageModels) {
        List<String> sites = Role.SITE.find(fossil).stream()
                .flatMap(column -> column.texts().stream())
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        if (sites.size() > 1) {
            throw new InputException(
                    "The fossil table holds " + sites.size() + " cores: " + Text.list(sites) + ".",
                    "Choose one, with a filter such as site=" + sites.get(0)
                            + " in Load Proxies. The workflow lake-cores takes several.");
        }
        String site = sites.isEmpty() ? "core" : sites.get(0);
        double[] depths = numbers(fossil, Role.DEPTH);
        double[] ages = numbers(fossil, Role.AGE);
        Optional<Table> own = ageModels
                .map(given -> rowsOf(site, sites.isEmpty(), given))
                .or(() -> Optional.of(fossil)
                        .filter(table -> table.find("age_draw_1").isPresent())
                        .map(table -> named(site, table)));
        if (ageModels.isPresent()
                && Role.DEPTH.find(fossil).isPresent()
                && Role.DEPTH.find(own.orElseThrow()).isPresent()) {
            ages = agesAt(depths, own.orElseThrow());
        }
        for (int row = 0; row < ages.length; row++) {
            if (Double.isNaN(ages[row]) && (own.isPresent() || Double.isNaN(depths[row]))) {
                throw new InputException(
                        "The fossil sample in row " + (row + 1) + " has "
                                + (own.isPresent()
                                        ? "no age, and no depth that the age models have."
                                        : "neither a depth nor an age."),
                        "Give each sample its depth_cm or age_bp.");
            }
        }
        AgeScale.requireYears(ages, "samples");
        Table unnamed = Role.SAMPLE
                .find(fossil)
                .map(column -> fossil.with(Column.ofTexts(column.name(), Collections.nCopies(fossil.rowCount(), ""))))
                .orElse(fossil);
        for (String column : fossil.spec().names()) {
            unnamed = column.startsWith("age_draw_") ? unnamed.without(column) : unnamed;
        }
        return new Core(
                site,
                named(site, unnamed),
                Place.of(fossil).stream().map(Place::sample).toList(),
                depths,
                ages,
                numbers(fossil, Role.AGE_SD),
                own.map(AgeModels::of));
    }

    /** The row of each sample in a transfer model's table. */
    static int[] rows(Table results) {
        return results.column("sample").texts().stream()
                .mapToInt(name -> Integer.parseInt(name.substring("row ".length())) - 1)
                .toArray();
    }

    /** The depths if all samples have one, and else the ages. */
    double[] positions() {
        return Arrays.stream(depths).allMatch(Double::isFinite) ? depths : ages;
    }

    private static Table rowsOf(String site, boolean unnamed, Table models) {
        Column sites = Role.SITE.require(models);
        Table own = models.where(row -> Text.key(sites.text(row)).equals(Text.key(site)));
        List<String> found = sites.texts().stream().distinct().toList();
        if (own.rowCount() == 0 && !(found.size() == 1 && (unnamed || found.contains("core")))) {
            throw new InputException(
                    "The age models are of " + Text.list(found) + ", and the samples of '" + site + "'.",
                    "Give the core the same name in the column site of both tables.");
        }
        return named(site, own.rowCount() > 0 ? own : models);
    }

    private static Table named(String site, Table table) {
        return table.with(Column.ofTexts(
                Role.SITE.find(table.spec()).orElse("site"), Collections.nCopies(table.rowCount(), site)));
    }

    private static double[] agesAt(double[] depths, Table models) {
        Table sorted = models.rows(Sorting.order(Role.DEPTH.require(models).numbers()));
        Curve ages = Curve.of(
                Role.DEPTH.require(sorted).numbers(), Role.AGE.require(sorted).numbers());
        return Arrays.stream(depths)
                .map(depth -> ages.spans(depth) ? ages.at(depth) : Double.NaN)
                .toArray();
    }

    private static double[] numbers(Table table, Role role) {
        return role.find(table).map(Column::numbers).orElseGet(() -> Vectors.filled(table.rowCount(), Double.NaN));
    }
}
