package org.paleofield.io.table.internal.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a column's name and unit say about the ages in it.
 *
 * @param called whether it is called an age, and not only a year or a time
 * @param labels the words of its name that tell one chronology from another, such as "median" or "EDC"
 */
public record AgeHeader(Kind kind, TimeUnit unit, Spread spread, boolean called, List<String> labels) {
    /** Passes over most taxa at a glance. */
    private static final Pattern HINT = Pattern.compile("(?i)age|year|yr|k[ay]|b\\.? ?p|time|date|chron|cal|b2k");

    private static final Set<String> AGE = Set.of("age", "ages");
    private static final Set<String> TIME = Set.of("time", "date", "chronology");
    private static final Pattern NOT_AGE = Pattern.compile(
            "rate|per|cm|mm|flux|influx|accumulation|type|units?|name|method|used|reason|source|draw|sampled|sampling"
                    + "|collect(ed|ion)|publi\\w+|reservoir|resolution|span|duration|differ|id|n|count");
    private static final Set<String> ENDS = Set.of("top", "bot", "bottom", "base");
    /** Labels that are known not to bear on the unit. */
    private static final Pattern PLAIN = Pattern.compile(
            "median|mean|wmean|weighted|best|mid|midpoint|top|bot|bottom|base|model|modell?ed|chronology|sample|est|estimated"
                    + "|interpolated|original|new|final|gas|ice|ensemble|bacon|clam|bchron|ox|oxcal|int|intcal|\\d\\d?");

    /** A column's part in a chronology. */
    public enum Kind {
        AGE,
        /** Called "time", with no unit: the age only if nothing else is. */
        TIME,
        RADIOCARBON,
        ERROR,
        /** One end of a range, or of a sample. */
        BOUND
    }

    /**
     * Empty if the column has nothing to do with ages.
     *
     * @param remark what else the file says of the column
     */
    public static Optional<AgeHeader> of(String name, String unit, String remark) {
        if (!HINT.matcher(name).find()) {
            // As in "Median [cal BP]", where only the unit speaks of time.
            boolean dated = HINT.matcher(unit).find()
                    && Words.of(unit).contains("bp")
                    && Words.of(name).stream().allMatch(PLAIN.asMatchPredicate());
            return dated && !name.isEmpty() ? Optional.of(read(name, unit, remark)) : Optional.empty();
        }
        List<String> words = Words.of(withoutRemark(name, unit));
        AgeHeader header = read(name, unit, remark);
        if (header.unit.isRate() || words.stream().anyMatch(NOT_AGE.asMatchPredicate())) {
            return Optional.empty();
        }
        TimeUnit own = TimeUnit.of(words);
        boolean time = words.stream().anyMatch(TIME::contains);
        boolean measured = header.unit.hasEpoch() || header.unit.years() > 0;
        boolean onlyUnit = ((own.years() > 0 && !words.contains("a")) || own.hasEpoch())
                && own.unknown().stream().allMatch(word -> word.matches("median|mean|top|bot|bottom"));
        boolean unitAndMore = own.hasEpoch() && (own.years() > 0 || words.contains("bp")) && !words.contains("since");
        if (header.called || (time && (header.unit.hasEpoch() || header.unit.years() > 1)) || onlyUnit || unitAndMore) {
            return Optional.of(header);
        }
        return words.contains("time")
                        && header.strangeLabels().isEmpty()
                        && (measured || unit.isEmpty())
                        && header.kind == Kind.AGE
                ? Optional.of(new AgeHeader(Kind.TIME, header.unit, header.spread, false, header.labels))
                : Optional.empty();
    }

    /** Of a column that is known to hold ages. */
    public static AgeHeader read(String name, String unit, String remark) {
        String bare = withoutRemark(name, unit);
        String aside = name.substring(bare.length());
        List<String> nameWords = Spread.of(Words.of(bare)).rest();
        List<String> unitWords = new ArrayList<>(Spread.of(Words.of(unit)).rest());
        unitWords.removeIf(word -> word.matches("median|mean"));
        TimeUnit stated = TimeUnit.of(unitWords);
        boolean apart = stated.hasEpoch() || stated.years() > 0;
        // A strange word is a label where it cannot belong to the unit: before "age", or with the unit given apart.
        List<String> strange = TimeUnit.of(nameWords).unknown();
        int head = nameWords.indexOf("age");
        List<String> labels = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < nameWords.size(); i++) {
            String word = nameWords.get(i);
            String before = Words.at(nameWords, i - 1);
            // A number is a label only as the tail of one, as in "age_2" and "IntCal20".
            boolean label = strange.contains(word)
                    && (Words.number(word) >= 0
                            ? before.equals("age")
                                    || labels.contains(before)
                                    || Words.at(nameWords, i - 2).matches("int|ox|sh")
                            : PLAIN.matcher(word).matches() || ((apart || i < head) && isFree(word)));
            (label ? labels : kept).add(word);
        }
        // An aside may tell that the ages are radiocarbon, or calibrated, but nothing else in it is a unit.
        Words.of(aside).stream()
                .filter(word -> word.matches("radiocarbon|(un)?cal(ibrat.*)?|calendar"))
                .forEach(word -> kept.add(word.replaceFirst("ibrat.*", "")));
        TimeUnit whole = TimeUnit.of(kept).and(stated);
        Spread spread = Spread.of(Words.of(bare + " " + unit)).orLevelOf(aside + " " + remark);
        Kind kind = spread.bound() || labels.stream().anyMatch(ENDS::contains)
                ? Kind.BOUND
                : spread.error() ? Kind.ERROR : whole.isRadiocarbon() ? Kind.RADIOCARBON : Kind.AGE;
        return new AgeHeader(kind, whole, spread, nameWords.stream().anyMatch(AGE::contains), List.copyOf(labels));
    }

    /** To years before 1950; empty unless the unit is understood whole. */
    public Optional<Scale> scale() {
        return unit.scale(called);
    }

    /** The labels that might, for all that is known, change what the ages count. */
    public List<String> strangeLabels() {
        return labels.stream().filter(PLAIN.asMatchPredicate().negate()).toList();
    }

    /** Whether a word is strange in itself, and not only for contradicting another. */
    private static boolean isFree(String word) {
        return !TimeUnit.of(List.of(word)).unknown().isEmpty();
    }

    /** A remark in round brackets after a unit may mention anything. */
    private static String withoutRemark(String name, String unit) {
        return unit.isEmpty() || !name.contains(" (") ? name : name.substring(0, name.indexOf(" ("));
    }
}
