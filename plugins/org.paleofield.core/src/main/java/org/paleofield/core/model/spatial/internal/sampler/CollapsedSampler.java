package org.paleofield.core.model.spatial.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.model.spatial.internal.process.FieldDraw;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.ProcessState;
import org.paleofield.core.model.spatial.internal.process.ProcessWeights;

/**
 * Samples theta and tau with the field integrated out. They are proposed together and nearly independently of the state: through
 * an {@link Emulator} if theta's density is one fixed function, and otherwise from the {@link CollapsedFit}. Where a
 * factorisation costs far more than a draw of the field, which needs the larger effective sample, they move less often.
 */
public final class CollapsedSampler implements GroupSampler {
    /** How often an emulator is passed over, in case it is wrong. */
    private static final double PLAIN_SHARE = 0.05;

    private static final double WALK_SHARE = 0.2;

    /** How often one unknown is proposed from its prior, which frees a chain from a tail that the approximation misses. */
    private static final double PRIOR_SHARE = 0.15;

    /** Theta and tau wait one iteration for every so many values of a variable that have data. */
    private static final int VALUES_PER_WAIT = 200;

    /** The same with an emulator, whose proposals are accepted more often. */
    private static final int VALUES_PER_EMULATED_WAIT = 60;

    /** 4,000 draws then still hold 800 proposals, and theta needs an effective sample of 100. */
    private static final int LONGEST_WAIT = 5;

    /** With a discrepancy, a proposal always costs several draws of the field. */
    private static final int DISCREPANCY_WAIT = 2;

    private final CollapsedFit fit;
    private final GroupData data;
    private final FieldPrior prior;
    private final Optional<Emulator> emulator;
    private final int wait;

    public CollapsedSampler(GroupData data, FieldPrior typical, Monitor monitor) {
        this.data = data;
        fit = new CollapsedFit(data, typical, monitor);
        prior = fit.prior;
        int values = data.support.byVariable.stream()
                .mapToInt(own -> own.length)
                .max()
                .orElse(0);
        Emulator.Effort effort = values < VALUES_PER_EMULATED_WAIT ? Emulator.Effort.LIGHT : Emulator.Effort.FULL;
        emulator = prior.sets() == 1 && !data.values.heavyTails && !fit.unknowns.isEmpty()
                ? Optional.of(Emulator.of(fit.logDensity(0, monitor), fit.proposals.get(0), effort, monitor))
                : Optional.empty();
        wait = Math.max(
                !prior.hyperprior.unknowns.isEmpty() && !data.values.heavyTails ? DISCREPANCY_WAIT : 1,
                Math.min(LONGEST_WAIT, values / (emulator.isPresent() ? VALUES_PER_EMULATED_WAIT : VALUES_PER_WAIT)));
    }

    @Override
    public FieldPrior prior() {
        return prior;
    }

    @Override
    public GroupChain start(RandomStream random) {
        return new Run(random);
    }

    private final class Run implements GroupChain {
        private final RandomStream random;
        private ProcessState state;
        private double[] omegas = fit.usualOmegas;
        private CollapsedFit.Point point;
        private long iteration;

        Run(RandomStream random) {
            this.random = random;
            state = prior.drawState(random);
            point = fit.at(
                    state.set(),
                    fit.proposals
                            .get(state.set())
                            .walk(fit.proposals.get(state.set()).centre(), random),
                    omegas);
        }

        @Override
        public void step() {
            boolean due = iteration++ % wait == 0;
            if (due) {
                emulator.filter(any -> random.uniform() > PLAIN_SHARE)
                        .ifPresentOrElse(this::moveTheta, this::moveSetAndTheta);
            }
            state = new ProcessState(
                    state.set(),
                    prior.weights.update(state.weights(), point.update().evidence(), random));
            if (due && data.values.heavyTails) {
                omegas = data.values.drawOmegas(point.errors(), point.prior().x(drawField()), random);
                point = fit.at(state.set(), point.theta(), omegas);
            }
        }

        private void moveTheta(Emulator standIn) {
            double[] proposed = standIn.move(point.theta(), random);
            if (!Arrays.equals(proposed, point.theta())) {
                offer(0, proposed, standIn.logDensity(point.theta()) - standIn.logDensity(proposed));
            }
        }

        private void moveSetAndTheta() {
            int set = random.categorical(fit.logSetProposal);
            double[] proposed = fit.proposals.get(set).draw(random);
            offer(set, proposed, logProposal(state.set(), point.theta()) - logProposal(set, proposed));
            double choice = random.uniform();
            if (choice < WALK_SHARE) {
                offer(state.set(), fit.proposals.get(state.set()).walk(point.theta(), random), 0);
            } else if (choice < WALK_SHARE + PRIOR_SHARE && proposed.length > 0) {
                double[] one = point.theta().clone();
                one[random.index(one.length)] = random.normal();
                offer(state.set(), one, Unknown.logPrior(point.theta()) - Unknown.logPrior(one));
            }
        }

        private double logProposal(int set, double[] theta) {
            return fit.logSetProposal[set] + fit.proposals.get(set).logDensity(theta);
        }

        private void offer(int set, double[] proposed, double logProposalRatio) {
            double logPriorRatio = Unknown.logPrior(proposed) - Unknown.logPrior(point.theta());
            if (logPriorRatio == Double.NEGATIVE_INFINITY) {
                return;
            }
            CollapsedFit.Point candidate = fit.at(set, proposed, omegas);
            List<double[]> weights = prior.weights.candidates(state.weights(), random);
            double[] before = prior.weights.logEvidences(point.update().evidence(), weights);
            double[] after = prior.weights.logEvidences(candidate.update().evidence(), weights);
            if (random.accepts(logProposalRatio
                    + logPriorRatio
                    + ProcessWeights.logMeanExp(after)
                    - ProcessWeights.logMeanExp(before))) {
                state = new ProcessState(set, weights.get(random.categorical(after)));
                point = candidate;
            }
        }

        @Override
        public void checkpoint(ChainState saved) {
            saved.stream(random);
            state = state.checkpoint(saved);
            omegas = saved.of(omegas);
            iteration = saved.of(iteration);
            double[] theta = saved.of(point.theta());
            if (saved.isRestoring()) {
                point = fit.at(state.set(), theta, omegas);
            }
        }

        @Override
        public ProcessState state() {
            return state;
        }

        @Override
        public FieldDraw drawField() {
            return point.prior().drawField(state, x -> point.update().correction(x, random), random);
        }

        @Override
        public double[] otherParameters() {
            return Vectors.concat(
                    Unknown.report(data.errors.unknowns, point.theta()),
                    prior.hyperprior.report(point.prior().discrepancy));
        }
    }
}
