package org.paleofield.core.model.spacetime.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Solver;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;

/** Solves the simulated-path model, and forecasts withheld samples. */
public final class PathSolver implements Solver {

    /** A forecast's spread is mostly the withheld record's own error, so a short chain is enough for its climate. */
    private static final int FORECAST_WARM_UP = 6;

    private static final int FORECAST_STATES = 40;
    private static final int FORECAST_DRAWS = 200;

    /** Whole fields that a chain, and a block of its states, hold at once. */
    private static final int FIELDS_PER_CHAIN = 80;

    private final Study study;
    private final PathSettings settings;
    private final List<String> kinds;

    /** Its level is arbitrary where no simulation gives one, which leaves its changes as they are. */
    private final PriorPath path;

    private final List<Distortion> distortions;

    public PathSolver(Study study, PathSettings settings) {
        this.study = study;
        this.settings = settings;
        kinds = study.kinds();
        path = new PriorPath(study, 0);
        distortions = Distortion.of(study, path, settings);
    }

    @Override
    public double workingBytes(int chains) {
        double cells = study.frame().grid().cells();
        double steps = study.frame().timeline().steps();
        double rank = Math.min(cells, settings.rank());
        return Surrogate.bytes(study.samples().size())
                + Double.BYTES * (cells * (10 * rank + 1000) + steps * (steps + chains * FIELDS_PER_CHAIN * cells));
    }

    @Override
    public Posterior solve(List<Sample> used, SamplerSettings sampler, Monitor monitor) {
        RandomStream random = RandomStream.of(sampler.seed());
        monitor.progress(0, "Preparing");
        var regression = new Regression(study, settings, used);
        var model = new PathModel(study, regression, random.child("pilot"), monitor);
        Posterior fit = Sampler.run(model, sampler, monitor);
        return fit.withFindings(List.of(PathConflict.check(study, regression)))
                .withPrior(model.withoutProxies(fit.draws(), random.child("prior")));
    }

    /** The regional error is not among the draws, so here it is drawn from its prior. */
    @Override
    public Solver.Noise noise(Posterior fit, Sample sample, boolean prior, RandomStream random) {
        Draws draws = fit.draws();
        Draws biases = prior ? fit.prior().orElseThrow() : draws;
        int kind = kinds.indexOf(sample.source().kind());
        Timeline timeline = study.frame().timeline();
        int bias = fit.layout().find(PathLayout.SHARED_BIAS).isPresent()
                ? fit.layout().offset(PathLayout.SHARED_BIAS)
                : -1;
        int[] domain = study.frame().domain();
        int place = Arrays.binarySearch(domain, sample.datum().cell());
        int[] offsets = distortions.stream()
                .mapToInt(each -> fit.layout().offset(each.quantity().name()))
                .toArray();
        return (d, step) -> {
            int index = step * domain.length + place;
            double[] scales = PathLayout.errorScales(draws, (int) ((long) d * draws.count() / biases.count()), kind);
            double distorted = 0;
            for (int k = 0; k < offsets.length; k++) {
                Distortion each = distortions.get(k);
                distorted += (biases.get(d, offsets[k]) - each.neutral()) * each.at(sample, index);
            }
            return distorted
                    + (bias < 0 ? 0 : biases.get(d, bias + kind * timeline.steps() + step))
                    + settings.sharedBias() * sample.source().regionalSd() * path.envelope[index] * random.normal()
                    + RecordErrors.draw(scales, sample.datum().sd(), path.relativeChange[index], 0, random);
        };
    }

    /** From a short fit to the kept samples alone, with the errors that these share with the withheld ones. */
    public List<Forecast> forecast(List<Sample> kept, List<Sample> withheld, long seed, Monitor monitor) {
        RandomStream random = RandomStream.of(seed);
        var regression = new Regression(study, settings, kept);
        var model = new PathModel(study, regression, random.child("pilot"), monitor);
        PathModel.Run chain = model.start(0, random.child("chain"));
        for (int i = 0; i < FORECAST_WARM_UP; i++) {
            chain.warmUp(i, FORECAST_WARM_UP);
        }
        double[][] posterior = new double[withheld.size()][FORECAST_DRAWS];
        double[][] prior = new double[withheld.size()][FORECAST_DRAWS];
        int each = FORECAST_DRAWS / FORECAST_STATES;
        for (int i = 0; i < FORECAST_STATES; i++) {
            chain.step();
            PathLayout.State state = chain.current();
            simulate(regression, state, withheld, posterior, i * each, each);
            simulate(
                    regression,
                    model.prior(state.scales(), state.errorScales(), state.random()),
                    withheld,
                    prior,
                    i * each,
                    each);
        }
        return IntStream.range(0, withheld.size())
                .<Forecast>mapToObj(i -> new Forecast.Values(posterior[i], prior[i]))
                .toList();
    }

    private void simulate(
            Regression model, PathLayout.State state, List<Sample> samples, double[][] draws, int from, int count) {
        RandomStream random = state.random();
        int[] domain = study.frame().domain();
        double[] climate = model.climate.climate(state.coefficients(), state.scales(), random);
        for (int kind = 0; kind < model.shared.size(); kind++) {
            double[] common = model.commonError(kind, state.coefficients());
            double[] regional = model.regionalError(kind, state.coefficients());
            for (int i = 0; i < samples.size(); i++) {
                Sample sample = samples.get(i);
                if (!sample.source().kind().equals(model.bins.kinds.get(kind))) {
                    continue;
                }
                int place = Arrays.binarySearch(domain, sample.datum().cell());
                int step = model.bins.timeline.step(sample.datum().age());
                int index = step * domain.length + place;
                double shared = common[step] + regional[index] + model.distortion(sample, index, state.coefficients());
                double[] seen = new double[count];
                Arrays.setAll(
                        seen,
                        d -> model.bins.interpolate(
                                climate, domain.length, place, model.bins.position(sample.drawAge(random))));
                double ageVariance = Moments.variance(seen);
                for (int d = 0; d < count; d++) {
                    draws[i][from + d] = seen[d]
                            + shared
                            + RecordErrors.draw(
                                    state.errorScales()[kind],
                                    sample.datum().sd(),
                                    path.relativeChange[index],
                                    ageVariance,
                                    random);
                }
            }
        }
    }
}
