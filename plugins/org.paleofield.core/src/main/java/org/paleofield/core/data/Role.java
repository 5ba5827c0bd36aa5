package org.paleofield.core.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** What a column of a proxy table means, with its standard name and the other names it goes by. */
public enum Role {
    SITE("site", "sitename", "siteid", "core", "coreid", "corename", "lake", "station", "location"),
    SAMPLE("sample", "sampleid", "samplename", "samplelabel"),
    LAT("lat", "latitude", "latdd", "latdeg", "latitudedeg", "latituden", "latn"),
    LON("lon", "longitude", "long", "lng", "londd", "londeg", "longitudedeg", "longitudee", "lone"),
    ELEVATION("elevation", "elev", "altitude", "alt", "elevationm"),
    DEPTH("depth_cm", "depth"),
    /** Calendar years before 1950. Readers convert other units, so no alias leaves the unit open. */
    AGE("age_bp", "ageyrbp", "agecalyrbp", "agecalbp", "calyrbp", "ageyearsbp"),
    AGE_SD("age_sd", "agese", "ageerror"),
    VARIABLE("variable", "var"),
    VALUE("value", "estimate", "mean"),
    ANOMALY("anomaly", "anom"),
    SD("sd", "se", "stderr", "standarderror", "standarddeviation", "sigma", "error", "uncertainty"),
    /** Between the errors of a site's variables. */
    CORRELATION("correlation"),
    UNIT("unit", "units");

    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Map<String, Role> BY_LETTERS = Arrays.stream(values())
            .flatMap(role -> Stream.concat(Stream.of(letters(role.column)), role.aliases.stream())
                    .map(key -> Map.entry(key, role)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final String column;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> aliases;

    Role(String column, String... aliases) {
        this.column = column;
        this.aliases = List.of(aliases);
    }

    /** The standard name, which Paleofield's own tables use. */
    public String column() {
        return column;
    }

    /** The role that a header stands for, whatever its case, spaces and punctuation. */
    public static Optional<Role> of(String header) {
        return Optional.ofNullable(BY_LETTERS.get(letters(header)));
    }

    /** The name of the column with this role. The standard name wins over aliases; two aliases are ambiguous. */
    public Optional<String> find(TableSpec spec) {
        if (spec.find(column).isPresent()) {
            return Optional.of(column);
        }
        List<String> found = spec.names().stream()
                .filter(name -> of(name).equals(Optional.of(this)))
                .toList();
        List<String> standard = found.stream()
                .filter(name -> letters(name).equals(letters(column)))
                .toList();
        List<String> best = standard.isEmpty() ? found : standard;
        if (best.size() > 1) {
            throw new InputException(
                    "Each of the columns " + Text.list(best) + " could be '" + column + "'.",
                    "Rename the right one to '" + column + "', or choose it in the node's settings.");
        }
        return best.stream().findFirst();
    }

    public String require(TableSpec spec) {
        return find(spec)
                .orElseThrow(() -> new InputException(
                        "The table has no column '" + column + "'; it has " + Text.list(spec.names()) + ".",
                        "Add or rename that column, or choose it in the node's settings."));
    }

    public Optional<Column> find(Table table) {
        return find(table.spec()).map(table::column);
    }

    public Column require(Table table) {
        return table.column(require(table.spec()));
    }

    private static String letters(String header) {
        return NOT_A_LETTER.matcher(header.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
