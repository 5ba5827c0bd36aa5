package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.BoundedSearch;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Discrepancy;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;

/**
 * Chooses the hyperparameters by the observations' marginal likelihood. The operator is linearised about a first analysis, since at
 * the background it can be flat, as GDD5 is where no month reaches 5 degrees. A weak log-normal prior about the first guess
 * keeps the choice sane when the observations are few.
 */
public final class MarginalLikelihood {
    /** The published scales, with a site as far from its cell as the cell from the background. */
    private static final Hyperparameters FIRST_SCALES = Hyperparameters.of(new Scales(400, 1, 1, 1, 1, 1));

    /** Few sites cannot tell a site's own variance from the map's. A low guess leaves it to the map, whose intervals are then wider. */
    private static final Hyperparameters FIRST_WITH_DISCREPANCY =
            new Hyperparameters(new Scales(400, 1, 1, 1, 1, 0.1), Optional.of(new Discrepancy(0.7, 0.07)));

    static final double PRIOR_SD = 1.5;
    private static final double[] LEAST = {20, 0.05, 0.05, 0.05, 0.1, 0.01, 0.01, 0.001};
    private static final double[] MOST = {10_000, 20, 1000, 1000, 100, 100, 30, 2};

    private final Hyperparameters first;
    private final ObservationOperator operator;
    private final ObservationOperator.Tangent tangent;

    public MarginalLikelihood(ObservationOperator published, boolean discrepancy, Monitor monitor) {
        first = discrepancy ? FIRST_WITH_DISCREPANCY : FIRST_SCALES;
        operator = published.with(first);
        var cost = new CostFunction(operator, first.scales());
        CostFunction.Point near = Minimiser.approach(cost, monitor);
        tangent = operator.linearised(cost.departures(near.control()), near.tangent());
    }

    public double logLikelihood(Hyperparameters given) {
        Cholesky factor = factor(given);
        double[] standard = factor.solveLower(tangent.misfits());
        return -(factor.logDeterminant() + Vectors.dot(standard, standard) + operator.size() * Math.log(2 * Math.PI))
                / 2;
    }

    public Hyperparameters choose(Monitor monitor) {
        double[] centre = logarithms(first.toArray());
        double[] least = logarithms(Arrays.copyOf(LEAST, centre.length));
        double[] most = logarithms(Arrays.copyOf(MOST, centre.length));
        ToDoubleFunction<double[]> loss = point -> {
            monitor.checkCancelled();
            return IntStream.range(0, point.length)
                            .mapToDouble(i -> Math.pow((point[i] - centre[i]) / PRIOR_SD, 2) / 2)
                            .sum()
                    - logLikelihood(at(point));
        };
        monitor.progress(0, "Choosing the length scales");
        // Scoring is several times as fast. The six scales keep the other search, so that saved workflows keep their
        // numbers.
        BoundedSearch.Result best = first.discrepancy().isPresent()
                ? new FisherScoring(point -> factors(at(point), monitor), tangent.misfits(), centre, PRIOR_SD)
                        .minimise(least, most)
                : new BoundedSearch(least, most, 1, 0.05, 500).minimise(loss, centre);
        if (!best.finished()) {
            monitor.raise(Finding.warning(
                    "scale-search",
                    "The search for the length scales stopped early, and keeps the best so far.",
                    "Check them with Scan Length Scales."));
        }
        return at(best.point());
    }

    /** The operator with the chosen spread, which a discrepancy's {@link LocalVariance} then adapts to each region. */
    ObservationOperator adapted(Hyperparameters chosen) {
        ObservationOperator own = operator.with(chosen);
        return chosen.discrepancy().isEmpty() || own.proxies.values() == 0
                ? own
                : own.with(LocalVariance.of(own, factor(chosen).inverse(), tangent.misfits()));
    }

    private Cholesky factor(Hyperparameters given) {
        ObservationOperator own = operator.with(given);
        return own.factor(own.rescaled(tangent, operator.spread), given.scales());
    }

    private InnovationCovariance factors(Hyperparameters given, Monitor monitor) {
        monitor.checkCancelled();
        ObservationOperator own = operator.with(given);
        return InnovationCovariance.of(own, own.rescaled(tangent, operator.spread), given.scales());
    }

    private static Hyperparameters at(double[] logarithms) {
        return Hyperparameters.of(Arrays.stream(logarithms).map(Math::exp).toArray());
    }

    private static double[] logarithms(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
