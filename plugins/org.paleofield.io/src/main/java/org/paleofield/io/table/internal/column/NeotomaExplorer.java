package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.Variables;
import org.paleofield.io.table.internal.sheet.Variables.Variable;
import org.paleofield.io.table.internal.unit.TimeUnit;
import org.paleofield.io.table.internal.unit.Words;

/** The table that Neotoma Explorer downloads: a column for each sample, and ages as "older/age/younger". */
final class NeotomaExplorer {
    private static final List<String> HEADER = List.of("name", "group", "element", "units", "context");

    private final Sheet sheet;
    /** In the order of {@link #HEADER}. */
    private final List<Cells> about;

    private final List<Cells> samples;

    private NeotomaExplorer(Sheet sheet) {
        this.sheet = sheet;
        about = HEADER.stream()
                .flatMap(name -> sheet.columns().stream()
                        .filter(cells -> cells.name().equalsIgnoreCase(name))
                        .limit(1))
                .toList();
        samples = sheet.columns().stream()
                .filter(cells ->
                        !about.contains(cells) && cells.texts().stream().anyMatch(Numbers::looksNumeric))
                .toList();
    }

    /** Tilia's sheets have these columns too, and a code besides. */
    static boolean is(Sheet sheet) {
        List<String> names =
                sheet.columns().stream().map(cells -> Text.key(cells.name())).toList();
        return names.containsAll(HEADER)
                && !names.contains("code")
                && sheet.columns().get(names.indexOf("name")).texts().stream()
                        .anyMatch(name -> name.matches("(?i)depth|sample id|analysisunitname"));
    }

    static Sheet turned(Sheet sheet, Monitor monitor) {
        monitor.raise(Finding.note(
                Codes.LAYOUT, "The table is a Neotoma Explorer download, which names no site and no coordinates."));
        Limits.requireColumns(sheet.rows());
        return new NeotomaExplorer(sheet).turned(monitor);
    }

    private Sheet turned(Monitor monitor) {
        List<Integer> chronologies = IntStream.range(0, sheet.rows())
                .filter(this::isChronology)
                .boxed()
                .toList();
        List<Integer> measured = IntStream.range(0, sheet.rows())
                .filter(row ->
                        !chronologies.contains(row) && !(about(1, row) + about(2, row) + about(3, row)).isEmpty())
                .boxed()
                .toList();
        var variables = new Variables(measured.stream().map(this::variable).toList(), monitor);
        // The download does not say which chronology is the default, and lists the newer ones last.
        int main = chronologies.stream()
                .max(Comparator.comparing((Integer row) -> !isRadiocarbon(row))
                        .thenComparingLong(row -> part(row, 1).stream()
                                .filter(text -> !text.isEmpty())
                                .count())
                        .thenComparingInt(row -> row))
                .orElse(-1);
        List<Cells> columns = new ArrayList<>();
        for (int row = 0; row < sheet.rows(); row++) {
            if (chronologies.contains(row)) {
                columns.addAll(ages(row, row == main ? "age" : "age_" + (chronologies.indexOf(row) + 1)));
            } else if (measured.contains(row)) {
                columns.add(variables.column(variable(row), texts(row)));
            } else if (texts(row).stream().anyMatch(text -> !text.isEmpty())) {
                columns.add(ofSamples(new Cells(about(0, row), "", texts(row))));
            }
        }
        List<String> others = chronologies.stream()
                .filter(row -> row != main && !isRadiocarbon(row))
                .map(row -> about(0, row))
                .toList();
        if (!others.isEmpty()) {
            monitor.raise(Finding.note(
                    Codes.AGES,
                    "The file marks no main chronology. Unless 'Age column' (age_column) names another, '"
                            + about(0, main) + "' is taken, and not " + Text.list(others) + "."));
        }
        List<String> remarks = sheet.columns().stream()
                .filter(cells -> !about.contains(cells) && !samples.contains(cells))
                .map(Cells::name)
                .toList();
        if (!remarks.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out, as they hold no numbers: the columns " + Text.list(remarks) + ".",
                    ""));
        }
        List<Integer> positions =
                samples.stream().map(cells -> cells.origin().position()).toList();
        return new Sheet(columns, positions, "column", sheet.separator(), main < 0 ? "" : "age");
    }

    private static Cells ofSamples(Cells cells) {
        return switch (Text.key(cells.name())) {
            case "depth" -> cells.in("cm");
            case "sample id" -> cells.named(Role.SAMPLE.column());
            case "sample name" -> cells.named("sample_title");
            default -> cells;
        };
    }

    private List<Cells> ages(int row, String name) {
        String source = "Neotoma's chronology";
        List<Cells> columns = new ArrayList<>();
        var age = new Cells(about(0, row), about(1, row), part(row, 1)).named(name);
        columns.add(age.stated(isRadiocarbon(row) ? Origin.RADIOCARBON : Origin.AGE, source));
        for (int part : new int[] {2, 0}) {
            if (part(row, part).stream().anyMatch(text -> !text.isEmpty())) {
                var bound = new Cells(name + (part == 0 ? "_max" : "_min"), about(1, row), part(row, part));
                columns.add(isRadiocarbon(row) ? bound : bound.stated(Origin.AGE_BOUND, source));
            }
        }
        return columns;
    }

    private boolean isChronology(int row) {
        return about(2, row).isEmpty() && TimeUnit.of(Words.of(about(1, row))).hasEpoch();
    }

    private boolean isRadiocarbon(int row) {
        return TimeUnit.of(Words.of(about(1, row))).isRadiocarbon();
    }

    /** The older bound, the age or the younger bound. A plain number is the age. */
    private List<String> part(int row, int part) {
        return texts(row).stream()
                .map(text -> List.of(text.split("/", -1)))
                .map(parts -> parts.size() == 3 ? parts.get(part).strip() : part == 1 ? String.join("/", parts) : "")
                .map(text -> text.equals("--") ? "" : text)
                .toList();
    }

    private Variable variable(int row) {
        return new Variable(about(0, row), about(2, row), about(3, row), about(4, row), about(1, row));
    }

    private String about(int column, int row) {
        return about.get(column).texts().get(row);
    }

    private List<String> texts(int row) {
        return samples.stream().map(cells -> cells.texts().get(row)).toList();
    }
}
