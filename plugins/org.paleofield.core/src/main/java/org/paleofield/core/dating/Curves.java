package org.paleofield.core.dating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/** The calibration curves at hand, and the names by which dates ask for them. Not for several threads. */
public final class Curves {
    /** The remedy for a missing curve. */
    public static final String PUBLISHED =
            "IntCal20, SHCal20 and Marine20 are published as .14c files at https://intcal.org.";

    /** The name of an invented curve, which never stands for a published one. */
    public static final String SYNTHETIC = "synthetic";

    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("curve"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("age_c14"),
            ColumnSpec.number("sd"));

    private static final Set<String> CALENDAR = Set.of("0", "calendar", "cal", "calbp", "normal", "none");
    private static final Map<String, String> BACON_NUMBERS = Map.of("1", "intcal20", "2", "marine20", "3", "shcal20");
    private static final Pattern SHARE = Pattern.compile("\\s*(\\d*\\.?\\d+)\\s*(%?)[\\s*]*(\\p{L}.*)");

    /** At 0 BP the atmosphere is about 200 radiocarbon years old, and the sea's surface 450 to 600. */
    private static final double OLDEST_AIR = 350;

    private final Map<String, CalibrationCurve> curves = new LinkedHashMap<>();
    private final Map<String, Choice> chosen = new HashMap<>();

    /** The published curve for which a curve without such a name stands; it can stand for one only. */
    private String standsFor = "";

    /** A curve, and how much of a reservoir offset applies to it: of a mixture, the marine share. */
    record Choice(CalibrationCurve curve, double offsetShare) {}

    private Curves() {}

    /** Enough for calendar dates. */
    public static Curves none() {
        return new Curves();
    }

    /** From a table with the {@link #COLUMNS}, of which the first may be absent. */
    public static Curves of(Table table) {
        var found = new Curves();
        Optional<Column> names = table.find("curve");
        for (String name : names.map(Column::texts).orElse(List.of("curve")).stream()
                .distinct()
                .toList()) {
            Table own =
                    table.where(row -> names.isEmpty() || names.get().text(row).equals(name));
            found.curves.put(
                    key(name),
                    CalibrationCurve.of(
                            name,
                            own.column("age_bp").numbers(),
                            own.column("age_c14").numbers(),
                            own.column("sd").numbers()));
        }
        return found;
    }

    public List<CalibrationCurve> all() {
        return List.copyOf(curves.values());
    }

    static boolean meansCalendar(String name) {
        return CALENDAR.contains(key(name));
    }

    /** A name, a mixture such as "0.3 marine20 + 0.7 intcal20", or nothing for the usual curve. */
    Choice choose(String text) {
        return chosen.computeIfAbsent(text, t -> t.contains("+") ? mixture(t) : new Choice(named(t), 1));
    }

    private Choice mixture(String text) {
        String[] terms = text.split("\\+", -1);
        List<CalibrationCurve> parts = new ArrayList<>();
        double[] shares = new double[terms.length];
        double marine = 0;
        for (int p = 0; p < terms.length; p++) {
            Matcher term = SHARE.matcher(terms[p]);
            if (!term.matches()) {
                throw badMixture(text);
            }
            shares[p] = Double.parseDouble(term.group(1)) / (term.group(2).isEmpty() ? 1 : 100);
            parts.add(named(term.group(3)));
            marine += isMarine(term.group(3)) ? shares[p] : 0;
        }
        if (Math.abs(Arrays.stream(shares).sum() - 1) > 1e-6) {
            throw badMixture(text);
        }
        return new Choice(
                CalibrationCurve.mixture(text.strip(), parts, shares), key(text).contains("marine") ? marine : 1);
    }

    private static InputException badMixture(String text) {
        return new InputException(
                "'" + text + "' is not a mixture of curves.",
                "Write shares that add up to 1, as in: 0.3 marine20 + 0.7 intcal20.");
    }

    private CalibrationCurve named(String text) {
        String name = BACON_NUMBERS.getOrDefault(key(text), key(text));
        if (name.isEmpty()) {
            return usual();
        }
        CalibrationCurve own = curves.get(name);
        if (own != null) {
            return own;
        }
        CalibrationCurve unnamed = curves.get("curve");
        if (unnamed != null
                && name.matches("(intcal|shcal|marine)\\d*")
                && (standsFor.isEmpty() || standsFor.equals(name))
                && isMarine(name) == (unnamed.mean(0) > OLDEST_AIR)) {
            standsFor = name;
            return unnamed;
        }
        throw missing("The curve '" + text.strip() + "' is not loaded");
    }

    private CalibrationCurve usual() {
        List<String> northern = curves.keySet().stream()
                .filter(name -> name.startsWith("intcal"))
                .toList();
        if (curves.size() == 1) {
            return all().get(0);
        }
        if (curves.containsKey("curve") || northern.size() == 1) {
            return named(curves.containsKey("curve") ? "curve" : northern.get(0));
        }
        throw missing(
                curves.isEmpty()
                        ? "Radiocarbon dates need a calibration curve"
                        : "A date names no curve, and neither does the setting 'Curve' (curve)");
    }

    private InputException missing(String cause) {
        return new InputException(
                cause + "; there "
                        + (curves.isEmpty()
                                ? "is none"
                                : (curves.size() == 1 ? "is " : "are ") + Text.list(curves.keySet()))
                        + ".",
                "Load it with Load Calibration Curves, from a file of that name. " + PUBLISHED);
    }

    private static boolean isMarine(String name) {
        return key(name).startsWith("marine");
    }

    /** Names are compared by their letters and digits. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
