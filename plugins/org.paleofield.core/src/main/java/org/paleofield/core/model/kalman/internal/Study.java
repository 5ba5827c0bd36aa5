package org.paleofield.core.model.kalman.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.data.Networks;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.data.Simulations;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.filter.Filter;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;
import org.paleofield.core.model.kalman.internal.filter.TunedFilter;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.regression.ProxyModels;

/**
 * The filter's inputs, read and checked against each other.
 *
 * @param regressions where the proxies are annual records: their models, with the calibration years
 * @param covariance the one to blend with, if it was given
 * @param withheldSites those of which a test has taken every value away, and which the tuning must not use either
 */
public record Study(
        Simulations simulations,
        Proxies proxies,
        Steps steps,
        KalmanSettings settings,
        Optional<ProxyModels> regressions,
        Optional<SpatialPrior> covariance,
        List<String> withheldSites)
        implements Storable {
    /** With fewer members than this, a blend that is left open is chosen; with more it is 0. */
    private static final int MANY_MEMBERS = 100;

    public Study without(BitSet withheld) {
        Proxies rest = proxies.where(i -> !withheld.get(i));
        Set<String> remaining = IntStream.range(0, rest.size())
                .mapToObj(i -> rest.source(i).site())
                .collect(Collectors.toSet());
        Stream<String> gone = withheld.stream()
                .mapToObj(i -> proxies.source(i).site())
                .distinct()
                .filter(site -> !remaining.contains(site));
        return new Study(
                simulations,
                rest,
                steps,
                settings,
                regressions,
                covariance,
                Stream.concat(withheldSites.stream(), gone).toList());
    }

    public Study with(KalmanSettings other) {
        return new Study(simulations, proxies, steps, other, regressions, covariance, withheldSites);
    }

    static boolean matchesSpread(KalmanSettings settings, Simulations simulations) {
        return settings.matchSpread() && simulations.areSingleYears();
    }

    /** Whether the prior's spread is brought near that of the calibration years, cell by cell. */
    public boolean matchesSpread() {
        return regressions.isPresent() && matchesSpread(settings, simulations);
    }

    public int members() {
        return Filter.members(simulations, settings.subsets());
    }

    /** The settings' tuning, with a blend of 0 where none is to be chosen. */
    public Tuning openTuning() {
        boolean mayBlend = settings.update() != KalmanSettings.Update.SERIAL
                && (members() < MANY_MEMBERS || covariance.isPresent());
        return Double.isNaN(settings.tuning().blend()) && !mayBlend
                ? settings.tuning().withBlend(0)
                : settings.tuning();
    }

    /** F, unless the tuning has no use for it. */
    public Optional<FixedCovariance> fixed(Tuning tuning, Monitor monitor) {
        return tuning.blend() == 0
                ? Optional.empty()
                : Optional.of(FixedCovariance.of(simulations, covariance, monitor.quiet()));
    }

    public boolean isCalibrationYear(double year) {
        return regressions
                .map(ProxyModels::settings)
                .filter(fitted -> year >= fitted.firstYear() && year <= fitted.lastYear())
                .isPresent();
    }

    /** The values to which no regression was fitted, as only they can test one; all values, if there are no such. */
    public IntPredicate unfitted() {
        IntPredicate outside = i -> !isCalibrationYear(proxies.years()[i]);
        return IntStream.range(0, proxies.size()).anyMatch(outside) ? outside : i -> true;
    }

    public List<Network> networks() {
        return networks(proxies);
    }

    /** Of some of the proxies. */
    public List<Network> networks(Proxies some) {
        return Networks.of(some, steps, simulations, step -> true);
    }

    /** A filter that predicts proxies, and no maps. */
    public TunedFilter ofProxies(Tuning tuning, Monitor monitor) {
        return new Filter(simulations, fixed(tuning, monitor), settings, proxies, networks(), List.of())
                .with(tuning, 0);
    }

    @Override
    public Parts toParts() {
        return Parts.of("kalman-study", 1)
                .with("ensemble", simulations.fields())
                .with("proxies", proxies)
                .with("steps", steps)
                .with("settings", settings)
                .withOptional("regressions", regressions)
                .withOptional("covariance", covariance)
                .withTexts("withheld_sites", withheldSites);
    }

    /** The function opens the covariance. */
    public static Study fromParts(Parts parts, Function<Parts, Storable> values) {
        KalmanSettings settings =
                KalmanSettings.fromParts(parts.expect("kalman-study", 1).child("settings"));
        Steps steps = Steps.fromParts(parts.child("steps"));
        Optional<ProxyModels> regressions = parts.optional("regressions").map(ProxyModels::fromParts);
        return new Study(
                StudyReader.simulations(
                        Fields.fromParts(parts.child("ensemble")),
                        steps.timeline().length(),
                        settings,
                        regressions),
                Proxies.fromParts(parts.child("proxies")),
                steps,
                settings,
                regressions,
                parts.optional("covariance").map(values).map(SpatialPrior.class::cast),
                parts.texts("withheld_sites"));
    }
}
