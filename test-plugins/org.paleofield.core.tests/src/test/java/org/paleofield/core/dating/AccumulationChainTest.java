package org.paleofield.core.dating;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.paleofield.core.RandomStream;
import org.paleofield.core.dating.internal.AccumulationModel;
import org.paleofield.core.dating.internal.AccumulationPrior;
import org.paleofield.core.dating.internal.AccumulationPrior.Scale;
import org.paleofield.core.dating.internal.DateLikelihood;
import org.paleofield.core.dating.internal.Sections;
import org.paleofield.core.mcmc.Chain;

/** Simulation-based calibration on six sections and a hiatus, with a wiggly curve, outliers and a strong memory. */
class AccumulationChainTest {
    private static final double[] DATED = {4, 15, 15, 38, 57};
    private static final double OUTLIERS = 0.15;
    private static final Sections SECTIONS = Sections.of(0, 60, 10, new double[] {30});
    private static final AccumulationPrior PRIOR = new AccumulationPrior(
            new Scale(20, 0.5), new Scale(1.5, 0.75), 3, 3, 1, new double[] {0, 0, 0, 400, 0, 0, 0}, -80);

    @Test
    void theTruthRanksUniformlyAmongTheDraws() {
        var ranks = new org.paleofield.core.Calibration();
        for (int replicate = 0; replicate < 400; replicate++) {
            RandomStream random = RandomStream.of(replicate);
            double[] truth = truth(random);
            List<DateLikelihood> dates = dates(truth, random);
            Chain chain = new AccumulationModel(
                            SECTIONS, PRIOR, dates, dates.get(0).date().age())
                    .start(0, random);
            IntStream.range(0, 30).forEach(i -> chain.warmUp(i, 30));
            List<double[]> draws = new ArrayList<>();
            while (draws.size() < 19) {
                IntStream.range(0, 5).forEach(i -> chain.step());
                draws.add(chain.state());
            }
            List<ToDoubleFunction<double[]>> statistics = new ArrayList<>();
            IntStream.range(0, truth.length).forEach(value -> statistics.add(draw -> draw[value]));
            IntStream.range(0, 7).forEach(layer -> statistics.add(draw -> draw[layer + 1] - draw[layer]));
            statistics.add(draw -> dates.stream()
                    .mapToDouble(date -> date.logDensity(age(draw, date.date().depth()), 0))
                    .sum());
            for (int s = 0; s < statistics.size(); s++) {
                ranks.add(
                        "statistic " + s,
                        statistics.get(s).applyAsDouble(truth),
                        draws.stream().mapToDouble(statistics.get(s)).toArray());
            }
        }
        assertThat(ranks.failures()).isEmpty();
    }

    /** The paper's recursion, written out anew: eight ages, and then the mean, the shape and the memory. */
    private static double[] truth(RandomStream random) {
        double mean = PRIOR.mean().draw(random);
        double shape = PRIOR.shape().draw(random);
        double memory = PRIOR.drawMemory(random);
        double[] rates = new double[7];
        for (int j = 6; j >= 0; j--) {
            double own = random.gamma(shape) * mean / shape;
            rates[j] = j == 6 || j == 2 ? own : memory * rates[Math.min(6, j + 1)] + (1 - memory) * own;
        }
        double[] truth = Arrays.copyOf(new double[] {5000 + 1000 * random.normal()}, 11);
        for (int j = 0; j < 7; j++) {
            truth[j + 1] = truth[j] + (j == 3 ? -400 * Math.log(random.uniform()) : 10 * rates[j]);
        }
        truth[8] = mean;
        truth[9] = shape;
        truth[10] = memory;
        return truth;
    }

    private static double age(double[] draw, double depth) {
        int edge = (int) (depth / 10) + (depth > 30 ? 1 : 0);
        return draw[edge] + depth % 10 / 10 * (draw[edge + 1] - draw[edge]);
    }

    /** The top's flat prior cannot be drawn from, so its normal one is given as a date. */
    private static List<DateLikelihood> dates(double[] truth, RandomStream random) {
        List<DateLikelihood> dates = new ArrayList<>();
        for (double depth : DATED) {
            double age = age(truth, depth);
            double z = random.uniform() < OUTLIERS ? 10 * student(3, random) : student(6, random);
            double measured = KnownCore.WIGGLY.mean(age) + z * Math.hypot(40, KnownCore.WIGGLY.sd(age));
            dates.add(new DateLikelihood(LabDate.of("", "", depth, measured, 40, KnownCore.WIGGLY), OUTLIERS, false));
        }
        dates.add(0, new DateLikelihood(LabDate.of("", "", 0, 5000, 1000, CalibrationCurve.CALENDAR), 0, true));
        return dates;
    }

    private static double student(int freedom, RandomStream random) {
        return random.normal() / Math.sqrt(2 * random.gamma(freedom / 2.0) / freedom);
    }
}
