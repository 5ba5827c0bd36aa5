package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.dating.CoreChronology.Age;

/** Age-depth models as tables. */
public final class ChronologyTables {
    private static final TableSpec PLACE = TableSpec.of(ColumnSpec.text("site"), ColumnSpec.number("depth_cm"));

    private static final TableSpec AGES = TableSpec.of(
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("age_sd"),
            ColumnSpec.number("age_q05"),
            ColumnSpec.number("age_q95"),
            ColumnSpec.number("age_q025"),
            ColumnSpec.number("age_q975"),
            ColumnSpec.integer("extrapolated"));

    public static final TableSpec DATES = PLACE.plus(
            ColumnSpec.text("date"),
            ColumnSpec.number("calibrated_bp"),
            ColumnSpec.number("modelled_bp"),
            ColumnSpec.number("outlier_probability"),
            ColumnSpec.integer("outlier"));

    public static final TableSpec CORES = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.integer("dates"),
            ColumnSpec.integer("outliers"),
            ColumnSpec.number("years_per_cm"),
            ColumnSpec.number("shape"),
            ColumnSpec.integer("converged"),
            ColumnSpec.number("smallest_ess"),
            ColumnSpec.text("remark"));

    private ChronologyTables() {}

    /** The samples with their own columns and their ages, which replace any that they had. No row is lost. */
    public static Table ages(Chronologies fitted) {
        Table samples = fitted.samples().orElseGet(() -> places(fitted));
        Map<String, CoreChronology> bySite =
                fitted.cores().stream().collect(Collectors.toMap(core -> Text.key(core.site()), Function.identity()));
        Column sites = Role.SITE.require(samples);
        double[] depths = Role.DEPTH.require(samples).numbers();
        Table.Builder ages = Table.builder(AGES);
        double none = Double.NaN;
        for (int row = 0; row < depths.length; row++) {
            CoreChronology core = bySite.get(Text.key(sites.text(row)));
            if (core == null || !Double.isFinite(depths[row])) {
                ages.add(none, none, none, none, none, none, none);
            } else {
                Age age = core.at(depths[row]);
                int extrapolated = core.isExtrapolated(depths[row]) ? 1 : 0;
                ages.add(age.median(), age.sd(), age.q05(), age.q95(), age.q025(), age.q975(), extrapolated);
            }
        }
        // Draws of an earlier chronology would be taken for this one's.
        List<Column> columns = new ArrayList<>(samples.columns());
        columns.removeIf(
                column -> AGES.find(column.name()).isPresent() || column.name().matches("age_draw_\\d+"));
        columns.addAll(ages.build().columns());
        return new Table(columns);
    }

    private static Table places(Chronologies fitted) {
        Table.Builder table = Table.builder(PLACE);
        fitted.cores().forEach(core -> core.samples().forEach(age -> table.add(core.site(), age.depth())));
        return table.build();
    }

    /** The columns of {@link #ensemble}. */
    public static TableSpec ensembleColumns(int members) {
        return PLACE.plus(ColumnSpec.number("age_bp"))
                .plus(IntStream.rangeClosed(1, members)
                        .mapToObj(member -> ColumnSpec.number("age_draw_" + member))
                        .toArray(ColumnSpec[]::new));
    }

    /** In the form that {@link org.paleofield.core.chronology.AgeModels} reads. */
    public static Table ensemble(Chronologies fitted) {
        List<double[]> rows = fitted.cores().stream()
                .flatMap(core -> core.ensemble().stream())
                .toList();
        List<Column> columns = new ArrayList<>(places(fitted).columns());
        columns.add(Column.ofNumbers(
                "age_bp",
                fitted.cores().stream()
                        .flatMap(core -> core.samples().stream())
                        .mapToDouble(Age::median)
                        .toArray()));
        IntStream.range(0, rows.get(0).length)
                .forEach(member -> columns.add(Column.ofNumbers(
                        "age_draw_" + (member + 1),
                        rows.stream().mapToDouble(row -> row[member]).toArray())));
        return new Table(columns);
    }

    /** With the {@link #DATES}. */
    public static Table dates(Chronologies fitted) {
        Table.Builder table = Table.builder(DATES);
        for (CoreChronology core : fitted.cores()) {
            core.dates()
                    .forEach(date -> table.add(
                            core.site(),
                            date.date().depth(),
                            date.date().name(),
                            Calibration.tenths(CalibratedDate.of(date.date()).quantile(0.5)),
                            date.modelled().median(),
                            thousandths(date.outlierProbability()),
                            date.isOutlier() ? 1 : 0));
        }
        return table.build();
    }

    /** With the {@link #CORES}; those that were refused come first. */
    public static Table cores(Chronologies fitted) {
        Table.Builder table = Table.builder(CORES);
        double none = Double.NaN;
        fitted.refused().forEach((site, fault) -> table.add(site, none, none, none, none, none, none, fault));
        for (CoreChronology core : fitted.cores()) {
            boolean converged = core.convergence().converged();
            table.add(
                    core.site(),
                    core.dates().size(),
                    core.outliers().size(),
                    thousandths(core.accumulation()),
                    thousandths(core.shape()),
                    converged ? 1 : 0,
                    Math.rint(core.smallestEss()),
                    converged ? "" : core.convergence().explanation());
        }
        return table.build();
    }

    private static double thousandths(double value) {
        return Math.rint(1000 * value) / 1000;
    }
}
