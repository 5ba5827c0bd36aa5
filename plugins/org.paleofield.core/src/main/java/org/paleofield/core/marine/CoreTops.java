package org.paleofield.core.marine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.GroupedMean;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.proxy.Place;

/** Samples of known temperature, which test a calibration and can refit it. */
public final class CoreTops {
    /** Each core top as its calibration reconstructs it. A refitted one does so without the core top's site. */
    public static final TableSpec PREDICTIONS = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("proxy"),
            ColumnSpec.text("calibration"),
            ColumnSpec.number("observed"),
            ColumnSpec.number("predicted"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q95"));

    private static final int FOLDS = 10;

    /** Of a 90 % interval, in standard deviations. */
    private static final double WIDTH_90 = 3.29;

    /** Errors within a block of this many degrees count as one piece of evidence. */
    private static final double BLOCK = 5;

    private final MarineCalibration calibration;
    private final List<MarineSample> tested = new ArrayList<>();
    private final Table predictions;

    private CoreTops(List<MarineSample> tops, MarineSettings settings, boolean refit, Monitor monitor) {
        Map<String, Coefficients> refitted = new TreeMap<>();
        tops.stream()
                .collect(Collectors.groupingBy(MarineSample::group, TreeMap::new, Collectors.toList()))
                .forEach((group, own) -> {
                    Splitter sites =
                            Splitter.by(own.size(), i -> own.get(i).place().site());
                    if (refit && sites.units() >= CoreTopFit.FEWEST_SITES) {
                        CoreTopFit.requireResponse(own);
                        refitted.putAll(CoreTopFit.of(own));
                        for (Fold fold : sites.inTurn(FOLDS)) {
                            Map<String, Coefficients> without = CoreTopFit.of(IntStream.range(0, own.size())
                                    .filter(fold.keeps())
                                    .mapToObj(own::get)
                                    .toList());
                            Arrays.stream(fold.scored())
                                    .forEach(i -> tested.add(own.get(i).under(without)));
                        }
                    } else {
                        tested.addAll(own);
                    }
                });
        if (refit && refitted.isEmpty()) {
            throw new InputException(
                    "No proxy has core tops from " + CoreTopFit.FEWEST_SITES + " sites, so none can be refitted.",
                    "Add core tops, with their temperature in the column modern_sst, or keep the published calibrations.");
        }
        calibration = new MarineCalibration(settings, refitted);
        List<Inversion> inverted =
                Parallel.map(tested.size(), monitor, i -> tested.get(i).alone());
        Table.Builder table = Table.builder(PREDICTIONS);
        for (int i = 0; i < tested.size(); i++) {
            MarineSample top = tested.get(i);
            Inversion found = inverted.get(i);
            table.add(
                    top.place().site(),
                    top.proxy().key(),
                    top.model().coefficients().name(),
                    top.modern(),
                    found.median(),
                    found.quantile(0.05),
                    found.quantile(0.95));
        }
        predictions = table.build();
    }

    /**
     * Takes the rows with a modern_sst that are no older than an age, and raises the answers to the checks of coverage and skill.
     *
     * @param refit whether each proxy and species with core tops from ten sites is refitted
     */
    public static CoreTops of(Table table, MarineSettings settings, double oldest, boolean refit, Monitor monitor) {
        var tops = new CoreTops(SampleReader.coreTops(table, settings, oldest, monitor), settings, refit, monitor);
        tops.check(monitor);
        return tops;
    }

    public MarineCalibration calibration() {
        return calibration;
    }

    public Table predictions() {
        return predictions;
    }

    private void check(Monitor monitor) {
        if (tested.isEmpty()) {
            monitor.raise(
                    Finding.note(
                            "no-core-tops",
                            "No young sample has a modern temperature (modern_sst), so the calibrations were not tested at these sites."));
            return;
        }
        double[] observed = predictions.column("observed").numbers();
        double[] predicted = predictions.column("predicted").numbers();
        double[] low = predictions.column("q05").numbers();
        double[] high = predictions.column("q95").numbers();
        List<ValidationChecks.Coverage> coverages = new ArrayList<>();
        List<ValidationChecks.Skill> skills = new ArrayList<>();
        for (MarineProxy proxy : MarineProxy.values()) {
            int[] own = IntStream.range(0, tested.size())
                    .filter(i -> tested.get(i).proxy() == proxy)
                    .toArray();
            if (own.length == 0) {
                continue;
            }
            Splitter blocks =
                    Splitter.by(own.length, i -> block(tested.get(own[i]).place()));
            coverages.add(ValidationChecks.Coverage.of(
                    proxy.label(),
                    GroupedMean.of(
                            blocks,
                            i -> observed[own[i]] >= low[own[i]] && observed[own[i]] <= high[own[i]] ? 1 : 0,
                            i -> 1)));
            double mean = Moments.mean(Sorting.gather(observed, own));
            double[] rival = Arrays.stream(own)
                    .mapToDouble(i -> Math.abs(observed[i] - mean))
                    .toArray();
            // Where the core tops vary less than the proxy's error, even a right calibration loses to their mean.
            if (Moments.rootMeanSquare(rival) * WIDTH_90
                    <= Arrays.stream(own)
                            .mapToDouble(i -> high[i] - low[i])
                            .average()
                            .orElseThrow()) {
                continue;
            }
            skills.add(ValidationChecks.Skill.of(
                    "mean error of " + proxy.label(),
                    "the core tops' mean",
                    Moments.mean(rival),
                    GroupedMean.of(blocks, i -> Math.abs(predicted[own[i]] - observed[own[i]]) - rival[i], i -> 1)));
        }
        monitor.raise(ValidationChecks.coverage("core tops", coverages));
        monitor.raise(
                skills.isEmpty()
                        ? Check.SKILL.doesNotApply(
                                "The core tops differ in temperature by less than the proxies' errors.")
                        : ValidationChecks.skill("core tops", skills));
    }

    private static Object block(Place place) {
        return place.isLocated() ? Splitter.block(place.lat(), place.lon(), BLOCK, BLOCK) : place.site();
    }
}
