package org.paleofield.core.internal.check;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Sorting;

/**
 * Judges data by how far they lie from what a model expects without them. A model supplies the misfits; the limit is
 * Bonferroni's, so that sound data fail each check in at most {@value #FALSE_ALARMS} of runs, however many misfits there are and
 * however they are correlated.
 */
public final class ResidualChecks {
    public static final double FALSE_ALARMS = 0.005;

    /** An outlier bends the result if it moves some value by this many posterior standard deviations. */
    private static final double BENDS = 0.5;

    /** The median size of a standard normal variable. */
    private static final double NORMAL_MEDIAN = 0.6745;

    /** Fewer misfits cannot tell errors that are all understated from one wild value. */
    private static final int ENOUGH_FOR_A_SCALE = 10;

    private ResidualChecks() {}

    /**
     * A difference that is normal about zero if the model holds.
     *
     * @param name what differs, such as "mtwa in row 12 (Lake Example)" or "the mtco proxies of the north-west"
     * @param difference the data less what was expected
     * @param sd of the difference, with the data's error
     */
    public record Misfit(String name, double difference, double sd, String unit) {
        double size() {
            return Math.abs(difference) / sd;
        }

        String describe() {
            return name + " (" + (Text.number(Math.abs(difference)) + " " + Units.label(unit)).strip()
                    + (difference > 0 ? " above, " : " below, ") + Text.number(size()) + " standard deviations)";
        }
    }

    /**
     * A datum against the forecast from all the others.
     *
     * @param influence the most that leaving it out moves a reconstructed value, in that value's posterior standard deviations
     */
    public record Residual(Misfit misfit, double influence) {}

    /**
     * The answer to {@link Check#OUTLIERS}. An outlier that the model has discounted, as heavy tails do, is still named, but as
     * a warning. Errors that are too small throughout are not outliers, so the limit grows with the typical misfit.
     */
    public static Finding outliers(List<Residual> residuals) {
        if (residuals.isEmpty()) {
            return Check.OUTLIERS.doesNotApply("No value can be compared with others.");
        }
        double[] sizes =
                residuals.stream().mapToDouble(each -> each.misfit().size()).toArray();
        double scale = sizes.length < ENOUGH_FOR_A_SCALE ? 1 : Math.max(1, Sorting.median(sizes) / NORMAL_MEDIAN);
        double limit = scale * limit(sizes.length);
        List<Residual> wild = residuals.stream()
                .filter(each -> each.misfit().size() > limit)
                .sorted(Comparator.comparingDouble(each -> -each.misfit().size()))
                .toList();
        if (wild.isEmpty()) {
            return Check.OUTLIERS.passed("None of the " + sizes.length + " values lies more than " + Text.number(limit)
                    + " standard deviations from what the others predict.");
        }
        List<Residual> bending =
                wild.stream().filter(each -> each.influence() > BENDS).toList();
        String remedy = "Look for a typing error, a wrong place or a wrong age, and correct or remove the row.";
        return bending.isEmpty()
                ? Finding.warning(
                        Check.OUTLIERS.code(),
                        "Some values lie far from what the others predict, but hardly move the result: " + names(wild)
                                + ".",
                        remedy)
                : Check.OUTLIERS.failed(
                        "Some values lie far from what the others predict, and "
                                + (bending.size() < wild.size() ? bending.size() + " of them " : "")
                                + "bend the result: " + names(wild) + ".",
                        remedy);
    }

    /**
     * The answer to {@link Check#PRIOR_CONFLICT}.
     *
     * @param groups the mean misfit to the prior of all proxies of a variable, and of those of each region or period. Its sd
     *     holds the prior's spread and the errors that the proxies share, and nothing that was fitted to this very misfit
     */
    public static Finding priorConflict(List<Misfit> groups) {
        if (groups.isEmpty()) {
            return Check.PRIOR_CONFLICT.doesNotApply("There is no prior to compare the proxies with.");
        }
        double limit = limit(groups.size());
        List<String> conflicts = groups.stream()
                .filter(group -> group.size() > limit)
                .sorted(Comparator.comparingDouble(group -> -group.size()))
                .map(Misfit::describe)
                .toList();
        return conflicts.isEmpty()
                ? Check.PRIOR_CONFLICT.passed("The proxies lie within " + Text.number(limit)
                        + " standard deviations of the prior, in each of "
                        + Text.count(groups.size(), "comparison", "comparisons") + ".")
                : Check.PRIOR_CONFLICT.failed(
                        "The proxies contradict the prior, so at least one of them is wrong: " + Text.list(conflicts)
                                + ".",
                        "Check that both are of the same period, season and unit, and both values or both anomalies.");
    }

    /** The size, in standard deviations, that any of so many normal misfits exceeds with the chance {@link #FALSE_ALARMS}. */
    public static double limit(int count) {
        return NormalDistribution.of(0, 1).inverseSurvivalProbability(FALSE_ALARMS / (2 * count));
    }

    private static String names(List<Residual> residuals) {
        return Text.list(
                residuals.stream().map(each -> each.misfit().describe()).toList());
    }
}
