package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.BoundedSearch;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;

/**
 * Chooses the scales by the observations' marginal likelihood. The operator is linearised about a first analysis, since at
 * the background it can be flat, as GDD5 is where no month reaches 5 degrees. A weak log-normal prior about the first guess
 * keeps the choice sane when the observations are few.
 */
public final class MarginalLikelihood {
    /** The published scales, with a site as far from its cell as the cell from the background. */
    private static final Scales FIRST_GUESS = new Scales(400, 1, 1, 1, 1, 1);

    private static final double PRIOR_SD = 1.5;
    private static final double[] LEAST = {20, 0.05, 0.05, 0.05, 0.1, 0.01};
    private static final double[] MOST = {10_000, 20, 1000, 1000, 100, 100};

    private final ObservationOperator operator;
    private final ObservationOperator.Tangent tangent;

    public MarginalLikelihood(ObservationOperator operator, Monitor monitor) {
        this.operator = operator;
        var cost = new CostFunction(operator, FIRST_GUESS);
        CostFunction.Point first = Minimiser.approach(cost, monitor);
        double[] innovations = operator.observe(first.tangent(), cost.departures(first.control()));
        Vectors.addScaled(innovations, 1, first.tangent().misfits());
        tangent = new ObservationOperator.Tangent(innovations, first.tangent().slopes());
    }

    public double logLikelihood(Scales scales) {
        Cholesky factor = operator.factor(tangent, scales);
        double[] standard = factor.solveLower(tangent.misfits());
        return -(factor.logDeterminant() + Vectors.dot(standard, standard) + operator.size() * Math.log(2 * Math.PI))
                / 2;
    }

    public Scales choose(Monitor monitor) {
        double[] centre = logarithms(FIRST_GUESS.toArray());
        monitor.progress(0, "Choosing the length scales");
        BoundedSearch.Result best = new BoundedSearch(logarithms(LEAST), logarithms(MOST), 1, 0.05, 500)
                .minimise(
                        point -> {
                            monitor.checkCancelled();
                            return IntStream.range(0, point.length)
                                            .mapToDouble(i -> Math.pow((point[i] - centre[i]) / PRIOR_SD, 2) / 2)
                                            .sum()
                                    - logLikelihood(scales(point));
                        },
                        centre);
        if (!best.finished()) {
            monitor.raise(Finding.warning(
                    "scale-search",
                    "The search for the length scales stopped early, and keeps the best so far.",
                    "Check them with Scan Length Scales."));
        }
        return scales(best.point());
    }

    private static Scales scales(double[] logarithms) {
        return Scales.of(Arrays.stream(logarithms).map(Math::exp).toArray());
    }

    private static double[] logarithms(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
