package org.paleofield.io.table.internal.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a header says of an uncertainty: "2 sigma", "95 % CI", "lower 95", "q025".
 *
 * @param error whether it names an error or an interval
 * @param bound whether it is one end of a range
 * @param multiple how many standard deviations it states; NaN if none
 * @param percent the coverage or the quantile that it states; NaN if none
 * @param rest the words that say something else
 */
public record Spread(boolean error, boolean bound, double multiple, double percent, Extent extent, List<String> rest) {
    private static final Set<String> SIGMAS =
            Set.of("sigma", "sig", "σ", "sd", "sds", "se", "std", "stdev", "stderr", "standard");
    private static final Set<String> ERRORS = Set.of(
            "±", "e", "err", "error", "errors", "unc", "uncert", "uncertainty", "dev", "deviation", "deviations");
    private static final Set<String> INTERVALS =
            Set.of("ci", "cl", "conf", "confidence", "credible", "interval", "hpd");
    private static final Set<String> ENDS = Set.of(
            "min",
            "minimum",
            "lower",
            "low",
            "lo",
            "younger",
            "young",
            "youngest",
            "from",
            "minus",
            "max",
            "maximum",
            "upper",
            "high",
            "hi",
            "older",
            "old",
            "oldest",
            "to",
            "plus",
            "range",
            "bound",
            "limit");
    private static final Set<String> QUANTILES = Set.of("q", "quant", "quantile", "percentile");
    /** The half-width of a normal distribution's central interval, in standard deviations, by its coverage. */
    private static final Map<Double, Double> NORMAL = Map.ofEntries(
            Map.entry(50.0, 0.6744897501960817),
            Map.entry(68.0, 1.0),
            Map.entry(68.2, 1.0),
            Map.entry(68.3, 1.0),
            Map.entry(80.0, 1.2815515655446004),
            Map.entry(90.0, 1.6448536269514722),
            Map.entry(95.0, 1.959963984540054),
            Map.entry(95.4, 2.0),
            Map.entry(95.45, 2.0),
            Map.entry(99.0, 2.5758293035489004),
            Map.entry(99.7, 3.0));

    /** What one column of errors spans. */
    public enum Extent {
        /** One standard deviation, unless it says more. */
        ERROR,
        /** Half an interval, whose coverage must be stated. */
        HALF,
        WHOLE
    }

    public static Spread of(List<String> words) {
        boolean error = words.stream().anyMatch(w -> SIGMAS.contains(w) || ERRORS.contains(w) || INTERVALS.contains(w));
        boolean bound = words.stream().anyMatch(w -> ENDS.contains(w) || QUANTILES.contains(w));
        double multiple = Double.NaN;
        double percent = Double.NaN;
        List<String> rest = new ArrayList<>();
        int next = 0;
        while (next < words.size()) {
            String before = Words.at(words, next - 1);
            String word = words.get(next++);
            String after = Words.at(words, next);
            double number = word.equals("one") ? 1 : word.equals("two") ? 2 : Words.number(word);
            boolean percentSign = after.equals("%") || after.equals("percent");
            if (number > 0 && number <= 4 && (SIGMAS.contains(after) || after.equals("s"))) {
                multiple = number;
                error = true;
                next++;
            } else if (number >= 0 && QUANTILES.contains(before)) {
                // q025 and q975 are 2.5 and 97.5 per cent.
                percent = number < 1 ? 100 * number : word.matches("\\d{3}") ? number / 10 : number;
            } else if (number < 100 && (percentSign || ((error || bound) && NORMAL.containsKey(number)))) {
                percent = number;
                next += percentSign ? 1 : 0;
            } else if (!isOwn(word) && !(error && Set.of("half", "width").contains(word))) {
                rest.add(word);
            }
        }
        Extent extent = words.contains("width") && !words.contains("half")
                ? Extent.WHOLE
                : words.stream().anyMatch(INTERVALS::contains) ? Extent.HALF : Extent.ERROR;
        return new Spread(error, bound || (!error && percent > 0), multiple, percent, extent, List.copyOf(rest));
    }

    /** Whether the name is nothing but an error with its level, such as "2 sigma" or "CI95". */
    public static boolean isLevel(String name) {
        if (name.chars().noneMatch(Character::isDigit)) {
            return false;
        }
        Spread spread = of(Words.of(name));
        return spread.error()
                && !spread.bound()
                && spread.hasLevel()
                && spread.rest().isEmpty();
    }

    /** Takes the level from a remark on the column, if the header states none. */
    public Spread orLevelOf(String remark) {
        if (hasLevel() || remark.isEmpty()) {
            return this;
        }
        Spread other = of(Words.of(remark));
        return new Spread(error, bound, other.multiple, other.percent >= 50 ? other.percent : Double.NaN, extent, rest);
    }

    public boolean hasLevel() {
        return multiple > 0 || percent > 0;
    }

    /** How many standard deviations a column of errors holds; NaN if that is not known. */
    public double sigmas() {
        double half = multiple > 0
                ? multiple
                : percent > 0 ? NORMAL.getOrDefault(percent, Double.NaN) : extent == Extent.ERROR ? 1 : Double.NaN;
        return extent == Extent.WHOLE ? 2 * half : half;
    }

    /** How many standard deviations lie between this bound and another; NaN if they are no pair of a known level. */
    public double sigmasTo(Spread other) {
        if (multiple > 0) {
            return multiple == other.multiple ? 2 * multiple : Double.NaN;
        }
        double coverage = percent == other.percent
                ? percent
                : Math.abs(percent + other.percent - 100) < 1e-9
                        ? Math.rint(100 * Math.abs(percent - other.percent)) / 100
                        : Double.NaN;
        return 2 * NORMAL.getOrDefault(coverage, Double.NaN);
    }

    private static boolean isOwn(String word) {
        return SIGMAS.contains(word)
                || ERRORS.contains(word)
                || INTERVALS.contains(word)
                || ENDS.contains(word)
                || QUANTILES.contains(word);
    }
}
