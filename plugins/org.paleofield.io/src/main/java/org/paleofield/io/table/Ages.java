package org.paleofield.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.AgeHeader.Kind;
import org.paleofield.io.table.AgeHeader.Scale;
import org.paleofield.io.table.ProxyOptions.AgeUnit;

/** Chooses a sheet's age column, and makes age_bp and age_sd in calendar years before 1950. */
final class Ages {
    private static final String CHOOSE = "Name the right one under 'Age column' (age_column)";
    private static final String OR_NONE = ", or set 'Age unit' (age_unit) to none if ages are not needed.";

    private final Sheet sheet;
    private final ProxyOptions options;
    private final Monitor monitor;
    /** By the column's position in the sheet. */
    private final Map<Integer, AgeHeader> headers = new TreeMap<>();

    private Ages(Sheet sheet, ProxyOptions options, Monitor monitor) {
        this.sheet = sheet;
        this.options = options;
        this.monitor = monitor;
        for (int c = 0; c < sheet.columns().size(); c++) {
            int column = c;
            AgeHeader.of(cells(c)).ifPresent(header -> headers.put(column, header));
        }
    }

    /** The columns that replace the sheet's, by their position there. */
    static Map<Integer, List<Column>> convert(Sheet sheet, Typing typing, ProxyOptions options, Monitor monitor) {
        var ages = new Ages(sheet, options, monitor);
        List<Integer> chosen = options.ageUnit() == AgeUnit.NONE ? List.of() : ages.choose();
        Map<Integer, List<Column>> made = new HashMap<>();
        if (!chosen.isEmpty()) {
            ages.addAge(chosen, typing, made);
            ages.addError(chosen.get(0), typing, made);
        }
        for (int c = 0; c < sheet.columns().size(); c++) {
            // Otherwise a later node would take this column for the age after all.
            Sheet.Cells cells = ages.cells(c);
            if (!made.containsKey(c)
                    && Role.of(cells.name())
                            .filter(role -> role == Role.AGE || role == Role.AGE_SD)
                            .isPresent()) {
                made.put(c, List.of(typing.column(cells.named(cells.name() + "_original"), false)));
            }
        }
        return made;
    }

    /** One column, none, or the two that date a sample's top and bottom. */
    private List<Integer> choose() {
        for (String wanted : options.ageColumns()) {
            OptionalInt found = ColumnNames.position(sheet, wanted);
            if (found.isPresent()) {
                return List.of(found.getAsInt());
            }
        }
        List<Integer> candidates = of(Kind.AGE);
        OptionalInt preferred = sheet.preferredAge().isEmpty()
                ? OptionalInt.empty()
                : ColumnNames.position(sheet, sheet.preferredAge());
        if (preferred.isPresent() && options.ageColumns().isEmpty()) {
            if (candidates.size() > 1) {
                monitor.note("Of the ages " + describe(candidates)
                        + ", the file's main chronology was taken; 'Age column' (age_column) chooses another.");
            }
            return List.of(preferred.getAsInt());
        }
        if (candidates.size() > 1) {
            List<Integer> dated = candidates.stream()
                    .filter(c -> AgeHeader.scale(cells(c)).isKnown())
                    .toList();
            boolean standard = dated.size() == 1 && cells(dated.get(0)).name().equals(Role.AGE.column());
            if (standard) {
                return dated;
            }
            throw new InputException(
                    "Each of the columns " + describe(candidates) + " could be the age.", CHOOSE + OR_NONE);
        }
        if (candidates.isEmpty()) {
            candidates = Stream.of("top", "bot|bottom|base")
                    .flatMap(end -> of(Kind.BOUND).stream()
                            .filter(c -> AgeHeader.words(cells(c).name()).matches(".*\\b(" + end + ")\\b.*"))
                            .limit(1))
                    .toList();
            candidates = candidates.size() == 2
                    ? candidates
                    : of(Kind.RADIOCARBON).stream().limit(1).toList();
        }
        if (!options.ageColumns().isEmpty()) {
            if (candidates.isEmpty()) {
                throw new InputException(
                        "There is no column '" + options.ageColumns().get(0) + "'; there are "
                                + Text.list(sheet.columns().stream()
                                        .map(Sheet.Cells::name)
                                        .toList()) + ".",
                        CHOOSE + ".");
            }
            monitor.warn("There is no column '" + options.ageColumns().get(0) + "', so the ages are those of "
                    + describe(candidates) + ".");
        }
        return candidates;
    }

    private void addAge(List<Integer> chosen, Typing typing, Map<Integer, List<Column>> made) {
        double[] years = new double[sheet.rows()];
        for (int c : chosen) {
            if (AgeHeader.isRadiocarbon(cells(c)) && options.ageUnit() == AgeUnit.AUTOMATIC) {
                throw new InputException(
                        "The column '" + cells(c).header()
                                + "' holds uncalibrated radiocarbon ages, which are not calendar years.",
                        "Calibrate them in an age-depth model (Bacon, Bchron or clam) and give the ages in calendar years BP"
                                + OR_NONE);
            }
            if (AgeHeader.isRadiocarbon(cells(c))) {
                monitor.warn(
                        "The column '" + cells(c).header()
                                + "' is named like uncalibrated radiocarbon ages, but was read as the setting 'Age unit' says.");
            }
            Scale scale = scale(c);
            double[] values = typing.column(cells(c), true).numbers();
            Arrays.setAll(years, row -> years[row] + scale.apply(values[row]) / chosen.size());
        }
        Column age = Column.ofNumbers(Role.AGE.column(), years);
        int first = chosen.get(0);
        if (chosen.size() == 2) {
            monitor.note("age_bp is midway between " + describe(chosen) + ", read as "
                    + scale(first).label() + ".");
            made.put(first, List.of(age, typing.column(cells(first), true)));
            return;
        }
        if (!cells(first).name().equals(Role.AGE.column()) || !scale(first).equals(Scale.of(AgeUnit.YEARS_BP))) {
            monitor.note("age_bp is the column '" + cells(first).header() + "', read as "
                    + scale(first).label() + ".");
        }
        made.put(first, List.of(age));
    }

    /** Only an error that says it is one standard deviation of this age, or is the only one, becomes age_sd. */
    private void addError(int age, Typing typing, Map<Integer, List<Column>> made) {
        List<Integer> errors = of(Kind.ERROR).stream()
                .filter(
                        c -> c != age
                                && AgeHeader.words(cells(c).name())
                                        .matches(
                                                "age( (1|sd|se|std|stdev|dev|err|error|sigma|unc|uncertainty|e|±|ka|kyr|yrs?|years?|bp))+"))
                .toList();
        List<Integer> standard = errors.stream()
                .filter(c -> cells(c).name().equals(Role.AGE_SD.column()))
                .toList();
        List<Integer> best = standard.isEmpty() ? errors : standard;
        if (best.size() != 1) {
            return;
        }
        Sheet.Cells cells = cells(best.get(0));
        Scale own = AgeHeader.scale(cells);
        var size = new Scale("", Math.abs((own.isKnown() ? own : scale(age)).factor()), 0);
        double[] years = Arrays.stream(typing.column(cells, true).numbers())
                .map(size::apply)
                .toArray();
        made.put(best.get(0), List.of(Column.ofNumbers(Role.AGE_SD.column(), years)));
        if (size.factor() != 1 || standard.isEmpty()) {
            monitor.note("age_sd is the column '" + cells.header() + "', read as one standard deviation in "
                    + (size.factor() == 1 ? "years." : "units of " + Text.number(size.factor()) + " years."));
        }
    }

    private Scale scale(int column) {
        Scale scale =
                options.ageUnit() == AgeUnit.AUTOMATIC ? AgeHeader.scale(cells(column)) : Scale.of(options.ageUnit());
        if (!scale.isKnown()) {
            throw new InputException(
                    "The column '" + cells(column).header() + "' does not say what its ages count.",
                    "Set 'Age unit' (age_unit) to years-bp, ka-bp or year-ce, or to none if ages are not needed; or name the column age_bp, age_ka or year_ce.");
        }
        return scale;
    }

    private List<Integer> of(Kind kind) {
        return headers.entrySet().stream()
                .filter(entry -> entry.getValue().kind() == kind)
                .map(Map.Entry::getKey)
                .toList();
    }

    private String describe(List<Integer> columns) {
        return Text.list(columns.stream().map(c -> "'" + cells(c).name() + "'").toList());
    }

    private Sheet.Cells cells(int column) {
        return sheet.columns().get(column);
    }
}
