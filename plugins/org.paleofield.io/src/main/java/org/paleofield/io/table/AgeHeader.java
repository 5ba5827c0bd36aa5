package org.paleofield.io.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.paleofield.io.table.ProxyOptions.AgeUnit;

/** What a column's name and unit say about the ages in it. */
record AgeHeader(Kind kind, Scale unit) {
    /** Passes over most taxa at a glance. */
    private static final Pattern HINT = Pattern.compile("(?i)age|year|yr|ka|b\\.?p|time|date|chron");

    private static final Pattern AGE = word("ages?|years?|yrs?|kyrs?|ka|calbp|bp");
    private static final Pattern NOT_AGE = word(
            "rate|per|cm|mm|flux|influx|accumulation|type|model ?(name|id|type)|method|used|reason|source|draw|sampled|sampling|collect(ed|ion)|publi\\w+|reservoir|resolution|span|duration|differ|id|n|count");
    private static final Pattern ERROR = word("sd|se|std|stdev|err|error|sigma|unc|uncertainty|e|±");
    private static final Pattern BOUND = word(
            "min|max|minimum|maximum|lower|upper|low|high|lo|hi|older|younger|old|young|q ?\\d+|ci|quant\\w*|range|from|to|top|bot|bottom|base");
    private static final Pattern RADIOCARBON = word("14 ?c|c ?14|radiocarbon|uncal\\w*|rc|rcybp|conventional|dated");
    private static final Pattern CALIBRATED = word("cal|calib|calibrated|calendar|calbp");

    /** A column's part in a chronology. */
    enum Kind {
        AGE,
        RADIOCARBON,
        ERROR,
        /** One end of a range. */
        BOUND
    }

    /** Years BP are {@code factor * value + offset}. */
    record Scale(String label, double factor, double offset) {
        static final Scale UNKNOWN = new Scale("", Double.NaN, 0);

        static Scale of(AgeUnit unit) {
            return switch (unit) {
                case YEARS_BP -> new Scale("years BP", 1, 0);
                case KA_BP -> new Scale("ka BP", 1000, 0);
                case YEARS_B2K -> new Scale("years before 2000", 1, -50);
                case KA_B2K -> new Scale("ka before 2000", 1000, -50);
                case YEAR_CE -> new Scale("years CE", -1, 1950);
                // There is no year 0 between 1 BCE and 1 CE.
                case YEAR_BCE -> new Scale("years BCE", 1, 1949);
                case AUTOMATIC, NONE -> UNKNOWN;
            };
        }

        boolean isKnown() {
            return !label.isEmpty();
        }

        /** In decimal arithmetic, so that 0.867 ka is exactly 867 years. */
        double apply(double value) {
            return Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                            .multiply(BigDecimal.valueOf(factor))
                            .add(BigDecimal.valueOf(offset))
                            .doubleValue()
                    : value;
        }
    }

    /** Empty if the column has nothing to do with ages. */
    static Optional<AgeHeader> of(Sheet.Cells cells) {
        if (!HINT.matcher(cells.name()).find()) {
            return Optional.empty();
        }
        // A remark in round brackets after a unit may mention anything.
        String name = words(cells.unit().isEmpty() ? cells.name() : cells.name().replaceAll(" \\(.*", ""));
        String all = name + " " + words(cells.unit());
        boolean timeWithUnit =
                word("time|date|chronology").matcher(name).find() && scale(all).isKnown();
        boolean rate = (cells.name() + cells.unit()).matches("(?i).*(/ ?(k?yr|year|ka|a)\\b|(yr|year|ka)\\^?-1).*");
        if (rate || NOT_AGE.matcher(name).find() || !(AGE.matcher(name).find() || timeWithUnit)) {
            return Optional.empty();
        }
        if (!word("ages?|time|date|chronology").matcher(name).find()
                && !name.matches(
                        "((cal|calendar|calibrated|14 c|c 14|radiocarbon|years?|yrs?|kyrs?|ka|calbp|bp|b p|ad|ce|bce?|b 2 k|before|present|median|mean|top|bottom|bot) ?)+")) {
            return Optional.empty();
        }
        Kind kind = Kind.AGE;
        if (ERROR.matcher(name).find()) {
            kind = Kind.ERROR;
        } else if (BOUND.matcher(name).find()) {
            kind = Kind.BOUND;
        } else if (isRadiocarbon(cells)) {
            kind = Kind.RADIOCARBON;
        }
        return Optional.of(new AgeHeader(kind, scale(cells)));
    }

    static boolean isRadiocarbon(Sheet.Cells cells) {
        String all = words(cells.name() + " " + cells.unit());
        return RADIOCARBON.matcher(all).find() && !CALIBRATED.matcher(all).find();
    }

    /** A stated unit wins over the name. */
    static Scale scale(Sheet.Cells cells) {
        Scale stated = scale(words(cells.unit()));
        Scale together = scale(words(cells.name() + " " + cells.unit()));
        boolean bareYears = cells.unit().matches("(?i)yrs?|years?|a");
        return stated.isKnown() && !bareYears ? stated : together;
    }

    /** Lower case, split at punctuation, at capitals and between letters and digits. */
    static String words(String header) {
        return Normalizer.normalize(header, Normalizer.Form.NFKC)
                .replaceAll(
                        "(?<=\\p{Ll})(?=\\p{Lu})|(?<=AD|BP|CE)(?=\\p{Ll})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d±]+", " ")
                .replaceAll("\\bcal(yrs?|kyr|ka)(bp)?\\b", "cal $1 $2")
                .replaceAll("\\b(age|year|yr|ka|kyr)(bp|ad|ce)\\b", "$1 $2")
                .replaceAll("\\b([abc]) ([dpe])\\b", "$1$2")
                .strip();
    }

    private static Scale scale(String words) {
        boolean thousands = word("ka|kyrs?|ky|kiloyears?|kybp").matcher(words).find();
        if (word("ma|myrs?").matcher(words).find()) {
            return new Scale("Ma BP", 1e6, 0);
        }
        if (word("b 2 k|before 2000").matcher(words).find()) {
            return Scale.of(thousands ? AgeUnit.KA_B2K : AgeUnit.YEARS_B2K);
        }
        if (thousands) {
            return Scale.of(AgeUnit.KA_BP);
        }
        if (word("bp|calbp|ybp|before present|before 1950").matcher(words).find()) {
            return Scale.of(AgeUnit.YEARS_BP);
        }
        if (word("ad|ce").matcher(words).find()) {
            return Scale.of(AgeUnit.YEAR_CE);
        }
        if (word("bce?").matcher(words).find()) {
            return Scale.of(AgeUnit.YEAR_BCE);
        }
        return words.matches(".*\\bage\\b.*\\b(yrs?|years?)\\b.*") ? Scale.of(AgeUnit.YEARS_BP) : Scale.UNKNOWN;
    }

    private static Pattern word(String alternatives) {
        return Pattern.compile("(?<![^ ])(" + alternatives + ")(?![^ ])");
    }
}
