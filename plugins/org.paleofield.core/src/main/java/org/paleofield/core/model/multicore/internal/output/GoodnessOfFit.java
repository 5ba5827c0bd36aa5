package org.paleofield.core.model.multicore.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * Finds the cores whose samples are further from what the responses expect at their reconstructed values than training
 * samples are at their known ones. Something other than the variable has then changed them, and may be read as the variable.
 */
public final class GoodnessOfFit {
    /** A sample fits poorly if it is further off than this share of the training samples. */
    private static final double QUANTILE = 0.95;
    /** A core is reported if {@link #POOR} of so many samples in a row fit poorly. */
    private static final int STRETCH = 10;
    /** Chance would seldom give half as many, but the quantile of a small training set is rough. */
    private static final int POOR = 7;

    private final Responses responses;
    private final double low;
    private final double high;
    private final double limit;

    private final List<String> poor = new ArrayList<>();

    public GoodnessOfFit(Group training, Responses responses) {
        this.responses = responses;
        low = training.modern().min();
        high = training.modern().max();
        limit = Sorting.quantile(
                training.observations().stream()
                        .mapToDouble(observation -> distance(observation.sample(), observation.base()))
                        .sorted()
                        .toArray(),
                QUANTILE);
    }

    /** The means of the variable are by level. */
    public void add(Group group, double[] means) {
        Chronology chronology = group.chronology();
        // By level, how many more of its samples fit poorly than well.
        int[] excess = new int[means.length];
        for (Group.Observation observation : group.fossil()) {
            excess[observation.level()] += distance(observation.sample(), means[observation.level()]) > limit ? 1 : -1;
        }
        for (int c = 0; c < chronology.cores(); c++) {
            int[] own = chronology.levelsOf(c);
            boolean found = false;
            for (int from = 0; from < own.length; from++) {
                found |= Arrays.stream(own, from, Math.min(own.length, from + STRETCH))
                                .filter(level -> excess[level] > 0)
                                .count()
                        >= POOR;
            }
            if (found) {
                double[] ages = Arrays.stream(own)
                        .filter(level -> excess[level] > 0)
                        .mapToDouble(level -> chronology.ages()[chronology.age(level)])
                        .toArray();

                poor.add(group.cores().get(c).name() + " (" + ages.length + " of " + own.length
                        + " samples, half of them before " + Text.number(Sorting.quantile(ages, 0.5)) + " BP)");
            }
        }
    }

    /**
     * The squared chord distance from the expected shares, over roughly its expectation: a taxon adds its share if it is
     * rare, and 1 / 4n if it is common, with n the effective count. That is not extrapolated, or it could excuse anything.
     */
    private double distance(Sample sample, double x) {
        double logTotal = responses.logTotal(sample.counted(), x);
        double overlap = 0;
        for (int k = 0; k < sample.present().length; k++) {
            double share = Math.exp(responses.logLambda(sample.present()[k], x) - logTotal);
            overlap += Math.sqrt(share * sample.abundances()[k] / Sample.TOTAL);
        }
        double total = Math.exp(responses.logTotal(sample.counted(), Math.max(low, Math.min(high, x))));
        double count = Sample.TOTAL * (total + 1) / (total + Sample.TOTAL);
        double expected = 0;
        for (int taxon : sample.counted()) {
            double share = Math.exp(responses.logLambda(taxon, x) - logTotal);
            expected += share / (1 + 4 * count * share);
        }
        return (2 - 2 * overlap) / expected;
    }

    public void report(Monitor monitor) {
        if (!poor.isEmpty()) {
            monitor.raise(
                    Finding.caveat(
                            "poor-fit",
                            "The responses fit parts of " + Text.list(poor)
                                    + " poorly, so errors there may exceed the intervals.",
                            "Migration, land use or another cause may be read as the variable: trust only what WA-PLS or the analogues show too."));
        }
    }
}
