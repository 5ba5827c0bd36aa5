package org.paleofield.core.model.spatial.internal.sampler;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.presence.Cases;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.internal.presence.TaxonRegression;
import org.paleofield.core.model.spatial.internal.data.CellLikelihood;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.QuadraticLikelihood;
import org.paleofield.core.model.spatial.internal.data.SiteData;
import org.paleofield.core.model.spatial.internal.data.TaxonData;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.model.spatial.internal.data.ValueData;
import org.paleofield.core.model.spatial.internal.process.FieldPrior;

/** For data that are not all Gaussian: the approximations and the response functions that the {@link LatentChain}s share.
 * A discrepancy is held at its most probable value, as each other one would need its own approximation.
 */
public final class LatentSampler implements GroupSampler {
    /** Rounds of fitting the field to the coefficients and back, if they are updated jointly. */
    private static final int JOINT_ROUNDS = 3;

    final FieldPrior prior;
    final Optional<TaxonData> taxa;
    final List<CellLikelihood> cells;
    final Optional<PresenceLikelihood> responses;

    /** The coefficients' modes given the modern samples; empty without taxa. */
    final double[][] modes;

    final ValueData values;
    final ErrorModel errors;
    /** Roughly theta's posterior, which sets the length of its steps. */
    final StudentProposal errorProposal;

    final List<GaussianApproximation> approximations;
    /** Both empty for the modular form. */
    final List<TaxonRegression> regressions;

    final List<TaxonRegression.Laplace> responseFits;

    public LatentSampler(GroupData data, FieldPrior typical, Monitor monitor) {
        errors = data.errors;
        values = data.values;
        responses = data.group.responses().filter(any -> !data.proxies.samples().isEmpty());
        modes = responses.map(PresenceLikelihood::modes).orElse(new double[0][]);
        taxa = responses.map(any -> new TaxonData(data.group, data.support, data.proxies.samples(), data.settings));
        cells = Stream.<CellLikelihood>concat(
                        taxa.stream().flatMap(stage -> stage.cells.stream()),
                        data.proxies.sites().stream().map(site -> SiteData.of(site, data.support)))
                .toList();
        errorProposal = errorsFromValuesAlone(data, monitor);
        ErrorModel.Errors usual = errorsAt(errorProposal.centre());
        QuadraticLikelihood valueLikelihood = values.likelihood(usual, values.unitOmegas());
        regressions = responses
                .filter(any -> data.settings.jointResponses())
                .map(PresenceLikelihood::regressions)
                .orElse(List.of());

        VariationalFit.Fit fit =
                new VariationalFit(typical, cells, modes, valueLikelihood).fit(0, Optional.empty(), monitor);
        QuadraticLikelihood rough = fit.likelihood();
        prior = typical.hyperprior.unknowns.isEmpty()
                ? typical
                : DiscrepancyFit.of(
                                typical,
                                List.of(),
                                any -> rough,
                                data.settings.change().rangeKm().isEmpty(),
                                monitor)
                        .prior();
        valueLikelihood = values.likelihood(usual, values.expectedOmegas(usual, fit.mean()));
        var linearisation = new VariationalFit(prior, cells, modes, valueLikelihood);
        if (!typical.hyperprior.unknowns.isEmpty() || values.heavyTails) {
            fit = linearisation.fit(0, Optional.of(fit), monitor);
        }
        List<TaxonRegression.Laplace> fits = List.of();
        for (int round = 0; !regressions.isEmpty() && round < JOINT_ROUNDS; round++) {
            List<Cases> cases = taxa.orElseThrow().cases(fit.mean());
            fits = Parallel.map(
                    regressions.size(), monitor, t -> regressions.get(t).laplace(modes[t], cases.get(t)));
            linearisation = new VariationalFit(
                    prior,
                    cells,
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
    private static List<GaussianApproximation> approximations(
            FieldPrior prior, VariationalFit linearisation, VariationalFit.Fit start, Monitor monitor) {
        List<Double> evidence = Parallel.map(
                prior.sets(),
                monitor,
                set -> prior.weights.roughLogEvidence(
                        prior.updated(set, start.likelihood()).evidence()));
        int likeliest = evidence.indexOf(Collections.max(evidence));
        QuadraticLikelihood likelihood =
                (likeliest == 0 ? start : linearisation.fit(likeliest, Optional.of(start), monitor)).likelihood();
        return Parallel.map(prior.sets(), monitor, set -> new GaussianApproximation(prior, set, likelihood));
    }

    private static StudentProposal errorsFromValuesAlone(GroupData data, Monitor monitor) {
        if (data.errors.unknowns.isEmpty()) {
            return new StudentProposal(new double[0], Cholesky.of(new DMatrixRMaj(0, 0)), 1);
        }
        var alone =
                new GroupData(data.group, data.proxies.withSamples(List.of()).withSites(List.of()), data.settings);
        return new CollapsedFit(alone, FieldPrior.of(alone), monitor).ofErrors();
    }

    ErrorModel.Errors errorsAt(double[] theta) {
        return errors.errors(Unknown.values(errors.unknowns, theta));
    }

    @Override
    public FieldPrior prior() {
        return prior;
    }

    @Override
    public GroupChain start(RandomStream random) {
        return new LatentChain(this, random);
    }
}
