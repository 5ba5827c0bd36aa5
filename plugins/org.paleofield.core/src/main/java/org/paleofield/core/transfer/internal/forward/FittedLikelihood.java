package org.paleofield.core.transfer.internal.forward;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.AnalogueQuality;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.WithheldDistances;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.ForwardModel;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;

/** An assemblage likelihood with all its parts. */
public final class FittedLikelihood implements AssemblageLikelihood {
    private final AssemblageSettings settings;
    private final JointTraining training;
    private final Scorer scorer;

    /** The training samples' scores without their blocks, by sample and variable. */
    private final DMatrixRMaj withheld;

    private final ForwardRegression regression;
    private final Widening widening;
    private final ErrorBudget errors;

    private FittedLikelihood(
            AssemblageSettings settings,
            JointTraining training,
            Scorer.Fit fit,
            ForwardRegression regression,
            Widening widening,
            ErrorBudget errors) {
        this.settings = settings;
        this.training = training;
        this.scorer = fit.scorer();
        this.withheld = fit.withheld();
        this.regression = regression;
        this.widening = widening;
        this.errors = errors;
    }

    public static FittedLikelihood fit(Table modern, AssemblageSettings settings, Monitor monitor) {
        JointTraining training = JointTraining.read(modern, settings, monitor);
        Splitter blocks = training.blocks(settings.blockDegrees(), monitor);
        List<Fold> folds =
                blocks.dealt(settings.folds(), RandomStream.of(settings.seed()).child("blocks"));
        Scorer.Fit fit = Scorer.fit(training, folds, settings, monitor.part(0, 0.9));
        DMatrixRMaj climate = training.climate();
        ForwardRegression regression = ForwardRegression.fit(fit.withheld(), climate);

        DMatrixRMaj residuals = CommonOps_DDRM.subtract(regression.invert(fit.withheld()), climate, null);
        Covariance total = ForwardRegression.covariance(residuals);
        Cholesky factor = Cholesky.overwriting(Matrices.of(total.size(), total.size(), total::get))
                .orElseThrow(() -> new InputException(
                        "The withheld samples have no error of their own in one of " + Text.list(training.variables())
                                + ".",
                        "Check that no column of taxa holds the climate, or use fewer variables."));
        DMatrixRMaj white =
                CommonOps_DDRM.transpose(factor.solveLower(CommonOps_DDRM.transpose(residuals, null)), null);
        WithheldDistances distances =
                WithheldDistances.of(blocks, training.samples().shares(), monitor);
        Widening widening = Widening.fit(distances, white);
        double meanWidening = Arrays.stream(distances.distances())
                .map(widening::learnt)
                .average()
                .orElseThrow();
        // The regression's own error is common to all samples too, and each block is about one datum for it.
        double common = settings.commonError() * settings.commonError() + 1.0 / blocks.units();
        ErrorBudget errors = ErrorSplit.of(training.places(), white, settings.blockDegrees())
                .budget(total.times(1 / meanWidening), common * meanWidening);

        var fitted = new FittedLikelihood(settings, training, fit, regression, widening, errors);
        fitted.reportSkill(monitor);
        return fitted;
    }

    private void reportSkill(Monitor monitor) {
        IntStream.range(0, variables().size())
                .forEach(v -> monitor.raise(training.beside(withheld, v).skill(scorer.name())));
    }

    @Override
    public SiteEstimates estimate(Table fossil, Monitor target) {
        var monitor = new RecordingMonitor(target);
        FossilSamples samples = FossilMatch.read(fossil, training, monitor);
        DMatrixRMaj values = regression.invert(scorer.scores(training, samples.shares(), monitor));
        AnalogueQuality analogues = AnalogueQuality.of(training.samples().shares(), samples, widening.limit(), monitor);
        reportSkill(monitor);
        monitor.raise(analogues.finding());
        DMatrixRMaj modern = regression.invert(withheld);
        for (int v = 0; v < values.numCols; v++) {
            monitor.raise(training.beside(modern, v).extrapolation(samples.places(), training.unscaled(values, v)));
        }

        List<double[]> today = new PresentClimate(training).at(fossil, samples.places(), monitor);
        double[] mean = ForwardRegression.means(training.climate());
        DMatrixRMaj changes = Matrices.of(
                values.numRows,
                values.numCols,
                (i, v) -> values.get(i, v) - (Double.isNaN(today.get(i)[v]) ? mean[v] : today.get(i)[v]));
        double[] widenings =
                Arrays.stream(analogues.distances()).map(widening::at).toArray();
        double[] common =
                CommonError.factors(samples.places(), changes, widenings, errors.common(), settings.changeError());
        return new SiteEstimates(
                variables(),
                units(),
                scales(),
                errors,
                IntStream.range(0, samples.size())
                        .mapToObj(i -> new SiteEstimate(
                                samples.places().get(i),
                                Matrices.row(values, i),
                                today.get(i),
                                analogues.distances()[i],
                                widenings[i],
                                common[i]))
                        .toList(),
                widening.limit(),
                monitor.findings());
    }

    @Override
    public Table reconstruct(Table fossil, Monitor monitor) {
        return estimate(fossil, monitor).table();
    }

    @Override
    public Table validation() {
        return tables().validation();
    }

    @Override
    public Table predictions() {
        return tables().predictions();
    }

    private WithheldTables tables() {
        return new WithheldTables(training, scorer.name(), withheld, regression.invert(withheld));
    }

    @Override
    public ForwardModel response() {
        return ForwardModel.linear(
                variables(),
                regression.intercepts(),
                Vectors.split(regression.slopes().data, variables().size()));
    }

    @Override
    public Table calibration() {
        return training.table();
    }

    @Override
    public String method() {
        return "Assemblage likelihood";
    }

    @Override
    public String transferFunction() {
        return scorer.describe();
    }

    @Override
    public AssemblageSettings settings() {
        return settings;
    }

    @Override
    public List<String> variables() {
        return training.variables();
    }

    @Override
    public List<String> units() {
        return training.units();
    }

    @Override
    public List<VariableScale> scales() {
        return training.scales();
    }

    @Override
    public List<String> taxa() {
        return training.samples().taxa();
    }

    @Override
    public ErrorBudget errors() {
        return errors;
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("settings", settings)
                .with("training", training)
                .with("scorer", scorer)
                .with("withheld", withheld.data)
                .with("regression", regression)
                .with("widening", widening)
                .with("errors", errors);
    }

    public static FittedLikelihood fromParts(Parts parts) {
        JointTraining training = JointTraining.fromParts(parts.expect(KIND, 1).child("training"));
        return new FittedLikelihood(
                AssemblageSettings.fromParts(parts.child("settings")),
                training,
                new Scorer.Fit(
                        Scorer.fromParts(parts.child("scorer")),
                        DMatrixRMaj.wrap(training.size(), training.variables().size(), parts.numbers("withheld"))),
                ForwardRegression.fromParts(parts.child("regression")),
                Widening.fromParts(parts.child("widening")),
                ErrorBudget.fromParts(parts.child("errors")));
    }
}
