package org.paleofield.core.model.spacetime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Solver;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.model.spacetime.internal.output.RecordNoise;
import org.paleofield.core.model.spacetime.internal.output.Spikes;
import org.paleofield.core.model.spacetime.internal.path.PathSolver;
import org.paleofield.core.model.spacetime.internal.sampler.RandomWalkSolver;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.proxy.Place;

/**
 * A climate field through time from dated records. The climate is either a path of simulations plus a discrepancy, or the
 * random walk between two anchors of Weitzel's thesis, chapter 4.
 */
public final class SpaceTimeProblem implements Problem {

    public static final String KIND = "space-time-problem";

    /** The caveat on every result of quick mode. */
    public static final String QUICK = "Quick mode: approximate, from two short chains.";

    private static final SamplerSettings QUICK_RUN = new SamplerSettings(2, 24, 60, false, 60, 0);

    /** In degrees. */
    private static final double SAME_PLACE = 0.005;

    /** At most, for each step. */
    private static final long PARAMETERS_PER_STEP = 20;

    private final SpaceTimeSettings settings;

    /** Its anchors have been reduced to the one variable. */
    private final SpaceTimeInputs inputs;

    private @Nullable Prepared prepared;

    private record Prepared(Study study, Solver solver, List<Datum> data, List<Finding> findings) {}

    private SpaceTimeProblem(SpaceTimeSettings settings, SpaceTimeInputs inputs) {
        this.settings = settings;
        this.inputs = inputs;
    }

    /** Checks the inputs, and reports the samples that cannot be used. */
    public static SpaceTimeProblem of(SpaceTimeInputs inputs, SpaceTimeSettings settings, Monitor monitor) {
        SpaceTimeSettings.Extent extent = settings.extent();
        String variable = Study.variable(inputs, extent.variable());
        BiFunction<String, Storable, Anchor> read = (name, input) -> Study.within("The " + name + " anchor", () -> {
            Anchor anchor = Anchor.of(input, variable);
            return input instanceof Posterior spatial && sharesSites(spatial, inputs)
                    ? anchor.withCaveat("It used some of the same sites, so they count twice and flatter validation.")
                    : anchor;
        });
        SpaceTimeInputs withOldest = inputs.oldest()
                .map(end -> inputs.withOldest(read.apply("oldest", end)))
                .orElse(inputs);
        var problem = new SpaceTimeProblem(
                settings.with(new SpaceTimeSettings.Extent(
                        variable, extent.oldestAge(), extent.youngestAge(), extent.step(), extent.cellSize())),
                inputs.youngest()
                        .map(end -> withOldest.withYoungest(read.apply("youngest", end)))
                        .orElse(withOldest));
        problem.prepared(monitor);
        return problem;
    }

    /** A stored problem is checked only when it is used, so its posterior opens even if a later release would refuse it. */
    private synchronized Prepared prepared(Monitor monitor) {
        if (prepared == null) {
            var recording = new RecordingMonitor(monitor);
            Study study = Study.of(settings, inputs, recording);
            prepared = new Prepared(
                    study,
                    settings.path()
                            .<Solver>map(path -> new PathSolver(study, path))
                            .orElseGet(() -> new RandomWalkSolver(study)),
                    study.samples().stream().map(Sample::datum).toList(),
                    recording.findings());
        }
        return prepared;
    }

    private Prepared prepared() {
        return prepared(Monitor.silent());
    }

    private Study study() {
        return prepared().study;
    }

    private static boolean sharesSites(Posterior spatial, SpaceTimeInputs inputs) {
        List<Place> places = Stream.concat(
                        Place.of(inputs.proxies()).stream(),
                        inputs.assemblages().stream()
                                .flatMap(own -> own.estimates().samples().stream())
                                .map(SiteEstimate::place))
                .toList();
        return spatial.problem().stream()
                .flatMap(problem -> problem.data().stream())
                .anyMatch(datum -> places.stream()
                        .anyMatch(place -> Math.abs(place.lat() - datum.lat())
                                        + Math.abs(Math.IEEEremainder(place.lon() - datum.lon(), 360))
                                < SAME_PLACE));
    }

    /** With the variable filled in. */
    public SpaceTimeSettings settings() {
        return settings;
    }

    @Override
    public List<Datum> data() {
        return prepared().data;
    }

    public Posterior solve(Monitor monitor) {
        return solveWithout(new BitSet(), settings().sampler().seed(), monitor);
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        List<Sample> used = kept(withheld);
        Memory.require(
                bytes(),
                "Sampling " + study().frame().domain().length + " cells at "
                        + settings.extent().steps() + " ages",
                "the grid, the number of steps or the number of draws");
        Posterior fit = prepared()
                .solver
                .solve(used, sampler().withSeed(seed), settings.quick() ? monitor.without(Check.CONVERGENCE) : monitor)
                .withFindings(prepared().findings);
        List<Finding> findings = new ArrayList<>(List.of(Spikes.find(study(), used, fit)));
        if (settings.path().isEmpty()) {
            findings.add(new AnchorComparison(study(), used, fit).conflict());
        }
        if (settings.quick()) {
            findings.add(Finding.caveat(
                    "quick-mode",
                    QUICK,
                    "Its intervals are rough, and may be too narrow. Switch it off for results to keep."));
        }
        Posterior checked = fit.withFindings(findings).withProblem(this);
        checked.findings().forEach(monitor.without(Check.CONVERGENCE)::raise);
        return checked;
    }

    @Override
    public Optional<List<Forecast>> forecastsWithout(BitSet withheld, long seed, Monitor monitor) {
        return prepared().solver instanceof PathSolver solver
                ? Optional.of(solver.forecast(
                        kept(withheld),
                        withheld.stream().mapToObj(study().samples()::get).toList(),
                        seed,
                        monitor))
                : Optional.empty();
    }

    /** Where today is not known, the youngest simulation stands in, as it has the same coasts and mountains. */
    @Override
    public double reference(Datum datum) {
        Study study = study();
        List<Anchor> run = study.transientRun();
        return Stream.of(
                        study.reference().stream(),
                        study.youngest().stream(),
                        run.stream().skip(Math.max(0, run.size() - 1)))
                .flatMap(maps -> maps)
                .mapToDouble(map -> map.mean(datum.cell()))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
    }

    private List<Sample> kept(BitSet withheld) {
        List<Sample> all = study().samples();
        List<Sample> kept = IntStream.range(0, all.size())
                .filter(i -> !withheld.get(i))
                .mapToObj(all::get)
                .toList();
        if (kept.isEmpty()) {
            throw new InputException("Every sample is withheld.", "Withhold smaller groups, or add records.");
        }
        return kept;
    }

    /** The number of reconstructed values: cells times steps. */
    public long size() {
        return (long) study().frame().grid().cells() * settings().extent().steps();
    }

    /** The standard deviation that a lone record's drift reaches at the oldest age in a fit of the random walk; otherwise 0. */
    public double driftSd(Posterior fit) {
        return settings.path().isPresent() ? 0 : new RecordNoise(fit.draws()).oldestDriftSd();
    }

    private SamplerSettings sampler() {
        return settings().quick() ? QUICK_RUN : settings().sampler();
    }

    /** The chains' matrices, and the draws with their parameters. */
    double bytes() {
        return prepared().solver.workingBytes(sampler().chains())
                + (double) Float.BYTES
                        * (sampler().chains() * sampler().mostKept() + Solver.PRIOR_DRAWS)
                        * (size() + PARAMETERS_PER_STEP * settings.extent().steps());
    }

    /** As for a sample of a new record: its age is drawn from its own uncertainty, and it has the errors and the drift of the fit. */
    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        Sample sample = study().samples().get(datum);
        return new Forecast.Values(forecast(fit, false, sample, random), forecast(fit, true, sample, random));
    }

    private double[] forecast(Posterior fit, boolean prior, Sample sample, RandomStream random) {
        Draws draws = prior ? fit.prior().orElseThrow() : fit.draws();
        Solver.Noise noise = prepared().solver.noise(fit, sample, prior, random);
        Frame frame = study().frame();
        Datum datum = sample.datum();
        int offset = draws.layout().offset(study().field().name()) + datum.cell();
        double[] values = new double[draws.count()];
        for (int d = 0; d < values.length; d++) {
            int step = frame.timeline().step(sample.drawAge(random));
            if (frame.isMasked(step, datum.cell())) {
                step = frame.timeline().step(datum.age());
            }
            values[d] = draws.get(d, offset + step * frame.grid().cells()) + noise.at(d, step);
        }
        return values;
    }

    /** Whether the ages of any sample are inferred. */
    public boolean hasUncertainAges() {
        return study().samples().stream().anyMatch(Sample::hasUncertainAge);
    }

    /** How the proxies, the anchors and a posterior of this problem compare. */
    public AnchorComparison compare(Posterior fit) {
        return new AnchorComparison(study(), study().samples(), fit);
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 2)
                .with("settings", settings)
                .with("proxies", inputs.proxies())
                .withOptional("oldest", inputs.oldest())
                .withOptional("youngest", inputs.youngest())
                .withOptional("mask", inputs.mask())
                .withOptional("age_models", inputs.ageModels())
                .withOptional("assemblages", inputs.assemblages())
                .withOptional("transient", inputs.transientRun())
                .withOptional("ice", inputs.ice())
                .withOptional("reference", inputs.reference());
    }

    public static SpaceTimeProblem fromParts(Parts parts) {
        return new SpaceTimeProblem(
                SpaceTimeSettings.fromParts(parts.expect(KIND, 2).child("settings")),
                new SpaceTimeInputs(
                        Table.fromParts(parts.child("proxies")),
                        parts.optional("oldest").map(Anchor::fromParts),
                        parts.optional("youngest").map(Anchor::fromParts),
                        parts.optional("mask").map(Fields::fromParts),
                        parts.optional("age_models").map(Table::fromParts),
                        parts.optional("assemblages").map(DatedAssemblages::fromParts),
                        parts.optional("transient").map(Fields::fromParts),
                        parts.optional("ice").map(Fields::fromParts),
                        parts.optional("reference").map(Fields::fromParts)));
    }
}
