package org.paleofield.io.table.internal.sheet;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.ProxyOptions.DecimalMark;

/** Numbers as people and spreadsheets write them. */
public final class Numbers {
    private static final Set<String> MISSING_WORDS =
            Set.of("", "na", "n/a", "#n/a", "n.a.", "nan", "null", "nd", "n.d.", "-", "--", "–", "—", ".");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
    private static final Pattern ANY = Pattern.compile("[+-]?[.,]?\\d[\\d.,' ]*+([eE][+-]?\\d++)?%?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([,' ])\\d{3}(\\1\\d{3}){0,5}(\\.\\d*+)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern ANGLE = Pattern.compile(
            "(?i)([NSEW]?) ?(-?)([\\d.,]+) ?[°º]?(?: ?(?<=[°º ])([\\d.,]+) ?['′’]?)?(?: ?(?<=['′’ ])([\\d.,]+) ?(?:\"|″|''|”)?)? ?([NSEW]?)");

    /** For formats that store numbers themselves, always with a point and never in groups. */
    public static final Numbers STORED = new Numbers(false, false);

    private final boolean comma;
    private final boolean grouped;

    private Numbers(boolean comma, boolean grouped) {
        this.comma = comma;
        this.grouped = grouped;
    }

    /** Settles the decimal mark from all the numbers of a sheet, and refuses to guess at 1,234. */
    public static Numbers of(Sheet sheet, DecimalMark chosen, Monitor monitor) {
        if (chosen != DecimalMark.AUTOMATIC || sheet.separator() == '\0') {
            return new Numbers(chosen == DecimalMark.COMMA, sheet.separator() != '\0');
        }
        Numbers point = new Numbers(false, true);
        Numbers comma = new Numbers(true, true);
        long points = 0;
        long commas = 0;
        String doubtful = "";
        for (Cells column : sheet.columns()) {
            monitor.checkCancelled();
            for (int row = column.isName() || !column.isNumeric() ? sheet.rows() : 0; row < sheet.rows(); row++) {
                String text = column.texts().get(row);
                boolean hasComma = text.indexOf(',') >= 0;
                if (!hasComma && (points > 1000 || text.indexOf('.') < 0)) {
                    continue;
                }
                if (!EITHER.matcher(tidy(text)).matches()) {
                    points += Double.isNaN(point.parse(text)) ? 0 : 1;
                    commas += Double.isNaN(comma.parse(text)) ? 0 : 1;
                } else if (doubtful.isEmpty() && (hasComma || (sheet.separator() == ';' && !column.isCoordinate()))) {
                    doubtful = "'" + text + "' in " + sheet.place(row) + ", column '" + column.name() + "'";
                }
            }
        }
        if (points + commas == 0 && !doubtful.isEmpty()) {
            throw new InputException(
                    "The number " + doubtful + " could be a fraction or thousands.",
                    "Set 'Decimal mark' (decimal_mark) to point or comma.");
        }
        if (commas > points) {
            monitor.raise(Finding.note(Codes.LAYOUT, "The decimal mark is a comma."));
            return comma;
        }
        if (doubtful.contains(",") && doubtful.indexOf(',') < doubtful.indexOf(' ')) {
            monitor.raise(
                    Finding.note(Codes.LAYOUT, "The comma in numbers such as " + doubtful + " separates thousands."));
        }
        return point;
    }

    public static boolean isMissingWord(String text) {
        return text.length() <= 4 && !isCount(text) && MISSING_WORDS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Under either decimal mark. */
    public static boolean looksNumeric(String text) {
        return isCount(text) || ANY.matcher(tidy(text)).matches();
    }

    /** The shortest text of a number that a file holds in binary. */
    public static String text(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }

    /** NaN if the text is not a number. A per cent sign after it is passed over. */
    public double parse(String text) {
        if (isCount(text)) {
            return Integer.parseInt(text);
        }
        String number = tidy(text);
        if (number.endsWith("%")) {
            number = number.substring(0, number.length() - 1).strip();
        }
        if (comma) {
            number =
                    grouped ? number.replace('.', '\0').replace(',', '.').replace('\0', ',') : number.replace(',', '.');
        }
        if (PLAIN.matcher(number).matches()) {
            return Double.parseDouble(number);
        }
        if (grouped && GROUPED.matcher(number).matches()) {
            return Double.parseDouble(number.replaceAll("[,' ]", ""));
        }
        return switch (number) {
            case "Inf", "inf", "Infinity" -> Double.POSITIVE_INFINITY;
            case "-Inf", "-inf", "-Infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** Also reads {@code 12.5 W} and {@code 47°59'N}, if the letter is one of the two given, the positive one first. */
    public double degrees(String text, String hemispheres) {
        double plain = parse(text);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Matcher angle = ANGLE.matcher(tidy(text));
        if (text.length() > 40 || !angle.matches()) {
            return Double.NaN;
        }
        String letter = (angle.group(1) + angle.group(6)).toUpperCase(Locale.ROOT);
        double minutes = angle.group(4) == null ? 0 : parse(angle.group(4));
        double seconds = angle.group(5) == null ? 0 : parse(angle.group(5));
        boolean minus = !angle.group(2).isEmpty();
        if (letter.length() > 1
                || !hemispheres.contains(letter)
                || minutes >= 60
                || seconds >= 60
                || (minus && letter.equals(hemispheres.substring(1)))) {
            return Double.NaN;
        }
        double size = parse(angle.group(3)) + minutes / 60 + seconds / 3600;
        return minus || letter.equals(hemispheres.substring(1)) ? -size : size;
    }

    public boolean isWhole(String text) {
        return text.indexOf(comma ? ',' : '.') < 0 && text.indexOf('E') < 0 && text.indexOf('e') < 0;
    }

    private static boolean isCount(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() < 10;
    }

    /** The minus signs, thin spaces and full-width digits of typeset numbers as their plain kin. */
    private static String tidy(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = switch (chars[i]) {
                case '\u2212', '\u2013' -> '-';
                case '\u202F', '\u2009' -> ' ';
                case '\u2019' -> '\'';
                default -> chars[i] >= '＋' && chars[i] <= '９' ? (char) (chars[i] - '＋' + '+') : chars[i];
            };
        }
        return new String(chars);
    }
}
