package org.paleofield.core.model.kalman.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.internal.yearly.YearlyField;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Period;
import org.paleofield.core.model.kalman.internal.data.Baselines;
import org.paleofield.core.model.kalman.internal.data.EstimateReader;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.data.RecordReader;
import org.paleofield.core.model.kalman.internal.data.Simulations;
import org.paleofield.core.model.kalman.internal.data.SpreadMatching;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.data.ValueReader;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regression.AnnualRecord;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.regression.RecordModel;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.TransferModel;

/** Reads the filter's inputs, and reports what cannot be used. */
public final class StudyReader {
    /** Below this, the members alone span too little of the climate's variety. */
    private static final int FEW_MEMBERS = 20;

    private StudyReader() {}

    public static Study read(KalmanInputs inputs, KalmanSettings settings, Monitor monitor) {
        Fields ensemble = inputs.ensemble();
        Period period = settings.period();
        Optional<ProxyModels> regressions =
                inputs.model().filter(ProxyModels.class::isInstance).map(ProxyModels.class::cast);
        Steps.Kind kind = kind(inputs, period, regressions.isPresent());
        double length = period.step() > 0
                ? period.step()
                : ensemble.variables().stream()
                        .limit(1)
                        .mapToDouble(field -> YearlyField.of(field).spacing())
                        .max()
                        .orElse(1);
        Simulations simulations = simulations(ensemble, length, settings, regressions);
        MemberChecks.requireOneScale(ensemble);
        monitor.raise(MemberChecks.duplicates(ensemble));
        inputs.covariance().ifPresent(given -> FixedCovariance.requireAlike(simulations, given));

        Proxies proxies = inPeriod(proxies(inputs, simulations, kind != Steps.Kind.SLICE, monitor), period, monitor);
        Steps steps = Steps.covering(proxies, kind, length, period);
        var study = new Study(
                simulations,
                proxies.where(i -> steps.of(proxies.years()[i], proxies.spans()[i])
                        .findAny()
                        .isPresent()),
                steps,
                settings,
                regressions,
                inputs.covariance(),
                List.of());
        checkMembers(study, monitor);
        requireScale(study, monitor);
        return study;
    }

    static Simulations simulations(
            Fields ensemble, double stepYears, KalmanSettings settings, Optional<ProxyModels> regressions) {
        // The tuning refits the records, which may then take any season.
        boolean seasons = regressions
                .filter(models -> models.settings().seasonal()
                        && models.instrumental().variables().stream()
                                .anyMatch(field -> YearlyField.of(field).isMonthly()))
                .isPresent();
        var simulations = new Simulations(
                ensemble,
                stepYears,
                settings.period().window(),
                seasons && YearlyField.of(ensemble.variables().get(0)).isMonthly());
        return regressions
                .filter(any -> Study.matchesSpread(settings, simulations))
                .map(fitted -> SpreadMatching.apply(simulations, fitted.instrumental(), year -> true))
                .orElse(simulations);
    }

    /** Dated proxies make a series of maps if the simulations have a time axis, the proxies are yearly, or a step is given. */
    private static Steps.Kind kind(KalmanInputs inputs, Period period, boolean records) {
        Optional<Axis> time = inputs.ensemble().variables().stream()
                .flatMap(field -> YearlyField.timeAxis(field).stream())
                .findFirst();
        if (period.oneSlice()
                || Arrays.stream(AnnualRecord.years(inputs.proxies())).noneMatch(Double::isFinite)) {
            return Steps.Kind.SLICE;
        }
        if (records || time.filter(axis -> axis.name().equals(Axis.TIME)).isPresent() || areYearly(inputs.proxies())) {
            return Steps.Kind.YEARS;
        }
        return time.isPresent() || period.step() > 0 ? Steps.Kind.AGES : Steps.Kind.SLICE;
    }

    /** Whether most of the rows are dated a year after another row of their site. */
    private static boolean areYearly(Table table) {
        double[] years = AnnualRecord.years(table);
        List<Place> places = Place.of(table);
        Set<List<Object>> dates = places.stream()
                .map(place -> List.<Object>of(place.site(), years[place.row()] + 0.0))
                .collect(Collectors.toSet());
        return places.stream()
                        .filter(place -> Double.isFinite(years[place.row()])
                                && dates.contains(List.<Object>of(place.site(), years[place.row()] - 1)))
                        .count()
                >= places.size() / 2.0;
    }

    private static Proxies proxies(KalmanInputs inputs, Simulations simulations, boolean dated, Monitor monitor) {
        Table table = inputs.proxies();
        var baselines = new Baselines(inputs.ensemble(), inputs.reference());
        if (inputs.model().isEmpty()) {
            return new ValueReader(simulations, baselines, dated).read(table, monitor);
        }
        TransferModel model = inputs.model().get();
        if (model instanceof ProxyModels regressions) {
            return new RecordReader(simulations, regressions.instrumental())
                    .read(AnnualRecord.read(table, monitor), regressions, monitor);
        }
        var reader = new EstimateReader(simulations, baselines, dated);
        if (model instanceof MarineCalibration marine) {
            return reader.read(marine.estimate(table, monitor), table, monitor);
        }
        if (model instanceof AssemblageLikelihood likelihood) {
            return reader.read(likelihood.estimate(table, monitor), table, monitor);
        }
        throw new InputException(
                "The filter needs a transfer model whose estimates are unbiased, and this one's are pulled towards the training set's mean.",
                "Connect Fit Proxy Models, Calibrate Marine Proxies or Fit Assemblage Likelihood instead.");
    }

    private static Proxies inPeriod(Proxies all, Period period, Monitor monitor) {
        Proxies kept = all.where(i -> {
            double margin = (all.spans()[i] - 1) / 2;
            return !(all.years()[i] + margin < period.firstYear() || all.years()[i] - margin > period.lastYear());
        });
        if (kept.size() == 0) {
            DoubleSummaryStatistics years = Arrays.stream(all.years()).summaryStatistics();
            throw new InputException(
                    "None of the proxies lies in the years that are wanted: they date from "
                            + Text.number(years.getMin()) + " to " + Text.number(years.getMax()) + " CE.",
                    "Change the first or the last year.");
        }
        if (kept.size() < all.size()) {
            monitor.raise(Finding.note(
                    "outside-period",
                    "Of " + all.size() + " proxy values, " + (all.size() - kept.size())
                            + " lie outside the years that are wanted."));
        }
        return kept;
    }

    private static void checkMembers(Study study, Monitor monitor) {
        int wanted = study.settings().subsets().members();
        if (study.members() < Simulations.FEWEST_MEMBERS) {
            throw new InputException(
                    "Each repeat would have " + Text.count(wanted, "member", "members")
                            + ", and a covariance needs at least " + Simulations.FEWEST_MEMBERS + ".",
                    "Give each repeat more members.");
        }
        if (wanted > study.members()) {
            monitor.raise(Finding.note(
                    "all-members",
                    "The prior has " + study.members() + " members, so each repeat takes all of them and not " + wanted
                            + "."));
        }
        if (study.members() < FEW_MEMBERS && study.openTuning().blend() == 0) {
            monitor.raise(
                    Finding.caveat(
                            "few-members",
                            "The prior has only " + study.members()
                                    + " members, so its covariances are mostly noise and the intervals too narrow.",
                            "Load more simulations or years, or take the proxies all at once and blend with the shrinkage covariance."));
        }
    }

    /** Compares each source's mean with the prior. A regression's scale is that of the instrumental years, which are compared instead. */
    private static void requireScale(Study study, Monitor monitor) {
        Simulations simulations = study.simulations();
        Proxies proxies = study.proxies();
        Map<String, RecordModel> models =
                study.regressions().map(ProxyModels::byName).orElse(Map.of());
        Map<Integer, Integer> firsts = new LinkedHashMap<>();
        IntStream.range(0, proxies.size()).forEach(i -> firsts.putIfAbsent(proxies.sourceOf()[i], i));
        int[] members = IntStream.range(0, simulations.size()).toArray();
        List<Datum> data = new ArrayList<>();
        var prior = new IdentityHashMap<Datum, double[]>();
        for (int i : firsts.values()) {
            Datum own = proxies.datum(i, simulations.fields().names());
            RecordModel model = models.get(own.site());
            Datum datum = model == null
                    ? own
                    : new Datum(
                            own.site(),
                            own.lat(),
                            own.lon(),
                            own.cell(),
                            own.age(),
                            own.variable(),
                            model.strongest().mean(),
                            0);
            int window = simulations.window(study.steps().year(study.steps().nearest(proxies.years()[i])));
            data.add(datum);
            prior.put(
                    datum,
                    simulations.read(List.of(proxies.source(i).probe().on(VariableScale.LINEAR)), window, members)
                            .data);
        }
        for (Field field : simulations.fields().variables()) {
            Measurements.requireScale(
                    Variable.of(field),
                    data,
                    datum -> Moments.mean(Objects.requireNonNull(prior.get(datum))),
                    datum -> Math.sqrt(Moments.variance(Objects.requireNonNull(prior.get(datum)))),
                    monitor);
        }
    }
}
