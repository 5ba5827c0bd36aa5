package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;

/** Turns a sheet with one row for each taxon into one with a row for each sample. */
final class TaxaInRows {
    private static final Pattern ABOUT_TAXON =
            Pattern.compile("(?i)code|group|element|units?|context|taphonomy|ecological.?group|family|type");

    private TaxaInRows() {}

    static boolean isLikely(Sheet sheet) {
        Sheet.Cells names = names(sheet);
        List<Sheet.Cells> samples = names.isNumeric() || sheet.rows() > Limits.COLUMNS ? List.of() : samples(sheet);
        // A table that names its own sites or ages has a sample in each row, whatever else it holds.
        if (samples.isEmpty() || samples.stream().anyMatch(cells -> isAboutSample(cells.name()))) {
            return false;
        }
        boolean ofSamples = Role.of(names.name())
                .filter(role -> role == Role.SITE || role == Role.SAMPLE || role == Role.VARIABLE)
                .isPresent();
        if (names.texts().stream()
                        .limit(12)
                        .distinct()
                        .filter(TaxaInRows::isAboutSample)
                        .count()
                >= (ofSamples ? 2 : 1)) {
            return true;
        }
        // Depths and sample numbers rise; the first row of a table that lacks its header hardly does.
        boolean numbered = IntStream.range(1, samples.size())
                .allMatch(c -> Numbers.STORED.parse(samples.get(c).name().replace(',', '.'))
                        > Numbers.STORED.parse(samples.get(c - 1).name().replace(',', '.')));
        boolean coded = samples.stream().allMatch(cells -> cells.name().matches(".*\\d.*"));
        boolean plain = samples.stream().noneMatch(cells -> LongTables.isAmount(cells.name()));
        boolean distinct = 10L * names.texts().stream().distinct().count() >= 8L * sheet.rows();
        boolean numeric = samples.size()
                > sheet.columns().stream()
                        .filter(cells -> !isAboutTaxon(cells) && !cells.isNumeric())
                        .count();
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
        List<Integer> positions = positions(sheet);
        if (positions.isEmpty()) {
            throw new InputException(
                    "No column holds numbers, so none is a sample.", "Set 'Shape' (shape) to automatic.");
        }
        Set<Integer> used = new HashSet<>(positions);
        used.add(namesPosition(sheet));
        List<String> others = IntStream.range(0, sheet.columns().size())
                .filter(c -> !used.contains(c))
                .mapToObj(c -> sheet.columns().get(c).name())
                .toList();
        monitor.note("The taxa are in rows, so the table was turned.");
        if (!others.isEmpty()) {
            monitor.warn("Left out, as they are not samples: the columns " + Text.list(others) + ".");
        }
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

        return new Sheet(columns, positions.stream().map(c -> c + 1).toList(), "column", sheet.separator(), "");
    }

    private static Sheet.Cells names(Sheet sheet) {
        return sheet.columns().get(namesPosition(sheet));
    }

    private static int namesPosition(Sheet sheet) {
        return IntStream.range(0, sheet.columns().size())
                .filter(c -> !isAboutTaxon(sheet.columns().get(c))
                        && !sheet.columns().get(c).isNumeric())
                .findFirst()
                .orElse(0);
    }

    /** Other columns of text are remarks on the taxa. */
    private static List<Sheet.Cells> samples(Sheet sheet) {
        return positions(sheet).stream().map(sheet.columns()::get).toList();
    }

    private static List<Integer> positions(Sheet sheet) {
        int names = namesPosition(sheet);
        return IntStream.range(0, sheet.columns().size())
                .filter(c -> c != names
                        && !isAboutTaxon(sheet.columns().get(c))
                        && sheet.columns().get(c).isNumeric())
                .boxed()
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
