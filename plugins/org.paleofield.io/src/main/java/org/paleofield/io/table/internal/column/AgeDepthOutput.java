package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;

/** The tables of ages that Bacon and clam write, whose headers say neither that they are ages nor in what unit. */
final class AgeDepthOutput {
    private static final String DEFAULT_COVERAGE = "95";

    private AgeDepthOutput() {}

    /** Any other sheet is given back as it is. */
    static Sheet named(Sheet sheet, Monitor monitor) {
        int depth = position(sheet, "depths?");
        int min = position(sheet, "min[._]?(\\d\\d)?[%.]?");
        int max = position(sheet, "max[._]?(\\d\\d)?[%.]?");
        int mean = position(sheet, "w?mean");
        int age = position(sheet, mean < 0 ? "best" : "median");
        if (IntStream.of(depth, min, max, age).anyMatch(c -> c < 0)
                || sheet.columns().stream().anyMatch(cells -> cells.age().isPresent())) {
            return sheet;
        }
        List<Cells> columns = new ArrayList<>(sheet.columns());
        String source = mean < 0 ? "clam's layout" : "Bacon's layout";
        String stated = columns.get(min).name().replaceAll("\\D", "");
        String coverage = (stated.isEmpty() ? DEFAULT_COVERAGE : stated) + " %";
        // Both programs count calendar years BP unless they are told to give years AD, which fall with depth.
        String unit = rise(columns.get(depth)) * rise(columns.get(age)) >= 0 ? "cal yr BP" : "";
        columns.set(depth, columns.get(depth).named("depth").in("cm"));
        columns.set(min, columns.get(min).named("age_min").in(coverage).stated(Origin.AGE_BOUND, source));
        columns.set(max, columns.get(max).named("age_max").in(coverage).stated(Origin.AGE_BOUND, source));
        columns.set(age, columns.get(age).named("age").in(unit).stated(Origin.AGE, source));
        if (mean >= 0) {
            columns.set(mean, columns.get(mean).named("age_mean").in(unit));
        }
        monitor.raise(Finding.note(
                Codes.LAYOUT,
                "The table has " + source + ", so the depths are taken as centimetres and the bounds as " + coverage
                        + "."));
        return new Sheet(columns, sheet.lines(), sheet.rowWord(), sheet.separator(), "age");
    }

    /** Of the first column with such a name and no unit; -1 if there is none. */
    private static int position(Sheet sheet, String name) {
        Pattern pattern = Pattern.compile(name, Pattern.CASE_INSENSITIVE);
        return IntStream.range(0, sheet.columns().size())
                .filter(c -> pattern.matcher(sheet.columns().get(c).header()).matches())
                .findFirst()
                .orElse(-1);
    }

    private static double rise(Cells cells) {
        double[] values = IntStream.range(0, cells.texts().size())
                .mapToDouble(row -> Numbers.STORED.parse(cells.texts().get(row).replace(',', '.')))
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0 ? 0 : values[values.length - 1] - values[0];
    }
}
