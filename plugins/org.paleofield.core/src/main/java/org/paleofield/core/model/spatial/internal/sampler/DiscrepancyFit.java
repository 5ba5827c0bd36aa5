package org.paleofield.core.model.spatial.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.math.BoundedSearch;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.model.spatial.internal.process.DiscrepancyPrior;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;

/**
 * The most probable discrepancy, with the errors' unknowns that go with it. The proxies say little about the range that sigma
 * cannot make up for, and each range needs a factorisation on the whole grid, so samplers hold it at this value.
 *
 * @param point the errors' unknowns and then the discrepancy's, as scores
 */
record DiscrepancyFit(FieldPrior prior, double[] point) {
    /** The largest score that the search tries. */
    private static final double REACH = 6;

    private static final int EVALUATIONS_PER_UNKNOWN = 25;

    /** Under the first of the prior's covariances. The likelihood is a function of the errors' parameters, by name. */
    static DiscrepancyFit of(
            FieldPrior start,
            List<Unknown> errors,
            Function<Map<String, Double>, QuadraticLikelihood> likelihood,
            boolean fitRange,
            Monitor monitor) {
        DiscrepancyPrior hyperprior = start.hyperprior;
        List<Unknown> unknowns = new ArrayList<>(errors);
        unknowns.addAll(hyperprior.unknowns);
        int sampled = unknowns.size();
        if (fitRange) {
            unknowns.add(hyperprior.range);
        }
        Function<Map<String, Double>, FieldPrior> prior = parameters -> start.with(hyperprior.at(
                parameters,
                fitRange
                        ? hyperprior
                                .usual()
                                .withRange(Objects.requireNonNull(parameters.get(
                                        hyperprior.range.quantity().name())))
                        : hyperprior.usual()));
        double[] centre = new double[unknowns.size()];
        double[] best = new BoundedSearch(
                        Vectors.filled(centre.length, -REACH),
                        Vectors.filled(centre.length, REACH),
                        0.6,
                        0.05,
                        EVALUATIONS_PER_UNKNOWN * centre.length)
                .minimise(
                        point -> {
                            monitor.checkCancelled();
                            Map<String, Double> parameters = Unknown.values(unknowns, point);
                            return -Unknown.logPrior(point)
                                    - start.weights.roughLogEvidence(prior.apply(parameters)
                                            .updated(0, likelihood.apply(parameters))
                                            .evidence());
                        },
                        centre)
                .point();
        return new DiscrepancyFit(prior.apply(Unknown.values(unknowns, best)), Arrays.copyOf(best, sampled));
    }
}
