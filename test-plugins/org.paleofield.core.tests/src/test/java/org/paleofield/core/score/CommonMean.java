package org.paleofield.core.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;

/** A model with closed forms: every value is N(mean, sd^2), and the mean is N(0, 9). Refits of one datum fail. */
record CommonMean(List<Datum> data) implements Problem {
    static final double PRIOR_SD = 3;
    private static final int DRAWS = 8000;

    Posterior solve() {
        return solveWithout(new BitSet(), 5, Monitor.silent());
    }

    /** The mean and variance of the common mean, given the data that are not withheld. */
    double[] exact(BitSet withheld) {
        double precision = 1 / (PRIOR_SD * PRIOR_SD);
        double sum = 0;
        for (int i = withheld.nextClearBit(0); i < data.size(); i = withheld.nextClearBit(i + 1)) {
            precision += Math.pow(data.get(i).sd(), -2);
            sum += data.get(i).value() * Math.pow(data.get(i).sd(), -2);
        }
        return new double[] {sum / precision, 1 / precision};
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        double[] exact = exact(withheld);
        RandomStream random = RandomStream.of(seed);
        List<float[]> rows = IntStream.range(0, DRAWS)
                .mapToObj(d -> new float[] {(float) (exact[0] + Math.sqrt(exact[1]) * random.normal())})
                .toList();
        return Posterior.of(
                        "Common mean", Draws.wrap(Layout.of(List.of(Quantity.series("mat", "degC"))), 4, rows), monitor)
                .withConvergence(new Convergence(data.size() - withheld.cardinality() > 1, ""))
                .withProblem(this);
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        double sd = data.get(datum).sd();
        return new Forecast.Values(
                Arrays.stream(fit.draws().of(0))
                        .map(x -> x + sd * random.normal())
                        .toArray(),
                Arrays.stream(random.normals(DRAWS))
                        .map(z -> z * Math.hypot(PRIOR_SD, sd))
                        .toArray());
    }

    @Override
    public Optional<double[]> logLikelihood(Posterior fit, BitSet withheld) {
        return Optional.of(Arrays.stream(fit.draws().of(0))
                .map(x -> withheld.stream()
                        .mapToObj(data::get)
                        .mapToDouble(datum -> -Math.pow((datum.value() - x) / datum.sd(), 2) / 2)
                        .sum())
                .toArray());
    }

    @Override
    public Parts toParts() {
        return Parts.of("common-mean", 1);
    }
}
