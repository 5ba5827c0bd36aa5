package org.paleofield.core.model.spacetime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.model.spacetime.internal.output.RecordNoise;
import org.paleofield.core.model.spacetime.internal.sampler.SpaceTimeModel;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.proxy.Place;

/**
 * A climate field through time from dated records: a random walk with large-scale shifts and spatially correlated
 * innovations, between an anchor at each end (Weitzel's thesis, chapter 4).
 */
public final class SpaceTimeProblem implements Problem {

    public static final String KIND = "space-time-problem";

    /** The caveat on every result of quick mode. */
    public static final String QUICK = "Quick mode: approximate, from two short chains.";

    private static final SamplerSettings QUICK_RUN = new SamplerSettings(2, 24, 60, false, 60, 0);
    private static final int PRIOR_DRAWS = 200;

    /** In degrees. */
    private static final double SAME_PLACE = 0.005;

    /** A kappa beyond which the drift has left little regional change to the climate. */
    private static final double DOMINANT_DRIFT = 20;

    /** Dense matrices of all cells that a chain holds at once, and that the chains share. */
    private static final int MATRICES_PER_CHAIN = 10;

    private static final int SHARED_MATRICES = 12;

    /** Matrices of the cells with data that a chain holds for each step. */
    private static final int FILTER_MATRICES = 5;

    /** At most, for each step. */
    private static final long PARAMETERS_PER_STEP = 20;

    private final Table proxies;
    private final Optional<Fields> mask;
    private final Optional<Table> ageModels;
    private final Study study;
    private final List<Datum> data;
    private final List<Finding> setUp;

    private SpaceTimeProblem(
            SpaceTimeSettings settings,
            Table proxies,
            Optional<Anchor> oldest,
            Optional<Anchor> youngest,
            Optional<Fields> mask,
            Optional<Table> ageModels,
            Monitor monitor) {
        this.proxies = proxies;
        this.mask = mask;
        this.ageModels = ageModels;
        var recording = new RecordingMonitor(monitor);
        study = Study.of(settings, proxies, oldest, youngest, mask, ageModels, recording);
        setUp = recording.findings();
        data = study.samples().stream().map(Sample::datum).toList();
    }

    /** Checks the inputs, and reports the samples that cannot be used. */
    public static SpaceTimeProblem of(SpaceTimeInputs inputs, SpaceTimeSettings settings, Monitor monitor) {
        SpaceTimeSettings.Extent extent = settings.extent();
        String variable = Study.variable(inputs, extent.variable());
        BiFunction<String, Storable, Anchor> read = (name, input) -> {
            try {
                Anchor anchor = Anchor.of(input, variable);
                return input instanceof Posterior spatial && sharesSites(spatial, inputs.proxies())
                        ? anchor.withCaveat(
                                "It used some of the same sites, so they count twice and flatter validation.")
                        : anchor;
            } catch (InputException fault) {
                throw fault.in("The " + name + " anchor");
            }
        };
        return new SpaceTimeProblem(
                settings.with(new SpaceTimeSettings.Extent(
                        variable, extent.oldestAge(), extent.youngestAge(), extent.step(), extent.cellSize())),
                inputs.proxies(),
                inputs.oldest().map(input -> read.apply("oldest", input)),
                inputs.youngest().map(input -> read.apply("youngest", input)),
                inputs.mask(),
                inputs.ageModels(),
                monitor);
    }

    private static boolean sharesSites(Posterior spatial, Table proxies) {
        List<Place> places = Place.of(proxies);
        return spatial.problem().stream()
                .flatMap(problem -> problem.data().stream())
                .anyMatch(datum -> places.stream()
                        .anyMatch(place -> Math.abs(place.lat() - datum.lat())
                                        + Math.abs(Math.IEEEremainder(place.lon() - datum.lon(), 360))
                                < SAME_PLACE));
    }

    /** With the variable filled in. */
    public SpaceTimeSettings settings() {
        return study.settings();
    }

    @Override
    public List<Datum> data() {
        return data;
    }

    public Posterior solve(Monitor monitor) {
        return solveWithout(new BitSet(), settings().sampler().seed(), monitor);
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        List<Sample> used = IntStream.range(0, data.size())
                .filter(i -> !withheld.get(i))
                .mapToObj(study.samples()::get)
                .toList();
        if (used.isEmpty()) {
            throw new InputException("Every sample is withheld.", "Withhold smaller groups, or add records.");
        }
        boolean quick = settings().quick();
        SamplerSettings sampler = sampler().withSeed(seed);
        Memory.require(
                bytes(),
                "Sampling " + study.frame().domain().length + " cells at "
                        + settings().extent().steps() + " ages",
                "the grid, the number of steps or the number of draws");
        LinearAlgebra.warnIfSlow(monitor);
        var model = new SpaceTimeModel(
                study.design(used), study.field(), study.frame().masked(), monitor);
        Posterior posterior = Sampler.run(model, sampler, quick ? monitor.without(Check.CONVERGENCE) : monitor);
        List<Finding> findings = findings(used, posterior);
        findings.forEach(monitor::raise);
        return posterior
                .withFindings(findings)
                .withPrior(model.withoutProxies(
                        posterior.draws(), PRIOR_DRAWS, RandomStream.of(seed).child("prior")))
                .withProblem(this);
    }

    /** What the verdict on convergence does not cover. */
    private List<Finding> findings(List<Sample> used, Posterior fit) {
        List<Finding> findings = new ArrayList<>(setUp);
        if (settings().quick()) {
            findings.add(Finding.caveat(
                    "quick-mode",
                    QUICK,
                    "Its intervals are rough, and may be too narrow. Switch it off for results to keep."));
        }
        study.anchors().stream()
                .map(Anchor::caveat)
                .filter(caveat -> !caveat.isEmpty())
                .forEach(caveat -> findings.add(Finding.caveat("anchor-caveat", "Of an anchor: " + caveat, "")));
        if (new RecordNoise(fit.draws()).driftRatio() > DOMINANT_DRIFT) {
            findings.add(Finding.caveat(
                    "dominant-drift",
                    "Nearly all regional change was taken as the records' drift, so local intervals may be too narrow.",
                    "Compare with record_drift off."));
        }
        findings.add(new AnchorComparison(study, used, fit).conflict());
        return findings;
    }

    /** The number of reconstructed values: cells times steps. */
    public long size() {
        return (long) study.frame().grid().cells() * settings().extent().steps();
    }

    /** The standard deviation that a lone record's drift reaches at the oldest age in a fit; 0 without drift. */
    public double driftSd(Posterior fit) {
        return new RecordNoise(fit.draws()).oldestDriftSd();
    }

    private SamplerSettings sampler() {
        return settings().quick() ? QUICK_RUN : settings().sampler();
    }

    /** The chains' matrices, and the draws with their parameters. */
    double bytes() {
        double cells = study.frame().domain().length;
        double observed =
                (double) data.stream().mapToInt(Datum::cell).distinct().count();
        int steps = settings().extent().steps();
        double chain = MATRICES_PER_CHAIN * cells * cells + FILTER_MATRICES * observed * observed * steps;
        return Double.BYTES * (SHARED_MATRICES * cells * cells + sampler().chains() * chain)
                + (double) Float.BYTES
                        * (sampler().chains() * sampler().mostKept() + PRIOR_DRAWS)
                        * (size() + PARAMETERS_PER_STEP * steps);
    }

    /** As for a sample of a new record: its age is drawn from its own uncertainty, and it has the errors and the drift of the fit. */
    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        Sample sample = study.samples().get(datum);
        return new Forecast.Values(
                forecast(fit.draws(), fit, sample, random), forecast(fit.prior().orElseThrow(), fit, sample, random));
    }

    private double[] forecast(Draws draws, Posterior fit, Sample sample, RandomStream random) {
        var noise = new RecordNoise(fit.draws());
        Frame frame = study.frame();
        Datum datum = sample.datum();
        int offset = draws.layout().offset(study.field().name()) + datum.cell();
        double[] values = new double[draws.count()];
        for (int d = 0; d < values.length; d++) {
            int step = frame.timeline().step(sample.drawAge(random));
            if (frame.isMasked(step, datum.cell())) {
                step = frame.timeline().step(datum.age());
            }
            values[d] = draws.get(d, offset + step * frame.grid().cells())
                    + noise.draw((int) ((long) d * fit.draws().count() / values.length), step, datum.sd(), random);
        }
        return values;
    }

    /** Whether the ages of any sample are inferred. */
    public boolean hasUncertainAges() {
        return study.samples().stream().anyMatch(Sample::hasUncertainAge);
    }

    /** How the proxies, the anchors and a posterior of this problem compare. */
    public AnchorComparison compare(Posterior fit) {
        return new AnchorComparison(study, study.samples(), fit);
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("settings", settings())
                .with("proxies", proxies)
                .withOptional("oldest", study.oldest())
                .withOptional("youngest", study.youngest())
                .withOptional("mask", mask)
                .withOptional("age_models", ageModels);
    }

    public static SpaceTimeProblem fromParts(Parts parts) {
        return new SpaceTimeProblem(
                SpaceTimeSettings.fromParts(parts.expect(KIND, 1).child("settings")),
                Table.fromParts(parts.child("proxies")),
                parts.optional("oldest").map(Anchor::fromParts),
                parts.optional("youngest").map(Anchor::fromParts),
                parts.optional("mask").map(Fields::fromParts),
                parts.optional("age_models").map(Table::fromParts),
                Monitor.silent());
    }
}
