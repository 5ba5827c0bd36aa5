package org.paleofield.core.internal.validation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;

/**
 * Answers {@link Check#COVERAGE} and {@link Check#SKILL}. A check fails if, in one of its cases, the shortfall is both
 * large enough to matter and beyond chance. The cases share the false-alarm rate equally (Bonferroni's rule).
 */
public final class ValidationChecks {
    /** How often each check fails a model that is right. */
    public static final double FALSE_ALARMS = 0.01;

    public static final double NOMINAL_COVERAGE = 0.9;

    /** The code of a note that a check could not be made. It answers no check, which therefore counts as not run. */
    public static final String TOO_FEW = "too-few-to-check";

    private static final double LEAST_COVERAGE = 0.85;

    /** The largest ratio of a model's score to its rival's that still counts as a tie. */
    private static final double TIE = 1.05;

    /**
     * How often the 90 % intervals held.
     *
     * @param subject such as "mtwa"
     * @param chance of so low a share if the intervals are right, or NaN if unknown; asked only if the share is low
     */
    public record Coverage(String subject, double share, boolean testable, DoubleSupplier chance) {
        /** The mean is of 1 for each value that was covered, and 0 for the others. */
        public static Coverage of(String subject, GroupedMean covered) {
            double chance = covered.chanceBelow(NOMINAL_COVERAGE);
            return new Coverage(subject, covered.mean(), !Double.isNaN(chance), () -> chance);
        }

        private String words() {
            return Text.percent(share) + " (" + subject + ")";
        }
    }

    /**
     * A model's mean score beside a rival's, on the same data. Lower is better.
     *
     * @param subject such as "CRPS of mtwa"
     * @param rival such as "inverse distance"
     * @param chance of so large an excess if the two are equally good
     */
    public record Skill(
            String subject, String rival, double score, double rivalScore, boolean testable, DoubleSupplier chance) {
        /** The excess is the mean of the model's scores minus the rival's. */
        public static Skill of(String subject, String rival, double rivalScore, GroupedMean excess) {
            double chance = excess.chanceAboveZero();
            return new Skill(
                    subject, rival, rivalScore + excess.mean(), rivalScore, !Double.isNaN(chance), () -> chance);
        }

        private String words() {
            return subject + " " + Text.number(score) + " against " + Text.number(rivalScore) + " for " + rival;
        }
    }

    private ValidationChecks() {}

    /** The data are named as in "withheld values". */
    public static Finding coverage(String data, List<Coverage> cases) {
        if (cases.isEmpty()) {
            return Check.COVERAGE.doesNotApply("These forecasts are not of values, so they have no intervals.");
        }
        List<Coverage> tested = cases.stream().filter(Coverage::testable).toList();
        Function<List<Coverage>, String> found = some -> "Of the " + data + ", the 90 % intervals cover "
                + Text.list(some.stream().map(Coverage::words).toList());
        if (tested.isEmpty()) {
            return tooFew(found.apply(cases));
        }
        List<Coverage> low =
                tested.stream().filter(each -> each.share < LEAST_COVERAGE).toList();
        List<Coverage> failed =
                low.stream().filter(each -> isRare(each.chance, tested)).toList();
        return failed.isEmpty()
                ? Check.COVERAGE.passed(
                        found.apply(tested) + (low.isEmpty() ? "." : ". Chance can explain the shortfall."))
                : Check.COVERAGE.failed(
                        found.apply(failed) + ", so they are too narrow.",
                        "Do not quote the intervals. Check the stated errors, and let the model infer extra or shared ones.");
    }

    /** The data are named as in "withheld values". */
    public static Finding skill(String data, List<Skill> cases) {
        if (cases.isEmpty()) {
            return Check.SKILL.doesNotApply("There is no baseline or prior with a proper score to compare with.");
        }
        List<Skill> tested = cases.stream().filter(Skill::testable).toList();
        Function<List<Skill>, String> found =
                some -> Text.list(some.stream().map(Skill::words).toList());
        if (tested.isEmpty()) {
            return tooFew("On the " + data + ": " + found.apply(closest(cases)));
        }
        List<Skill> failed = tested.stream()
                .filter(each -> each.score - each.rivalScore > (TIE - 1) * Math.abs(each.rivalScore))
                .filter(each -> isRare(each.chance, tested))
                .toList();
        return failed.isEmpty()
                ? Check.SKILL.passed("No simple forecast clearly beats the model on the " + data + ": "
                        + found.apply(closest(tested)) + ".")
                : Check.SKILL.failed(
                        "A simple forecast predicts the " + data + " better than the model: "
                                + found.apply(closest(failed)) + ".",
                        "Do not rely on the result's detail. Check the proxies' calibration and errors, and the prior.");
    }

    /** Of each subject, the case with the best rival. */
    private static List<Skill> closest(List<Skill> cases) {
        Map<String, Skill> closest = new LinkedHashMap<>();
        cases.forEach(each -> closest.merge(each.subject, each, (a, b) -> b.rivalScore < a.rivalScore ? b : a));
        return List.copyOf(closest.values());
    }

    private static boolean isRare(DoubleSupplier chance, List<?> cases) {
        return chance.getAsDouble() < FALSE_ALARMS / cases.size();
    }

    private static Finding tooFew(String found) {
        return Finding.note(TOO_FEW, found + ". Too few of them are independent to tell that from chance.");
    }
}
