package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Brackets;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.Variables;
import org.paleofield.io.table.internal.sheet.Variables.Variable;

/** Turns a sheet with one row for each taxon into one with a row for each sample. */
final class TaxaInRows {
    private static final Pattern ABOUT_TAXON =
            Pattern.compile("(?i)code|group|element|units?|context|taphonomy|ecological.?group|family|type");

    private static final Pattern DESCRIBING = Pattern.compile("(?i)(ecological.?)?group|element|units?|context");

    private TaxaInRows() {}

    static boolean isLikely(Sheet sheet) {
        Cells names = names(sheet);
        List<Cells> samples = names.isNumeric() || sheet.rows() > Limits.COLUMNS ? List.of() : samples(sheet);
        // A table that names its own sites or ages has a sample in each row, whatever else it holds.
        if (samples.isEmpty() || samples.stream().anyMatch(cells -> Brackets.isAboutSample(cells.name()))) {
            return false;
        }
        boolean ofSamples = Role.of(names.name())
                .filter(role -> role == Role.SITE || role == Role.SAMPLE || role == Role.VARIABLE)
                .isPresent();
        if (names.texts().stream()
                        .limit(12)
                        .distinct()
                        .filter(Brackets::isAboutSample)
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
        Cells names = names(sheet);
        List<Cells> samples = samples(sheet);
        List<Integer> positions = positions(sheet);
        if (positions.isEmpty()) {
            throw new InputException(
                    "No column holds numbers, so none is a sample.", "Set 'Shape' (shape) to automatic.");
        }
        Set<Integer> used = new HashSet<>(positions);
        used.add(namesPosition(sheet));
        List<String> others = IntStream.range(0, sheet.columns().size())
                .filter(c -> !used.contains(c)
                        && !DESCRIBING.matcher(sheet.columns().get(c).name()).matches())
                .mapToObj(c -> sheet.columns().get(c).name())
                .toList();
        monitor.raise(Finding.note(Codes.LAYOUT, "The taxa are in rows, so the table was turned."));
        if (!others.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT, "Left out, as they are not samples: the columns " + Text.list(others) + ".", ""));
        }
        List<Cells> columns = new ArrayList<>();
        boolean sampleRow =
                names.texts().stream().anyMatch(text -> Role.of(text).equals(Optional.of(Role.SAMPLE)));
        String corner =
                Brackets.isAboutSample(names.name()) ? names.name() : sampleRow ? "column_id" : Role.SAMPLE.column();
        columns.add(new Cells(corner, "", samples.stream().map(Cells::name).toList()));
        List<Variable> listed = IntStream.range(0, sheet.rows())
                .mapToObj(Variables.inColumns(names.texts(), name -> sheet.columns().stream()
                        .filter(cells -> name.test(cells.name()))
                        .findFirst()
                        .map(Cells::texts)))
                .toList();
        var variables = new Variables(listed, monitor);
        IntStream.range(0, sheet.rows())
                .forEach(row -> columns.add(variables.column(
                        listed.get(row),
                        samples.stream().map(cells -> cells.texts().get(row)).toList())));
        return new Sheet(columns, positions.stream().map(c -> c + 1).toList(), "column", sheet.separator(), "");
    }

    private static Cells names(Sheet sheet) {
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
    private static List<Cells> samples(Sheet sheet) {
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

    private static boolean isAboutTaxon(Cells cells) {
        return ABOUT_TAXON.matcher(cells.name()).matches();
    }
}
