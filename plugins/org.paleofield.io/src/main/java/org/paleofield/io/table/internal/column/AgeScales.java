package org.paleofield.io.table.internal.column;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.io.table.ProxyOptions.AgeUnit;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.AgeHeader;
import org.paleofield.io.table.internal.unit.Scale;
import org.paleofield.io.table.internal.unit.TimeUnit;
import org.paleofield.io.table.internal.unit.Words;

/** Settles what the ages of a column count, row by row: from the setting, the header and a column of age types. */
record AgeScales(Sheet sheet, AgeUnit setting, Monitor monitor) {
    /** For a row that is dated in radiocarbon years among rows that are not. */
    static final Scale NONE = new Scale("", Double.NaN, 0);

    /** One for each row. */
    List<Scale> of(Cells ages) {
        AgeHeader header = ages.asAge();
        boolean set = ages.origin().unitSet();
        if (ages.origin().role().equals(Origin.RADIOCARBON) && !set) {
            throw radiocarbon(ages, ", according to " + ages.origin().evidence());
        }
        if (header.unit().isRadiocarbon()) {
            if (setting == AgeUnit.AUTOMATIC || set) {
                throw radiocarbon(ages, "");
            }
            monitor.raise(Finding.warning(
                    Codes.AGES,
                    "The column '" + ages.shown()
                            + "' is named like uncalibrated radiocarbon ages, but was read as the setting 'Age unit' says.",
                    "Calibrate them first, unless the name is wrong."));
        }
        if (setting == AgeUnit.AUTOMATIC
                && header.scale().isPresent()
                && !header.strangeLabels().isEmpty()) {
            monitor.raise(Finding.warning(
                    Codes.AGES,
                    "In the column '" + ages.label() + "', '" + String.join(" ", header.strangeLabels())
                            + "' was taken for the name of a chronology, and the ages for "
                            + header.scale().get().label() + ".",
                    "Confirm or change that under 'Age unit' (age_unit)."));
        }
        Optional<Cells> types = set ? Optional.empty() : types(ages);
        Map<String, Scale> byType = new HashMap<>();
        List<Scale> scales = IntStream.range(0, sheet.rows())
                .mapToObj(row -> types.isPresent()
                                && Numbers.isMissingWord(ages.texts().get(row))
                        ? NONE
                        : byType.computeIfAbsent(
                                types.map(cells -> cells.texts().get(row)).orElse(""),
                                type -> scale(ages, header, type)))
                .toList();
        if (byType.containsValue(NONE)) {
            String source = ", according to the column '" + types.orElseThrow().label() + "'";
            if (byType.values().stream().allMatch(NONE::equals)) {
                throw radiocarbon(ages, source);
            }
            List<Integer> lines = IntStream.range(0, sheet.rows())
                    .filter(row -> scales.get(row).equals(NONE)
                            && !Numbers.isMissingWord(ages.texts().get(row)))
                    .mapToObj(sheet.lines()::get)
                    .toList();
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Some ages are in radiocarbon years" + source + ", and were left empty: " + sheet.rowWord() + " "
                            + Text.list(lines) + ".",
                    "Calibrate them in an age-depth model."));
        }
        return scales;
    }

    private Scale scale(Cells ages, AgeHeader header, String type) {
        TimeUnit typed = TimeUnit.of(Numbers.isMissingWord(type) ? List.of() : Words.of(type));
        if (typed.isRadiocarbon()) {
            return NONE;
        }
        // A type such as "Bacon" or "interpolated" says nothing of the unit.
        TimeUnit unit = typed.hasEpoch() || typed.years() > 0 ? header.unit().and(typed) : header.unit();
        Optional<Scale> scale = setting == AgeUnit.AUTOMATIC || ages.origin().unitSet()
                ? unit.scale(header.called())
                : TimeUnit.of(Words.of(words(setting))).scale(true);
        return scale.orElseThrow(() -> new InputException(
                "The column '" + ages.shown() + "' does not say what its ages count"
                        + (unit.unknown().isEmpty() ? "." : "; not understood: " + Text.list(unit.unknown()) + "."),
                "Set 'Age unit' (age_unit) to years-bp, ka-bp or year-ce, or to none if ages are not needed; or give any other unit under 'Columns' (columns), as in "
                        + ages.label() + "=age [years before 2010]."));
    }

    /** Neotoma's "agetype", or a column named after these ages, such as "original_age_type". */
    private Optional<Cells> types(Cells ages) {
        String own = Text.key(ages.name()).replaceAll("[^a-z]", "");
        return sheet.columns().stream()
                .filter(cells -> !cells.origin().isPlain()
                        && Text.key(cells.name())
                                .replaceAll("[^a-z]", "")
                                .matches("(" + own + "|age)(type|units?|scale)")
                        && !cells.isNumeric())
                .findFirst();
    }

    private static String words(AgeUnit unit) {
        return switch (unit) {
            case YEARS_BP -> "years BP";
            case KA_BP -> "ka BP";
            case YEARS_B2K -> "years b2k";
            case KA_B2K -> "ka b2k";
            case YEAR_CE -> "years CE";
            case YEAR_BCE -> "years BCE";
            case AUTOMATIC, NONE -> "";
        };
    }

    private static InputException radiocarbon(Cells ages, String source) {
        return new InputException(
                "The column '" + ages.shown() + "' holds uncalibrated radiocarbon ages" + source
                        + ", which are not calendar years.",
                "Calibrate them in an age-depth model (Bacon, Bchron or clam) and give the ages in calendar years BP, or set 'Age unit'"
                        + " (age_unit) to none and add the model's output through the input Details.");
    }
}
