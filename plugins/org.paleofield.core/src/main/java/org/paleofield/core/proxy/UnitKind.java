package org.paleofield.core.proxy;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a unit measures, as far as that tells the amount of a taxon from other numbers. Every word of it must be known. */
public enum UnitKind {
    NONE,
    COUNT,
    /** Percentages or proportions. */
    SHARE,
    /** Counts in a volume, a mass or a time. */
    CONCENTRATION,
    PHYSICAL,
    /** It may be no unit at all, as in "Navicula [sp. 1]" or "Poaceae (over 37 um)". */
    UNKNOWN;

    private static final Pattern WORD = Pattern.compile("\\p{L}+|[%‰°#±]");
    private static final Pattern SIZE_CLASS = Pattern.compile(".*[<>≤≥].*|[\\d.]+ ?([-–] ?[\\d.]+ ?)?[μum]m");
    private static final Pattern COUNTS = Pattern.compile(
            "#|nisp|mni|no|ind|(count|number|grain|specimen|individual|valve|particle|sphere|cell|fragment)s?");
    private static final Pattern SHARES = Pattern.compile("%|pct|percent(age)?s?|(fraction|proportion)s?");
    private static final Pattern JOINS =
            Pattern.compile("per|of|the|x|raw|total|sum|pollen|land|tlp|relative|abundance|vs|above|below|dry|wet");
    private static final Pattern MEASURES =
            Pattern.compile("[‰°±]|[kcmμun]?m|[kmμunp]?g|[mμu]?l|[mμunp]?(mol|eq)|[mμu]?s"
                    + "|(kilo|centi|milli|micro|nano)?(met(er|re)|gram|lit(er|re)|mole|siemen|year)s?|square|cubic|cc|ha|ft|feet|inch(es)?"
                    + "|[km]?(a|yr?s?)|d|days?|months?|h|hours?|cal|calendar|bp|ad|ce|bce?|before|present"
                    + "|deg(rees?)?[cfknew]?|[cfknewo]|º[cf]?|celsius|kelvin|centigrade|fahrenheit|north|south|east|west|decimal|radians?"
                    + "|mil(le)?|permil(le)?|v?pdb|v?smow|pp[mbt]v?|psu|wt|dw|si|cps|[hk]?pa|m?bq|ntu|tablets?|unitless|dimensionless"
                    + "|m?[ab]sl|c?mbsf|mcd|m?we|sea|level");

    public static UnitKind of(String unit) {
        if (unit.isEmpty()) {
            return NONE;
        }
        String text = Normalizer.normalize(unit, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\b([ab])\\.s\\.l\\b", "$1sl")
                .replace("per cent", "%");
        List<String> words = WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(JOINS.asMatchPredicate().negate())
                .toList();
        long counts = words.stream().filter(COUNTS.asMatchPredicate()).count();
        long shares = words.stream().filter(SHARES.asMatchPredicate()).count();
        long measures = words.stream().filter(MEASURES.asMatchPredicate()).count();
        if (words.isEmpty()
                || counts + shares + measures < words.size()
                || SIZE_CLASS.matcher(text).matches()) {
            return UNKNOWN;
        }
        if (measures > 0) {
            return counts > 0 ? CONCENTRATION : PHYSICAL;
        }
        return shares > 0 ? SHARE : COUNT;
    }
}
