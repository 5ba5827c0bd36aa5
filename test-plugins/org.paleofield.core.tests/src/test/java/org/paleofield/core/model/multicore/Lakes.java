package org.paleofield.core.model.multicore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/** Small synthetic tables of assemblages, and a plain reader for reference files. */
public final class Lakes {
    private static final String[] TAXA = {"Abies", "Betula", "Corylus", "Dryas", "Erica", "Fagus"};
    private static final double[] OPTIMA = {3, 1.5, 6, -1, 4.5, 8};

    private Lakes() {}

    /** The true value at a core whose modern value is 4. */
    public static double history(double age) {
        return 4 + 2 * Math.sin(age / 600);
    }

    public static Table modern(int count) {
        RandomStream random = RandomStream.of(1);
        Table.Builder table = builder("site", "lat", "lon", "mat");
        for (int i = 0; i < count; i++) {
            double lat = 56 + 12.0 * i / count;
            double mat = 47 - 0.7 * lat + 0.5 * random.normal();
            add(table, mat, random, "lake " + i, lat, 20 + 8 * random.uniform(), mat);
        }
        return table.build();
    }

    /** Cores named A, B and so on, whose ages interleave, each with samples 250 years apart. */
    public static Table fossil(int cores, int samples) {
        RandomStream random = RandomStream.of(2);
        Table.Builder table = builder("site", "lat", "lon", "modern_mat", "age_bp");
        for (int c = 0; c < cores; c++) {
            for (int i = 0; i < samples; i++) {
                double age = 250 * i + 40 * c;
                add(table, history(age), random, Character.toString('A' + c), 61 + 0.3 * c, 24.0, 4.0, age);
            }
        }
        return table.build();
    }

    /** The table with one cell or several set to a number. */
    public static Table set(Table table, String column, IntPredicate rows, double value) {
        double[] values = table.column(column).numbers();
        Arrays.setAll(values, row -> rows.test(row) ? value : values[row]);
        return table.with(Column.ofNumbers(column, values));
    }

    public static Table withoutGrains(Table table, int row) {
        Table changed = table;
        for (String taxon : TAXA) {
            changed = set(changed, taxon, r -> r == row, 0);
        }
        return changed;
    }

    /** Skips lines that start with #, and knows no quotes. */
    public static Table parse(String text, String separator) {
        List<String[]> lines = text.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(separator, -1))
                .toList();
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < lines.get(0).length; k++) {
            int index = k;
            Column column = Column.ofTexts(
                    lines.get(0)[k],
                    lines.stream().skip(1).map(line -> line[index]).toList());
            boolean numeric = column.texts().stream().allMatch(cell -> cell.matches("[-+.e0-9]+"));
            columns.add(numeric ? Column.ofNumbers(column.name(), column.numbers()) : column);
        }
        return new Table(columns);
    }

    private static Table.Builder builder(String name, String... numbers) {
        return Table.builder(TableSpec.of(ColumnSpec.text(name))
                .plus(Stream.concat(Stream.of(numbers), Stream.of(TAXA))
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
    }

    private static void add(Table.Builder table, double x, RandomStream random, Object... first) {
        double[] logShares = Arrays.stream(random.dirichlet(Arrays.stream(OPTIMA)
                        .map(optimum -> 0.05 + 25 * Math.exp(-Math.pow((optimum - x) / 3, 2)))
                        .toArray()))
                .map(Math::log)
                .toArray();
        double[] counts = new double[TAXA.length];
        for (int grain = 0; grain < 200; grain++) {
            counts[random.categorical(logShares)]++;
        }
        table.add(Stream.concat(Stream.of(first), Arrays.stream(counts).boxed()).toArray());
    }
}
