package org.paleofield.core.model.spatial.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.MemberWeights;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.posterior.Quantity;

/** The process stage, as the prior and the updates of the weights w on the K members: equal, lambda, or all on member z. */
public record ProcessWeights(ProcessStage stage, int members) {
    private static final double CONCENTRATION = 0.5;
    private static final int PAIRS_PER_MEMBER = 3;
    private static final int ROUGH_DRAWS = 100;
    private static final int CANDIDATES = 30;

    public double[] draw(RandomStream random) {
        return switch (stage) {
            case GAUSSIAN -> Vectors.filled(members, 1.0 / members);
            case REGRESSION -> normalisedSquares(random.normals(members));
            case KERNEL -> only(random.index(members));
        };
    }

    /** The prior covariance of M' w is this times M' M. */
    public double variance() {
        return switch (stage) {
            case GAUSSIAN -> 0;
            case REGRESSION -> 1 / (members * (members * CONCENTRATION + 1));
            case KERNEL -> 1.0 / members;
        };
    }

    /** What a move of the other parameters must compare. It sums over z, so {@link #update} has to follow such a move. */
    public double logEvidence(WeightLikelihood evidence, double[] weights) {
        return stage == ProcessStage.KERNEL ? logMeanExp(evidence.byMember()) : evidence.at(weights);
    }

    /** The evidence with w integrated out, for lambda by a few fixed draws: good enough to build a proposal. */
    public double roughLogEvidence(WeightLikelihood evidence) {
        RandomStream random = RandomStream.of(0);
        return logMeanExp(IntStream.range(0, stage == ProcessStage.REGRESSION ? ROUGH_DRAWS : 1)
                .mapToDouble(i -> logEvidence(evidence, draw(random)))
                .toArray());
    }

    /**
     * The present weights, and for lambda some draws from the prior. A move of the other parameters that compares the mean
     * evidence of these, and then takes one of them in proportion to its own, is exact, and nearly as free as if lambda were integrated out.
     */
    public List<double[]> candidates(double[] present, RandomStream random) {
        List<double[]> candidates = new ArrayList<>(List.of(present));
        while (stage == ProcessStage.REGRESSION && candidates.size() < CANDIDATES) {
            candidates.add(draw(random));
        }
        return candidates;
    }

    /** Of each candidate. */
    public double[] logEvidences(WeightLikelihood evidence, List<double[]> candidates) {
        double[] logs = new double[candidates.size()];
        Arrays.setAll(logs, i -> logEvidence(evidence, candidates.get(i)));
        return logs;
    }

    /** A reversible update given the evidence. For z, with omega integrated out, it is an exact draw. */
    public double[] update(double[] weights, WeightLikelihood evidence, RandomStream random) {
        return switch (stage) {
            case GAUSSIAN -> weights;
            case REGRESSION -> exchange(weights.clone(), evidence, random);
            case KERNEL -> only(random.categorical(evidence.byMember()));
        };
    }

    public List<Quantity> quantities(List<String> names, String suffix) {
        Axis axis = Axis.labelled(Axis.MEMBER, names);
        Quantity weight = Quantity.parameter("member_weight" + suffix, "1", "Weight of each ensemble member", axis);
        return switch (stage) {
            case GAUSSIAN -> List.of();
            case REGRESSION -> List.of(weight);
            case KERNEL ->
                List.of(
                        weight,
                        Quantity.parameter(
                                        "member_chosen" + suffix,
                                        "1",
                                        "Whether the field is centred on each member (z)",
                                        axis)
                                .withPointMass(true));
        };
    }

    /** The values of the {@link #quantities}; omega is drawn given z. */
    public double[] report(double[] weights, RandomStream random) {
        return switch (stage) {
            case GAUSSIAN -> new double[0];
            case REGRESSION -> weights;
            case KERNEL ->
                Vectors.concat(
                        random.dirichlet(Arrays.stream(weights)
                                .map(w -> w + CONCENTRATION)
                                .toArray()),
                        weights);
        };
    }

    /** Shares the weight of random pairs anew. */
    private double[] exchange(double[] weights, WeightLikelihood evidence, RandomStream random) {
        DMatrixRMaj a = evidence.quadratic();
        for (int pair = 0; pair < PAIRS_PER_MEMBER * members; pair++) {
            int i = random.index(members);
            int j = (i + 1 + random.index(members - 1)) % members;
            double slope = evidence.linear()[i]
                    - evidence.linear()[j]
                    - Vectors.dot(a.data, i * members, weights, 0, members)
                    + Vectors.dot(a.data, j * members, weights, 0, members);
            double curvature = a.get(i, i) + a.get(j, j) - 2 * a.get(i, j);
            MemberWeights.exchange(weights, i, j, slope, curvature, random);
        }
        return weights;
    }

    /** Of standard normal numbers, that is Dirichlet(1/2). */
    private static double[] normalisedSquares(double[] normals) {
        double sum = Vectors.dot(normals, normals);
        Arrays.setAll(normals, k -> normals[k] * normals[k] / sum);
        return normals;
    }

    private double[] only(int member) {
        double[] weights = new double[members];
        weights[member] = 1;
        return weights;
    }

    public static double logMeanExp(double[] values) {
        double largest = Arrays.stream(values).max().orElseThrow();
        return largest
                + Math.log(Arrays.stream(values)
                        .map(value -> Math.exp(value - largest))
                        .average()
                        .orElseThrow());
    }
}
