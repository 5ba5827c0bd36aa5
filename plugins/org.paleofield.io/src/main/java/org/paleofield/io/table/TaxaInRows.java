package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;

/** Turns a sheet with one row for each taxon into one with a row for each sample. */
final class TaxaInRows {
    private static final Pattern ABOUT_TAXON =
            Pattern.compile("(?i)code|group|element|units?|context|taphonomy|ecological.?group|family|type");

    private TaxaInRows() {}

    static boolean isLikely(Sheet sheet) {
        List<Sheet.Cells> samples = samples(sheet);
        Sheet.Cells names = names(sheet);
        if (samples.isEmpty() || names.isNumeric()) {
            return false;
        }
        if (names.texts().stream().limit(12).filter(TaxaInRows::isAboutSample).count() >= 2) {
            return true;
        }
        // Depths and sample numbers rise; the first row of a table that lacks its header hardly does.
        boolean numbered = IntStream.range(1, samples.size())
                .allMatch(c -> Numbers.STORED.parse(samples.get(c).name().replace(',', '.'))
                        > Numbers.STORED.parse(samples.get(c - 1).name().replace(',', '.')));
        boolean coded = samples.stream().allMatch(cells -> cells.name().matches(".*\\d.*"));
        boolean plain =
                samples.stream().noneMatch(cells -> isAboutSample(cells.name()) || LongTables.isAmount(cells.name()));
        boolean distinct = 10L * names.texts().stream().distinct().count() >= 8L * sheet.rows();
        boolean numeric = samples.stream().allMatch(Sheet.Cells::isNumeric);
        boolean wordy = names.texts().stream().noneMatch(text -> text.matches(".*\\d.*"));
        return numeric
                && plain
                && distinct
                && (LongTables.isTaxon(names.name())
                        || (numbered && samples.size() > 2 && wordy)
                        || (coded && wordy && names.name().isEmpty()));
    }

    static Sheet turned(Sheet sheet, Monitor monitor) {
        Limits.requireColumns(sheet.rows());
        Sheet.Cells names = names(sheet);
        List<Sheet.Cells> samples = samples(sheet);
        List<String> others = sheet.columns().stream()
                .filter(TaxaInRows::isAboutTaxon)
                .map(Sheet.Cells::name)
                .toList();
        monitor.note("The taxa are in rows, so the table was turned."
                + (others.isEmpty() ? "" : " Left out: " + Text.list(others) + "."));
        List<Sheet.Cells> columns = new ArrayList<>();
        boolean sampleRow =
                names.texts().stream().anyMatch(text -> Role.of(text).equals(Optional.of(Role.SAMPLE)));
        String corner = isAboutSample(names.name()) ? names.name() : sampleRow ? "column_id" : Role.SAMPLE.column();
        columns.add(new Sheet.Cells(
                corner, "", samples.stream().map(Sheet.Cells::name).toList()));
        for (int r = 0; r < sheet.rows(); r++) {
            int row = r;
            columns.add(new Sheet.Cells(
                    names.texts().get(row),
                    "",
                    samples.stream().map(cells -> cells.texts().get(row)).toList()));
        }
        int first = sheet.columns().size() - samples.size() + 1;
        return new Sheet(
                columns,
                IntStream.range(first, first + samples.size()).boxed().toList(),
                "column",
                sheet.separator(),
                "");
    }

    private static Sheet.Cells names(Sheet sheet) {
        return sheet.columns().stream()
                .filter(cells -> !isAboutTaxon(cells))
                .findFirst()
                .orElse(sheet.columns().get(0));
    }

    private static List<Sheet.Cells> samples(Sheet sheet) {
        return sheet.columns().stream()
                .filter(cells -> !isAboutTaxon(cells))
                .skip(1)
                .toList();
    }

    private static boolean isAboutTaxon(Sheet.Cells cells) {
        return ABOUT_TAXON.matcher(cells.name()).matches();
    }

    private static boolean isAboutSample(String name) {
        Sheet.Cells cells = ColumnNames.split(new Sheet.Cells(name, "", List.of()));
        return Role.of(cells.name()).isPresent() || AgeHeader.of(cells).isPresent();
    }
}
