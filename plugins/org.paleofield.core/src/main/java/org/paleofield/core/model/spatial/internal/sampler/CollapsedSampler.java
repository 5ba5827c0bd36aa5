package org.paleofield.core.model.spatial.internal.sampler;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.RoughLaplace;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.ValueData;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;
import org.paleofield.core.model.spatial.internal.process.GaussianUpdate;
import org.paleofield.core.model.spatial.internal.process.ProcessState;

/**
 * For Gaussian data with unknown errors theta. The field integrates out, but each theta costs a factorisation, so theta and
 * tau are proposed together and independently of the state, from a Laplace approximation for each tau. Where a
 * factorisation costs far more than a draw of the field, which needs the larger effective sample, they move less often.
 */
public final class CollapsedSampler implements GroupSampler {
    private static final double DEGREES_OF_FREEDOM = 4;
    /** The share of proposals of tau that ignore the approximation, in case it is wrong. */
    private static final double BLIND_SHARE = 0.1;

    private static final double WALK_SHARE = 0.3;

    /** Theta and tau wait one iteration for every so many values of a variable that have data. */
    private static final int VALUES_PER_WAIT = 200;

    /** 4,000 draws then still hold 800 proposals, and theta needs an effective sample of 100. */
    private static final int LONGEST_WAIT = 5;

    private final FieldPrior prior;
    private final ValueData data;
    private final ErrorModel errors;
    private final List<StudentProposal> proposals;
    private final double[] logSetProposal;
    private final int wait;

    public CollapsedSampler(FieldPrior prior, ValueData data, ErrorModel errors, Monitor monitor) {
        this.prior = prior;
        this.data = data;
        this.errors = errors;
        int values = prior.support.byVariable.stream()
                .mapToInt(own -> own.length)
                .max()
                .orElse(0);
        wait = Math.max(1, Math.min(LONGEST_WAIT, values / VALUES_PER_WAIT));
        double[] start = laplace(0, errors.centre(), monitor).mode();
        List<RoughLaplace> fits = Parallel.map(prior.sets(), monitor, set -> laplace(set, start, monitor));
        proposals = fits.stream()
                .map(fit -> new StudentProposal(fit.mode(), fit.curvature(), DEGREES_OF_FREEDOM))
                .toList();
        double largest = fits.stream().mapToDouble(RoughLaplace::logMass).max().orElseThrow();
        double total = fits.stream()
                .mapToDouble(fit -> Math.exp(fit.logMass() - largest))
                .sum();
        logSetProposal = fits.stream()
                .mapToDouble(fit -> Math.log(
                        (1 - BLIND_SHARE) * Math.exp(fit.logMass() - largest) / total + BLIND_SHARE / fits.size()))
                .toArray();
    }

    /** The approximation of theta's posterior under the likeliest covariance. */
    StudentProposal likeliest() {
        return proposals.get(Sorting.order(logSetProposal)[logSetProposal.length - 1]);
    }

    @Override
    public GroupChain start(RandomStream random) {
        return new Run(random);
    }

    private RoughLaplace laplace(int set, double[] start, Monitor monitor) {
        return RoughLaplace.of(
                theta -> {
                    monitor.checkCancelled();
                    return errors.logPrior(theta)
                            + prior.weights.roughLogEvidence(update(set, theta).evidence());
                },
                start);
    }

    private GaussianUpdate update(int set, double[] theta) {
        return prior.updated(set, data.likelihood(errors.errors(theta)));
    }

    private final class Run implements GroupChain {
        private final RandomStream random;
        private ProcessState choice;
        private double[] theta;
        private GaussianUpdate update;
        private long iteration;

        Run(RandomStream random) {
            this.random = random;
            choice = prior.drawChoice(random);
            theta = proposals.get(choice.set()).walk(proposals.get(choice.set()).centre(), random);
            update = update(choice.set(), theta);
        }

        @Override
        public void step() {
            if (iteration++ % wait == 0) {
                moveSetAndErrors();
            }
            choice = new ProcessState(choice.set(), prior.weights.update(choice.weights(), update.evidence(), random));
        }

        private void moveSetAndErrors() {
            int set = random.categorical(logSetProposal);
            double[] proposed = proposals.get(set).draw(random);
            offer(set, proposed, logProposal(choice.set(), theta) - logProposal(set, proposed));
            if (random.uniform() < WALK_SHARE) {
                offer(choice.set(), proposals.get(choice.set()).walk(theta, random), 0);
            }
        }

        private double logProposal(int set, double[] point) {
            return logSetProposal[set] + proposals.get(set).logDensity(point);
        }

        private void offer(int set, double[] proposed, double logProposalRatio) {
            double logPriorRatio = errors.logPrior(proposed) - errors.logPrior(theta);
            if (logPriorRatio == Double.NEGATIVE_INFINITY) {
                return;
            }
            GaussianUpdate candidate = update(set, proposed);
            if (random.accepts(logProposalRatio
                    + logPriorRatio
                    + prior.weights.logEvidence(candidate.evidence(), choice.weights())
                    - prior.weights.logEvidence(update.evidence(), choice.weights()))) {
                choice = new ProcessState(set, choice.weights());
                theta = proposed;
                update = candidate;
            }
        }

        @Override
        public ProcessState choice() {
            return choice;
        }

        @Override
        public double[] drawField() {
            return prior.drawField(choice, x -> update.correction(x, random), random);
        }

        @Override
        public double[] dataParameters() {
            return errors.report(theta);
        }
    }
}
