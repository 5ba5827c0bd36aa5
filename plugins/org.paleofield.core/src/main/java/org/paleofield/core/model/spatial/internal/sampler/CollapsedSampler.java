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
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.GaussianUpdate;
import org.paleofield.core.model.spatial.internal.process.ProcessState;
import org.paleofield.core.model.spatial.internal.process.SupportPosterior;

/**
 * For Gaussian data with unknowns theta: those of the errors, then those of the discrepancy. The field integrates out, but each theta costs a factorisation, so theta and
 * tau are proposed together and independently of the state, from a Laplace approximation for each tau. Where a
 * factorisation costs far more than a draw of the field, which needs the larger effective sample, they move less often.
 */
public final class CollapsedSampler implements GroupSampler {
    /** Or as many as there are unknowns, since heavy tails waste more proposals in more dimensions. */
    private static final double DEGREES_OF_FREEDOM = 4;
    /** The share of proposals of tau that ignore the approximation, in case it is wrong. */
    private static final double BLIND_SHARE = 0.1;

    private static final double WALK_SHARE = 0.2;

    /** How often one unknown is proposed from its prior, which frees a chain from a tail that the approximation misses. */
    private static final double PRIOR_SHARE = 0.15;

    /** Theta and tau wait one iteration for every so many values of a variable that have data. */
    private static final int VALUES_PER_WAIT = 200;

    /** 4,000 draws then still hold 800 proposals, and theta needs an effective sample of 100. */
    private static final int LONGEST_WAIT = 5;

    /** With a discrepancy, a proposal always costs several draws of the field. */
    private static final int DISCREPANCY_WAIT = 2;

    private static final int OMEGA_ROUNDS = 3;
    private static final int IMPORTANCE_PROPOSALS = 250;
    private static final int WEIGHT_SWEEPS = 5;

    private final GroupData data;
    private final List<Unknown> unknowns;
    private final FieldPrior prior;

    /** Roughly the omegas' posterior means, for which the proposals are made. */
    private final double[] usualOmegas;

    private final List<StudentProposal> proposals;
    private final double[] logSetProposal;
    private final int wait;

    public CollapsedSampler(GroupData data, FieldPrior typical, Monitor monitor) {
        this.data = data;
        unknowns = Stream.concat(data.errors.unknowns.stream(), typical.hyperprior.unknowns.stream())
                .toList();
        boolean discrepancy = !typical.hyperprior.unknowns.isEmpty();
        int values = data.support.byVariable.stream()
                .mapToInt(own -> own.length)
                .max()
                .orElse(0);
        wait = Math.max(
                discrepancy && !data.values.heavyTails ? DISCREPANCY_WAIT : 1,
                Math.min(LONGEST_WAIT, values / VALUES_PER_WAIT));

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

    @Override
    public FieldPrior prior() {
        return prior;
    }

    @Override
    public GroupChain start(RandomStream random) {
        return new Run(random);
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
        ToDoubleFunction<double[]> logDensity = theta -> {
            monitor.checkCancelled();
            return Unknown.logPrior(theta)
                    + prior.weights.roughLogEvidence(
                            at(set, theta, usualOmegas).update.evidence());
        };
        return start.length == 0
                ? new RoughLaplace(start, Cholesky.of(new DMatrixRMaj(0, 0)), logDensity.applyAsDouble(start))
                : RoughLaplace.of(logDensity, start);
    }

    private Point at(int set, double[] theta, double[] omegas) {
        Map<String, Double> parameters = Unknown.values(unknowns, theta);
        FieldPrior given = prior.with(parameters);
        ErrorModel.Errors errors = data.errors.errors(parameters);
        return new Point(theta, given, errors, given.updated(set, data.values.likelihood(errors, omegas)));
    }

    /** Theta, with all that follows from it. */
    private record Point(double[] theta, FieldPrior prior, ErrorModel.Errors errors, GaussianUpdate update) {}

    private final class Run implements GroupChain {
        private final RandomStream random;
        private ProcessState state;
        private double[] omegas = usualOmegas;
        private Point point;
        private long iteration;

        Run(RandomStream random) {
            this.random = random;
            state = prior.drawState(random);
            point = at(
                    state.set(),
                    proposals.get(state.set()).walk(proposals.get(state.set()).centre(), random),
                    omegas);
        }

        @Override
        public void step() {
            boolean due = iteration++ % wait == 0;
            if (due) {
                moveSetAndTheta();
            }
            state = new ProcessState(
                    state.set(), prior.weights.update(state.weights(), point.update.evidence(), random));
            if (due && data.values.heavyTails) {
                omegas = data.values.drawOmegas(point.errors, point.prior.x(drawField()), random);
                point = at(state.set(), point.theta, omegas);
            }
        }

        private void moveSetAndTheta() {
            int set = random.categorical(logSetProposal);
            double[] proposed = proposals.get(set).draw(random);
            offer(set, proposed, logProposal(state.set(), point.theta) - logProposal(set, proposed));
            double choice = random.uniform();
            if (choice < WALK_SHARE) {
                offer(state.set(), proposals.get(state.set()).walk(point.theta, random), 0);
            } else if (choice < WALK_SHARE + PRIOR_SHARE && proposed.length > 0) {
                double[] one = point.theta.clone();
                one[random.index(one.length)] = random.normal();
                offer(state.set(), one, Unknown.logPrior(point.theta) - Unknown.logPrior(one));
            }
        }

        private double logProposal(int set, double[] theta) {
            return logSetProposal[set] + proposals.get(set).logDensity(theta);
        }

        private void offer(int set, double[] proposed, double logProposalRatio) {
            double logPriorRatio = Unknown.logPrior(proposed) - Unknown.logPrior(point.theta);
            if (logPriorRatio == Double.NEGATIVE_INFINITY) {
                return;
            }
            Point candidate = at(set, proposed, omegas);
            if (random.accepts(logProposalRatio
                    + logPriorRatio
                    + prior.weights.logEvidence(candidate.update.evidence(), state.weights())
                    - prior.weights.logEvidence(point.update.evidence(), state.weights()))) {
                state = new ProcessState(set, state.weights());
                point = candidate;
            }
        }

        @Override
        public void checkpoint(ChainState saved) {
            saved.stream(random);
            state = state.checkpoint(saved);
            omegas = saved.of(omegas);
            iteration = saved.of(iteration);
            double[] theta = saved.of(point.theta);
            if (saved.isRestoring()) {
                point = at(state.set(), theta, omegas);
            }
        }

        @Override
        public ProcessState state() {
            return state;
        }

        @Override
        public FieldDraw drawField() {
            return point.prior.drawField(state, x -> point.update.correction(x, random), random);
        }

        @Override
        public double[] otherParameters() {
            return Vectors.concat(
                    Unknown.report(data.errors.unknowns, point.theta),
                    prior.hyperprior.report(point.prior.discrepancy));
        }
    }
}
