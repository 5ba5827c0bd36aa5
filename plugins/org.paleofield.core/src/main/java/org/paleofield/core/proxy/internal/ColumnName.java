package org.paleofield.core.proxy.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.proxy.Meaning.Kind;
import org.paleofield.core.proxy.UnitKind;

/** What a column's name says by itself. */
public final class ColumnName {
    private static final Pattern WORD = Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|\\p{L}+");
    private static final Pattern REPEAT_MARK = Pattern.compile(" ?\\(#\\d+\\)$");
    private static final Pattern BRACKETS = Pattern.compile("(.+?)[ _]?[(\\[（]([^()\\[\\]]*)[)\\]）]");
    private static final Pattern SHARE =
            Pattern.compile("(?i)^(% ?|(pct|perc|percent)[ _.])|( ?%|[ _.](pct|perc|percent|percentage|prop))$");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");
    private static final Pattern BINOMIAL = Pattern.compile("\\p{Lu}\\. ?\\p{Ll}{3,}.*");
    /** As in the diatom checklists: AC013A. */
    private static final Pattern CODE = Pattern.compile("[A-Z]{2}\\d{3}[A-Z\\d]|[A-Z]{3}\\d{3,}[A-Z]");
    /** As in "G. ruber (w)" and "Quercus (s.l.)", which hold no unit. */
    private static final Pattern INITIALS = Pattern.compile("(\\p{L}\\.? ?(?!\\p{L}))+");

    private final String stem;
    private final String unit;
    private final List<String> words;

    /** How much a name is like that of a taxon. */
    enum Likeness {
        TAXON,
        PERHAPS,
        /** Such as "Trees and shrubs", which may be a subtotal. */
        GROUP,
        NONE
    }

    private ColumnName(String stem, String unit) {
        this.stem = stem;
        this.unit = unit;
        words = WORD.matcher(stem.replace("pH", "ph"))
                .results()
                .map(MatchResult::group)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    public static ColumnName of(String header) {
        String name = REPEAT_MARK.matcher(header.strip()).replaceFirst("");
        Matcher brackets = BRACKETS.matcher(name);
        if (brackets.matches()) {
            var inner = new ColumnName(brackets.group(1), brackets.group(2));
            if (inner.holdsUnit(inner.unit)) {
                return inner;
            }
        }
        String bare = SHARE.matcher(name).replaceFirst("");
        return new ColumnName(bare, bare.equals(name) ? "" : "%");
    }

    /** Whether a text in brackets after this name is a unit, and no part of the name. */
    public boolean holdsUnit(String bracketed) {
        return UnitKind.of(bracketed) != UnitKind.UNKNOWN
                && !(likeness() == Likeness.TAXON && INITIALS.matcher(bracketed).matches());
    }

    /** What the column holds if its name shows that it is no taxon. */
    public Optional<Kind> otherKind() {
        String letters = PUNCTUATION.matcher(stem.toLowerCase(Locale.ROOT)).replaceAll("");
        if (Vocabulary.CLIMATE_CODE.matcher(letters).matches() && !isLedByGenus()) {
            return Optional.of(Kind.CLIMATE);
        }
        if (has(Vocabulary.LABORATORY)) {
            return Optional.of(Kind.LABORATORY);
        }
        if (has(Vocabulary.DERIVED)
                || Vocabulary.MEASUREMENT_CODE.matcher(letters).matches()) {
            return Optional.of(Kind.OTHER);
        }
        if (has(Vocabulary.SUMS)) {
            return Optional.of(
                    has(Vocabulary.CLIMATE)
                            ? Kind.CLIMATE
                            : has(Vocabulary.MEASUREMENTS) && !isCount() ? Kind.OTHER : Kind.SUM);
        }
        // In "Unknown CA" the letters are a code, and no element.
        boolean coded = words.size() == 2
                && words.get(1).length() < 3
                && (Vocabulary.QUALIFIERS.contains(words.get(0)) || Vocabulary.KINDS.contains(words.get(0)));
        if (coded || isLedByGenus() || has(Vocabulary.VERNACULAR) || isAbbreviated()) {
            return Optional.empty();
        }
        if (has(Vocabulary.CLIMATE)) {
            return Optional.of(Kind.CLIMATE);
        }
        return has(Vocabulary.MEASUREMENTS) || Vocabulary.MEASUREMENTS.contains(letters)
                ? Optional.of(isCount() ? Kind.SUM : Kind.OTHER)
                : Optional.empty();
    }

    public boolean isLikeTaxon() {
        return likeness() == Likeness.TAXON && otherKind().isEmpty();
    }

    Likeness likeness() {
        if (words.isEmpty()) {
            return Likeness.NONE;
        }
        if (Vocabulary.GROUPS.containsAll(words)) {
            return Likeness.GROUP;
        }
        boolean epithet = words.size() > 1
                && Vocabulary.PERHAPS_LATIN.matcher(words.get(0)).matches()
                && (isLatin(words.get(1)) || has(Vocabulary.KINDS));
        if (isLedByGenus()
                || epithet
                || Vocabulary.KINDS.contains(words.get(0))
                || isAbbreviated()
                || has(Vocabulary.QUALIFIERS)
                || has(Vocabulary.VERNACULAR)) {
            return Likeness.TAXON;
        }
        return Vocabulary.PERHAPS_LATIN.matcher(words.get(0)).matches() ? Likeness.PERHAPS : Likeness.NONE;
    }

    /** The unit in brackets; empty if there is none. */
    String unit() {
        return unit;
    }

    String firstWord() {
        return words.isEmpty() ? "" : words.get(0);
    }

    /** Stomata are counted on the same slides as pollen, but are no part of its sum. */
    boolean isStomata() {
        return words.stream().anyMatch(word -> word.startsWith("stomat"));
    }

    /** Whether it is just the genus of the usual marker grains. */
    boolean isMarkerGenus() {
        return words.equals(List.of("lycopodium")) || words.equals(List.of("eucalyptus"));
    }

    /** The pattern that the codes of one list share: "sp12" and "sp7", or "PINSYL" and "BETULA". */
    String shape() {
        String shape = stem.replaceFirst("(?<=\\p{Lu}{3})\\.\\d?$", "")
                .replaceAll("\\p{Lu}+", "A")
                .replaceAll("\\p{Ll}+", "a")
                .replaceAll("\\d+", "9");
        return shape.matches("A?a") ? shape + stem.length() : shape;
    }

    private boolean isCount() {
        return words.contains("count") || words.contains("counts");
    }

    private boolean isAbbreviated() {
        return BINOMIAL.matcher(stem).matches() || CODE.matcher(stem).matches();
    }

    private boolean isLedByGenus() {
        return !words.isEmpty() && isLatin(words.get(0));
    }

    private static boolean isLatin(String word) {
        return Vocabulary.GENERA.contains(word)
                || (Vocabulary.LATIN.matcher(word).matches()
                        && !Vocabulary.MEASUREMENTS.contains(word)
                        && !Vocabulary.CLIMATE.contains(word)
                        && !Vocabulary.CLIMATE_CODE.matcher(word).matches());
    }

    private boolean has(Set<String> vocabulary) {
        return words.stream().anyMatch(vocabulary::contains);
    }
}
