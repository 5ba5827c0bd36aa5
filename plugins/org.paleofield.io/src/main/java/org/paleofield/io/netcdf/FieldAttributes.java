package org.paleofield.io.netcdf;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Field;
import org.paleofield.io.internal.netcdf.CfUnits;

/** What a field keeps of its files' attributes. */
final class FieldAttributes {
    private static final Set<String> ENCODING = Set.of("units", CfUnits.ORIGINAL, "grid_mapping", "coordinates");
    private static final String STANDARD_NAME = "standard_name";

    private FieldAttributes() {}

    /** For the field that these pieces make, in the given unit. */
    static Map<String, String> of(List<Piece> pieces, String unit, Monitor monitor) {
        Piece first = pieces.get(0);
        Map<String, String> kept = new TreeMap<>(first.stack().variable().texts());
        kept.keySet()
                .removeIf(name -> first.file().ours()
                        ? ENCODING.contains(name)
                        : !name.equals(Field.DESCRIPTION) && !name.equals(STANDARD_NAME));
        // To CF a flux is a mass, and cannot be stated as a depth.
        String standard = kept.getOrDefault(STANDARD_NAME, "");
        if (unit.startsWith("mm ") && standard.contains("_flux")) {
            kept.remove(STANDARD_NAME);
            if (standard.equals("precipitation_flux")) {
                kept.put(STANDARD_NAME, "lwe_precipitation_rate");
            }
        }
        List<String> calendars = pieces.stream()
                .map(piece -> piece.file().monthLengths())
                .distinct()
                .toList();
        if (calendars.size() > 1) {
            monitor.raise(Finding.warning(
                    "mixed-calendars",
                    "The files of '" + first.name()
                            + "' give their months different lengths, so means over months will use today's.",
                    "Load each calendar's files by themselves to use their own."));
        } else if (!calendars.get(0).isEmpty()) {
            kept.put(Field.MONTH_LENGTHS, calendars.get(0));
        }
        return kept;
    }
}
