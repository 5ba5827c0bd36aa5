package org.paleofield.io.table.internal.column;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.Hemisphere;
import org.paleofield.io.table.internal.unit.Words;

/** Makes south and west negative, whether a header, a unit or a column of letters names them. */
final class Coordinates {
    private static final Pattern NAME = Pattern.compile("(?i)(?:decimal)?[ _.]?(lat(?:itude)?|lon(?:gitude|g)?)(.*)");

    private Coordinates() {}

    /** The role of a name such as "Lon W" or "latitude_deg_south". */
    static Optional<Role> role(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean latitude = parts.group(1).matches("(?i)lat.*");
        return Hemisphere.of(Words.of(parts.group(2)), latitude) == Hemisphere.UNKNOWN
                ? Optional.empty()
                : Optional.of(latitude ? Role.LAT : Role.LON);
    }

    static Converted signed(Sheet sheet, int position, Column column) {
        Cells cells = sheet.columns().get(position);
        boolean latitude = cells.is(Role.LAT);
        Matcher name = NAME.matcher(cells.label());
        boolean inName = !cells.origin().unitSet()
                && name.matches()
                && role(cells.label()).isPresent();
        Hemisphere stated = Hemisphere.of(Words.of((inName ? name.group(2) : "") + " " + cells.unit()), latitude);
        String example = cells.label() + "=" + (latitude ? "lat [°N]" : "lon [°E]");
        if (stated == Hemisphere.UNKNOWN) {
            throw new InputException(
                    "The unit '" + cells.unit() + "' of the column '" + cells.label() + "' is not understood.",
                    "Give decimal degrees, and say so under 'Columns' (columns), as in " + example + ".");
        }
        String letter = latitude ? "S" : "W";
        List<String> letters = position + 1 < sheet.columns().size()
                ? sheet.columns().get(position + 1).texts()
                : List.of();
        boolean lettered = letters.contains(letter)
                && letters.stream().allMatch(text -> text.matches(latitude ? "[NS]?" : "[EW]?"));
        if (!lettered && stated == Hemisphere.POSITIVE) {
            return Converted.of(column, cells, "");
        }
        double[] values = column.numbers();
        if (!lettered
                && !cells.origin().unitSet()
                && Arrays.stream(values).noneMatch(value -> value > 0)
                && cells.texts().stream().anyMatch(text -> text.matches("[-−][\\d.,]*[1-9][\\d.,]*"))) {
            throw new InputException(
                    "The column '" + cells.label() + "' counts degrees " + letter
                            + ", but its values are negative already.",
                    "If their signs are right, say so under 'Columns' (columns), as in " + example + ".");
        }
        // A cell that has its own letter has its sign already.
        double[] signed = IntStream.range(0, values.length)
                .mapToDouble(row -> lettered
                        ? (letters.get(row).equals(letter) ? 0 - Math.abs(values[row]) : values[row])
                        : cells.texts().get(row).matches("(?i)[NSEW].*|.*[NSEW]") ? values[row] : 0 - values[row])
                .toArray();
        return Converted.of(
                Column.ofNumbers(column.name(), signed),
                cells,
                lettered ? "negative where the next column has " + letter : "degrees " + letter + ": -x");
    }
}
