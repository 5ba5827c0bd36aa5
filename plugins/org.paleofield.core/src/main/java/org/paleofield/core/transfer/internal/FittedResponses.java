package org.paleofield.core.transfer.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Basis;
import org.paleofield.core.internal.presence.Cases;
import org.paleofield.core.internal.presence.CoefficientChain;
import org.paleofield.core.internal.presence.Design;
import org.paleofield.core.internal.presence.FossilSample;
import org.paleofield.core.internal.presence.Indicators;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.internal.presence.TaxonRegression;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.ResponseSettings;

/** Response functions with all that the spatial model needs of them: the calibration, and draws of the coefficients. */
public final class FittedResponses implements PresenceLikelihood {
    private static final int WARM_UP = 30;
    private static final int DRAWS = 300;
    private static final double POOR_COVERAGE = 0.85;

    private final Presences calibration;
    private final ResponseSettings settings;
    private final Basis basis;
    private final Indicators indicators;
    /** By taxon and then term. */
    private final double[][] modes;
    /** By taxon; each row is draw after draw. */
    private final float[][] draws;

    private final HeldOut heldOut;

    private FittedResponses(
            Presences calibration, ResponseSettings settings, double[][] modes, float[][] draws, HeldOut heldOut) {
        this.calibration = calibration;
        this.settings = settings;
        this.modes = modes;
        this.draws = draws;
        this.heldOut = heldOut;
        basis = new Basis(calibration);
        indicators = new Indicators(calibration, settings);
    }

    public static FittedResponses fit(Presences calibration, ResponseSettings settings, Monitor monitor) {

        var basis = new Basis(calibration);
        var validation = new BlockValidation(calibration, settings, monitor.part(0.4, 1));
        List<TaxonRegression> regressions = regressions(calibration, basis);
        List<TaxonRegression.Laplace> fits = Parallel.map(
                regressions.size(), monitor, t -> regressions.get(t).laplace(new double[basis.size()], Cases.NONE));
        RandomStream streams = RandomStream.of(settings.seed()).child("coefficients");
        float[][] draws = Parallel.map(
                        regressions.size(), monitor.part(0, 0.4), "Sampling each taxon's response", t -> {
                            RandomStream random = streams.child(t);
                            var chain = new CoefficientChain(regressions.get(t), fits.get(t), random);
                            double[][] path = new double[WARM_UP + DRAWS][];
                            Arrays.setAll(path, i -> chain.step(Cases.NONE, random));
                            return Vectors.toFloats(Vectors.concat(Arrays.copyOfRange(path, WARM_UP, path.length)));
                        })
                .toArray(float[][]::new);
        double[][] modes = fits.stream().map(TaxonRegression.Laplace::mode).toArray(double[][]::new);
        HeldOut heldOut = validation.run(basis, modes);
        for (int v = 0; v < calibration.variables().size(); v++) {
            if (heldOut.coverage(v, 0.9)
                    < Math.min(POOR_COVERAGE, 0.9 - ResidualChecks.limit(1) * Math.sqrt(0.09 / calibration.size()))) {
                monitor.raise(Check.COVERAGE.failed(
                        "Held-out 90 % intervals of " + calibration.variables().get(v) + " cover only "
                                + Text.percent(heldOut.coverage(v, 0.9))
                                + ", so reconstructions will be too confident.",
                        "A lower likelihood power widens them."));
            }
        }
        new PresenceChecks(calibration, heldOut).skill().forEach(monitor::raise);
        return new FittedResponses(calibration, settings, modes, draws, heldOut);
    }

    private static List<TaxonRegression> regressions(Presences calibration, Basis basis) {
        var design = new Design(calibration, basis);
        return IntStream.range(0, calibration.taxa().size())
                .mapToObj(t -> new TaxonRegression(design, calibration, t))
                .toList();
    }

    @Override
    public FittedResponses only(String variable, Monitor monitor) {
        return variables().size() == 1 ? this : fit(calibration.only(variables().indexOf(variable)), settings, monitor);
    }

    @Override
    public Basis basis() {
        return basis;
    }

    @Override
    public Indicators indicators() {
        return indicators;
    }

    @Override
    public List<TaxonRegression> regressions() {
        return regressions(calibration, basis);
    }

    @Override
    public double[][] modes() {
        return modes;
    }

    @Override
    public double[][] drawCoefficients(RandomStream random) {
        double[][] coefficients = new double[draws.length][basis.size()];
        for (int t = 0; t < draws.length; t++) {
            int start = random.index(draws[t].length / basis.size()) * basis.size();
            for (int j = 0; j < basis.size(); j++) {
                coefficients[t][j] = draws[t][start + j];
            }
        }
        return coefficients;
    }

    @Override
    public double cellCorrelation(Grid grid) {
        return heldOut.cellCorrelation(calibration, grid.latitudeStep(), grid.longitudeStep());
    }

    @Override
    public Presences modern() {
        return calibration;
    }

    @Override
    public List<FossilSample> read(Table fossil, Monitor monitor) {
        List<FossilSample> samples = FossilSample.read(fossil, calibration, settings, monitor);
        var checks = new PresenceChecks(calibration, heldOut);
        checks.skill().forEach(monitor::raise);
        monitor.raise(checks.analogues(samples, monitor));
        return samples;
    }

    @Override
    public void checkRange(List<FossilSample> samples, List<double[]> estimates, Monitor monitor) {
        new PresenceChecks(calibration, heldOut)
                .extrapolation(samples, estimates)
                .forEach(monitor::raise);
    }

    /** Each sample's local posterior, by variable. */
    private List<List<Marginal>> locally(List<FossilSample> samples, Monitor monitor) {
        var lattice = new ClimateLattice(calibration, basis, modes, settings.margin());
        List<List<Marginal>> posteriors = Parallel.map(
                samples.size(),
                monitor,
                s -> lattice.marginals(
                        lattice.weights(indicators.of(samples.get(s).present()), power())));
        checkRange(
                samples,
                posteriors.stream()
                        .map(each -> each.stream().mapToDouble(Marginal::mean).toArray())
                        .toList(),
                monitor);
        return posteriors;
    }

    @Override
    public Table reconstruct(Table fossil, Monitor monitor) {
        List<FossilSample> samples = read(fossil, monitor);
        List<List<Marginal>> posteriors = locally(samples, monitor);
        Table.Builder table = Table.builder(RECONSTRUCTION);
        for (int s = 0; s < samples.size(); s++) {
            Place place = samples.get(s).place();
            for (int v = 0; v < variables().size(); v++) {
                Marginal marginal = posteriors.get(s).get(v);
                table.add(
                        place.site(),
                        place.sample(),
                        place.lat(),
                        place.lon(),
                        place.age(),
                        variables().get(v),
                        marginal.mean(),
                        marginal.sd(),
                        units().get(v),
                        marginal.quantile(0.05),
                        marginal.quantile(0.95));
            }
        }
        return table.build();
    }

    @Override
    public String method() {
        return "Response functions";
    }

    @Override
    public List<String> variables() {
        return calibration.variables();
    }

    @Override
    public List<String> units() {
        return calibration.units();
    }

    @Override
    public List<String> taxa() {
        return calibration.taxa();
    }

    @Override
    public ResponseSettings settings() {
        return settings;
    }

    @Override
    public double probability(int taxon, double... climate) {
        return Logistic.probability(Vectors.dot(modes[taxon], basis.terms(climate)));
    }

    @Override
    public Table calibration() {
        return new Table(Stream.concat(
                        IntStream.range(0, variables().size())
                                .mapToObj(v -> Column.ofNumbers(variables().get(v), calibration.values(v))
                                        .withUnit(units().get(v))),
                        IntStream.range(0, taxa().size())
                                .mapToObj(t -> Column.ofIntegers(
                                        taxa().get(t),
                                        calibration.present().stream()
                                                .mapToDouble(present -> present.get(t) ? 1 : 0)
                                                .toArray())))
                .toList());
    }

    @Override
    public double power() {
        return heldOut.power();
    }

    @Override
    public Table validation() {
        return heldOut.scores(variables());
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("calibration", calibration)
                .with("settings", settings)
                .with("modes", Vectors.concat(modes))
                .with("draws", draws)
                .with("held_out", heldOut);
    }

    public static FittedResponses fromParts(Parts parts) {
        float[][] draws = parts.expect(KIND, 1).rows("draws");
        return new FittedResponses(
                Presences.fromParts(parts.child("calibration")),
                ResponseSettings.fromParts(parts.child("settings")),
                Vectors.split(parts.numbers("modes"), draws.length),
                draws,
                HeldOut.fromParts(parts.child("held_out")));
    }
}
