package org.paleofield.core.model.kalman.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Networks;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Probe;
import org.paleofield.core.model.kalman.internal.data.RecordReader;
import org.paleofield.core.model.kalman.internal.data.Simulations;
import org.paleofield.core.model.kalman.internal.data.Source;
import org.paleofield.core.model.kalman.internal.data.SpreadMatching;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.filter.Filter;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;
import org.paleofield.core.model.kalman.internal.filter.Prediction;
import org.paleofield.core.model.kalman.internal.filter.TunedFilter;
import org.paleofield.core.regression.AnnualRecord;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.regression.RecordModel;
import org.paleofield.core.regression.Season;

/**
 * Withholds a stretch of the calibration years, fits and screens the records and matches the spread on the others, and compares the stretch's maps with the
 * instrumental ones. The loss is the mean CRPS of the cells, by area, each variable in units of its own spread.
 */
final class YearTrial implements Trial {
    private static final int STRETCHES = 4;
    private static final int MOST_YEARS_EACH = 16;
    private static final int MOST_CELLS = 300;

    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Target> targets;
    private final Steps steps;

    private record Stretch(Filter filter, List<Network> networks) {}

    /** A value of the state, with its instrumental series. */
    private record Target(Probe probe, YearlyField observed, int cell, double weight) {
        double in(double year) {
            int time = observed.timeOf(year);
            return time < 0 ? Double.NaN : observed.at(0, time, cell, Season.ANNUAL);
        }
    }

    private YearTrial(List<Target> targets, Steps steps) {
        this.targets = targets;
        this.steps = steps;
    }

    /** Empty unless the maps are yearly, and records can be fitted without each stretch. */
    static Optional<Trial> of(Study study, Optional<FixedCovariance> fixed, Monitor monitor) {
        if (study.regressions().isEmpty()
                || study.steps().kind() != Steps.Kind.YEARS
                || study.steps().timeline().length() != 1
                || study.settings().period().window() > 0) {
            return Optional.empty();
        }
        ProxyModels fitted = study.regressions().get();
        int first = fitted.settings().firstYear();
        int years = fitted.settings().lastYear() - first + 1;
        var trial = new YearTrial(
                targets(study.simulations(), fitted.instrumental()),
                new Steps(Steps.Kind.YEARS, new Timeline(Axis.ageOf(first), 1, years)));
        // The years that are wanted do not matter here, so that they do not change the tuning. Records that were kept
        // and are not
        // among the proxies, or are withheld, must not come back.
        Set<String> present = study.proxies().sources().stream()
                .map(Source::site)
                .filter(site -> !study.withheldSites().contains(site))
                .collect(Collectors.toSet());
        Set<String> kept = fitted.byName().keySet();
        List<AnnualRecord> records = fitted.records().stream()
                .filter(record -> present.contains(record.name()) || !kept.contains(record.name()))
                .toList();
        List<Probe> probes = trial.targets.stream().map(Target::probe).toList();
        var reader = new RecordReader(study.simulations(), fitted.instrumental());
        for (Optional<Stretch> stretch : Parallel.<Optional<Stretch>>map(STRETCHES, monitor, k -> {
            int from = k * years / STRETCHES;
            int to = (k + 1) * years / STRETCHES;
            Map<String, RecordModel> models = fitted.without(first + from, first + to - 1).stream()
                    .collect(Collectors.toMap(RecordModel::name, model -> model));
            return reader.placeAny(records, models).map(proxies -> {
                int[] tried = Trial.some(IntStream.range(from, to).toArray(), MOST_YEARS_EACH);
                List<Network> networks = Networks.of(
                        proxies, trial.steps, study.simulations(), step -> Arrays.binarySearch(tried, step) >= 0);
                Simulations prior = study.matchesSpread()
                        ? SpreadMatching.apply(
                                study.simulations(),
                                fitted.instrumental(),
                                year -> year < first + from || year >= first + to)
                        : study.simulations();
                return new Stretch(new Filter(prior, fixed, study.settings(), proxies, networks, probes), networks);
            });
        })) {
            stretch.ifPresent(trial.stretches::add);
        }
        return probes.isEmpty() || trial.stretches.size() < STRETCHES ? Optional.empty() : Optional.of(trial);
    }

    private static List<Target> targets(Simulations simulations, Fields instrumental) {
        Grid grid = instrumental.grid();
        List<Target> targets = new ArrayList<>();
        for (Field field : instrumental.variables()) {
            int variable = simulations.indexOf(field.name());
            YearlyField observed = YearlyField.of(field);
            IntFunction<double[]> series = cell -> IntStream.range(0, observed.times())
                    .mapToDouble(time -> observed.at(0, time, cell, Season.ANNUAL))
                    .filter(Double::isFinite)
                    .toArray();
            List<Placed<Integer>> cells = variable < 0
                    ? List.of()
                    : simulations.under(grid, variable).stream()
                            .filter(each -> series.apply(each.proxy()).length > 1)
                            .toList();
            // At random, as every so many cells can be a few meridians.
            List<Placed<Integer>> some = Arrays.stream(RandomStream.of(0).permutation(cells.size()))
                    .limit(MOST_CELLS)
                    .mapToObj(cells::get)
                    .toList();
            double spread = Math.sqrt(some.stream()
                    .mapToDouble(each -> Moments.variance(series.apply(each.proxy())))
                    .average()
                    .orElse(0));
            for (Placed<Integer> each : spread > 0 ? some : List.<Placed<Integer>>of()) {
                targets.add(new Target(
                        simulations.state().get(simulations.position(variable, each.cell())),
                        observed,
                        each.proxy(),
                        grid.area(each.proxy()) / spread));
            }
        }
        return targets;
    }

    @Override
    public double loss(Tuning tuning, Monitor monitor) {
        double[] sums = new double[2];
        Parallel.map(stretches.size(), monitor, k -> sums(stretches.get(k), tuning, monitor))
                .forEach(own -> Vectors.addScaled(sums, 1, own));
        return sums[0] / sums[1];
    }

    /** Of the weighted scores, and of their weights. */
    private double[] sums(Stretch stretch, Tuning tuning, Monitor monitor) {
        TunedFilter filter = stretch.filter.with(tuning, 0);
        double[] sums = new double[2];
        for (Network network : stretch.networks) {
            monitor.checkCancelled();
            Prediction maps = filter.summarise(network);
            for (int step : network.steps()) {
                for (int k = 0; k < targets.size(); k++) {
                    double truth = targets.get(k).in(steps.year(step));
                    if (Double.isFinite(truth)) {
                        sums[0] += targets.get(k).weight
                                * maps.at(network.row(step), k).crps(truth);
                        sums[1] += targets.get(k).weight;
                    }
                }
            }
        }
        return sums;
    }

    /** Errors from a regression on the years that it was chosen on are too small, so the search begins above them. */
    @Override
    public int firstErrorPower() {
        return 2;
    }

    @Override
    public String criterion() {
        return "the CRPS of the maps in " + STRETCHES + " withheld stretches of the calibration years";
    }
}
