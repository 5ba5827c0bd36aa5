package org.paleofield.core.model.spatial.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.presence.Cases;
import org.paleofield.core.internal.presence.TaxonRegression;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.transfer.internal.FittedResponses;

/** For taxa, with or without measured values: the approximations and the response functions that the {@link LatentChain}s share. */
final class LatentSampler implements GroupSampler {
    /** Rounds of fitting the field to the coefficients and back, if they are updated jointly. */
    private static final int JOINT_ROUNDS = 3;

    final FieldPrior prior;
    final TaxonData taxa;
    final FittedResponses responses;
    final ValueData values;
    final ErrorModel errors;
    /** Roughly theta's posterior, which sets the length of its steps. */
    final StudentProposal errorProposal;

    final List<Approximation> approximations;
    /** Both empty for the modular form. */
    final List<TaxonRegression> regressions;

    final List<TaxonRegression.Laplace> responseFits;

    LatentSampler(
            Group group,
            FieldPrior prior,
            Proxies proxies,
            ErrorModel errors,
            SpatialSettings settings,
            Monitor monitor) {
        this.prior = prior;
        this.errors = errors;
        responses = group.responses().orElseThrow();
        taxa = new TaxonData(group, prior.support, proxies.samples(), settings);
        values = new ValueData(prior.support, proxies.values());
        errorProposal = errorsFromValuesAlone(group, proxies, errors, settings, monitor);
        Quadratic valueLikelihood = values.likelihood(errors.errors(errorProposal.centre()));
        regressions = settings.jointResponses() ? responses.regressions() : List.of();
        var linearisation = new Linearisation(prior, taxa, responses.modes(), valueLikelihood);
        Linearisation.Fit fit = linearisation.fit(0, Optional.empty(), monitor);
        List<TaxonRegression.Laplace> fits = List.of();
        for (int round = 0; settings.jointResponses() && round < JOINT_ROUNDS; round++) {
            List<Cases> cases = taxa.cases(fit.mean());
            fits = Parallel.map(regressions.size(), monitor, t -> regressions
                    .get(t)
                    .laplace(responses.modes()[t], cases.get(t)));
            linearisation = new Linearisation(
                    prior,
                    taxa,
                    fits.stream().map(TaxonRegression.Laplace::mode).toArray(double[][]::new),
                    valueLikelihood);
            fit = linearisation.fit(0, Optional.of(fit), monitor);
        }
        responseFits = fits;
        approximations = approximations(prior, linearisation, fit, monitor);
    }

    /**
     * One quadratic, fitted under the likeliest covariance, serves them all: at the fixed point, a change of covariance alters
     * what it misses only in the second order.
     */
    private static List<Approximation> approximations(
            FieldPrior prior, Linearisation linearisation, Linearisation.Fit start, Monitor monitor) {
        List<Double> evidence = Parallel.map(
                prior.sets(),
                monitor,
                set -> prior.weights.roughLogEvidence(
                        prior.updated(set, start.likelihood()).evidence()));
        int likeliest = evidence.indexOf(Collections.max(evidence));
        Quadratic likelihood =
                (likeliest == 0 ? start : linearisation.fit(likeliest, Optional.of(start), monitor)).likelihood();
        return Parallel.map(prior.sets(), monitor, set -> new Approximation(prior, set, likelihood));
    }

    private static StudentProposal errorsFromValuesAlone(
            Group group, Proxies proxies, ErrorModel errors, SpatialSettings settings, Monitor monitor) {
        if (errors.size() == 0) {
            return new StudentProposal(new double[0], Cholesky.of(new DMatrixRMaj(0, 0)), 1);
        }
        var support = new Support(group, new Proxies(proxies.values(), List.of()));
        return new CollapsedSampler(
                        new FieldPrior(group, support, settings.process()),
                        new ValueData(support, proxies.values()),
                        errors,
                        monitor)
                .likeliest();
    }

    @Override
    public GroupChain start(RandomStream random) {
        return new LatentChain(this, random);
    }
}
