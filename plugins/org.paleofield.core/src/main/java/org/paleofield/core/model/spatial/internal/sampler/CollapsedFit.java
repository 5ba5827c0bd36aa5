package org.paleofield.core.model.spatial.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.RoughLaplace;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.GaussianUpdate;
import org.paleofield.core.model.spatial.internal.process.ProcessState;
import org.paleofield.core.model.spatial.internal.process.SupportPosterior;

/**
 * For Gaussian data with unknowns theta: those of the errors, then those of the discrepancy. The field integrates out, but each
 * theta costs a factorisation. This fits the discrepancy's range, and a Laplace approximation of theta for each tau.
 */
public final class CollapsedFit {
    /** Or as many as there are unknowns, since heavy tails waste more proposals in more dimensions. */
    private static final double DEGREES_OF_FREEDOM = 4;
    /** The share of proposals of tau that ignore the approximation, in case it is wrong. */
    private static final double BLIND_SHARE = 0.1;

    private static final int OMEGA_ROUNDS = 3;
    private static final int IMPORTANCE_PROPOSALS = 250;
    private static final int WEIGHT_SWEEPS = 5;

    final GroupData data;
    final List<Unknown> unknowns;
    final FieldPrior prior;

    /** Roughly the omegas' posterior means, for which the proposals are made. */
    final double[] usualOmegas;

    /** By tau. */
    final List<StudentProposal> proposals;

    final double[] logSetProposal;

    public CollapsedFit(GroupData data, FieldPrior typical, Monitor monitor) {
        this.data = data;
        unknowns = Stream.concat(data.errors.unknowns.stream(), typical.hyperprior.unknowns.stream())
                .toList();
        boolean discrepancy = !typical.hyperprior.unknowns.isEmpty();
        var fit = new DiscrepancyFit(typical, new double[unknowns.size()]);
        if (discrepancy) {
            double[] omegas = omegas(data, unknowns, fit);
            fit = DiscrepancyFit.of(
                    typical,
                    data.errors.unknowns,
                    parameters -> data.values.likelihood(data.errors.errors(parameters), omegas),
                    data.settings.change().rangeKm().isEmpty(),
                    monitor);
        }
        prior = fit.prior();
        usualOmegas = omegas(data, unknowns, fit);
        RoughLaplace first = laplace(0, fit.point(), monitor);
        List<RoughLaplace> fits = prior.sets() == 1 && discrepancy
                ? List.of(first)
                : Parallel.map(prior.sets(), monitor, set -> laplace(set, first.mode(), monitor));
        proposals = fits.stream()
                .map(each -> new StudentProposal(
                        each.mode(), each.curvature(), Math.max(DEGREES_OF_FREEDOM, unknowns.size())))
                .toList();
        double largest = fits.stream().mapToDouble(RoughLaplace::logMass).max().orElseThrow();
        double total = fits.stream()
                .mapToDouble(each -> Math.exp(each.logMass() - largest))
                .sum();
        logSetProposal = fits.stream()
                .mapToDouble(each -> Math.log(
                        (1 - BLIND_SHARE) * Math.exp(each.logMass() - largest) / total + BLIND_SHARE / fits.size()))
                .toArray();
    }

    private static double[] omegas(GroupData data, List<Unknown> unknowns, DiscrepancyFit fit) {
        ErrorModel.Errors errors = data.errors.errors(Unknown.values(unknowns, fit.point()));
        double[] omegas = data.values.unitOmegas();
        for (int round = 0; data.values.heavyTails && round < OMEGA_ROUNDS; round++) {
            omegas = data.values.expectedOmegas(
                    errors,
                    SupportPosterior.of(fit.prior(), 0, data.values.likelihood(errors, omegas))
                            .mean());
        }
        return omegas;
    }

    /** The approximate posterior of the errors' unknowns, under the likeliest covariance and discrepancy. */
    StudentProposal ofErrors() {
        StudentProposal likeliest = proposals.get(Sorting.order(logSetProposal)[logSetProposal.length - 1]);
        int n = data.errors.unknowns.size();
        DMatrixRMaj root = Matrices.of(n, n, likeliest.precision().lower()::get);
        return new StudentProposal(
                Arrays.copyOf(likeliest.centre(), n),
                Cholesky.of(Matrices.timesTranspose(root, root)),
                DEGREES_OF_FREEDOM);
    }

    /**
     * Draws of theta, tau and w by importance sampling, at a fraction of the cost of a whole run; empty if the proposals are too
     * poor for that. Not for heavy tails.
     */
    public Optional<List<ParameterDraw>> resample(int count, RandomStream random, Monitor monitor) {
        List<ParameterDraw> proposed = new ArrayList<>();
        double[] logWeights = Vectors.filled(IMPORTANCE_PROPOSALS, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < logWeights.length; i++) {
            monitor.checkCancelled();
            int set = random.categorical(logSetProposal);
            double[] theta = proposals.get(set).draw(random);
            if (Unknown.logPrior(theta) > Double.NEGATIVE_INFINITY) {
                Point point = at(set, theta, usualOmegas);
                double[] weights = prior.weights.draw(random);
                for (int sweep = 0; sweep < WEIGHT_SWEEPS; sweep++) {
                    weights = prior.weights.update(weights, point.update.evidence(), random);
                }
                logWeights[proposed.size()] = Unknown.logPrior(theta)
                        + prior.weights.roughLogEvidence(point.update.evidence())
                        - logSetProposal[set]
                        - proposals.get(set).logDensity(theta);
                proposed.add(new ParameterDraw(
                        point.errors.parameters(),
                        point.prior.discrepancy.correlation(),
                        new ProcessState(set, weights)));
            }
        }
        return ParameterDraw.areEnough(logWeights)
                ? Optional.of(Stream.generate(() -> proposed.get(random.categorical(logWeights)))
                        .limit(count)
                        .toList())
                : Optional.empty();
    }

    private RoughLaplace laplace(int set, double[] start, Monitor monitor) {
        ToDoubleFunction<double[]> logDensity = logDensity(set, monitor);
        return start.length == 0
                ? new RoughLaplace(start, Cholesky.of(new DMatrixRMaj(0, 0)), logDensity.applyAsDouble(start))
                : RoughLaplace.of(logDensity, start);
    }

    /** Of theta under one covariance, with the weights roughly integrated out. */
    ToDoubleFunction<double[]> logDensity(int set, Monitor monitor) {
        return theta -> {
            monitor.checkCancelled();
            return Unknown.logPrior(theta)
                    + prior.weights.roughLogEvidence(
                            at(set, theta, usualOmegas).update.evidence());
        };
    }

    Point at(int set, double[] theta, double[] omegas) {
        Map<String, Double> parameters = Unknown.values(unknowns, theta);
        FieldPrior given = prior.with(parameters);
        ErrorModel.Errors errors = data.errors.errors(parameters);
        return new Point(theta, given, errors, given.updated(set, data.values.likelihood(errors, omegas)));
    }

    /** Theta, with all that follows from it. */
    record Point(double[] theta, FieldPrior prior, ErrorModel.Errors errors, GaussianUpdate update) {}
}
