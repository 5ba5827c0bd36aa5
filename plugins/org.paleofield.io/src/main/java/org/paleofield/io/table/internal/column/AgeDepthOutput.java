package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;

/** The tables of ages that Bacon and clam write, whose headers say neither that they are ages nor in what unit. */
final class AgeDepthOutput {
    private static final Pattern HEADER = Pattern.compile(
            "depths?,min[._]?(\\d\\d)?[%.]?,max[._]?(?:\\d\\d)?[%.]?,(?:(median,w?mean)|best(,acc\\.?rate)?)");
    private static final String DEFAULT_COVERAGE = "95";

    private AgeDepthOutput() {}

    /** Any other sheet is given back as it is. */
    static Sheet named(Sheet sheet, Monitor monitor) {
        List<Cells> read = sheet.columns();
        Matcher header = HEADER.matcher(
                read.stream().limit(6).map(cells -> Text.key(cells.name())).collect(Collectors.joining(",")));
        if (!header.matches()) {
            return sheet;
        }
        boolean bacon = header.group(2) != null;
        String source = bacon ? "Bacon's layout" : "clam's layout";
        String coverage = (header.group(1) == null ? DEFAULT_COVERAGE : header.group(1)) + " %";
        // Both programs count calendar years BP unless they are told to give years AD, which fall with depth.
        boolean backwards = rise(read.get(0)) * rise(read.get(3)) >= 0;
        List<Cells> columns = new ArrayList<>(List.of(
                read.get(0).named("depth").in("cm"),
                read.get(1).named("age_min").in(coverage).stated(Origin.AGE_BOUND, source),
                read.get(2).named("age_max").in(coverage).stated(Origin.AGE_BOUND, source),
                read.get(3).named("age").in(backwards ? "cal yr BP" : "").stated(Origin.AGE, source)));
        read.stream()
                .skip(4)
                .forEach(cells -> columns.add(
                        bacon ? cells.named("age_mean").in(columns.get(3).unit()) : cells));
        monitor.raise(Finding.note(
                Codes.LAYOUT,
                "The table has " + source + ", so the depths are taken as centimetres and the bounds as " + coverage
                        + "."));
        return new Sheet(columns, sheet.lines(), sheet.rowWord(), sheet.separator(), "age");
    }

    private static double rise(Cells cells) {
        double[] values = IntStream.range(0, cells.texts().size())
                .mapToDouble(row -> Numbers.STORED.parse(cells.texts().get(row).replace(',', '.')))
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0 ? 0 : values[values.length - 1] - values[0];
    }
}
