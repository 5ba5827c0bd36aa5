package org.paleofield.nodes.internal.reconstruct;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.kalman.KalmanSettings.Update;
import org.paleofield.core.model.kalman.Period;
import org.paleofield.core.model.kalman.Subsets;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.regional.Region;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.internal.common.Values;
import org.paleofield.nodes.internal.results.RegionParameters;

/** The settings of Run Ensemble Kalman Filter. Those of the filter itself follow the chosen defaults until they are given. */
final class KalmanParameters {
    private static final String OPEN = " Leave empty to follow the defaults.";

    private static final Parameter<KalmanSettings> DEFAULTS = Parameter.choice(
                    "defaults",
                    "Defaults",
                    List.of(
                            new Option<>("tuned", "Chosen from withheld data", KalmanSettings.DEFAULT),
                            new Option<>("cfr", "As in cfr", KalmanSettings.CFR)))
            .help(
                    "Chosen: all proxies at once, with their shared errors; what is not given below is tuned on withheld data. As in cfr: one by one, a localization of"
                            + " 25,000 km, no inflation, and 20 repeats of 100 members and 75 % of the sites.");
    private static final Parameter<Optional<Update>> UPDATE = Parameter.choice(
                    "update",
                    "Proxies enter",
                    List.of(
                            new Option<>("default", "As the defaults say", Optional.<Update>empty()),
                            new Option<>(
                                    "correlated",
                                    "All at once, with correlated errors",
                                    Optional.of(Update.CORRELATED)),
                            new Option<>("joint", "All at once, with independent errors", Optional.of(Update.JOINT)),
                            new Option<>("serial", "One by one", Optional.of(Update.SERIAL))))
            .help(
                    "The correlations are those of the records' residuals, of a transfer model's errors, or of the column correlation.");
    private static final Parameter<OptionalDouble> LOCALIZATION = Parameter.optionalReal(
                    "localization", "Localization", 0, 1e6)
            .unit("km")
            .help("The distance at which a proxy's influence ends; 0 for no limit." + OPEN);
    private static final Parameter<OptionalDouble> INFLATION = Parameter.optionalReal(
                    "inflation", "Inflation", 0.001, 10_000)
            .help("The factor on the prior's variances." + OPEN);
    private static final Parameter<OptionalDouble> ERROR_FACTOR = Parameter.optionalReal(
                    "error_factor", "Error factor", 0.001, 10_000)
            .help("The factor on the proxies' error variances." + OPEN);
    private static final Parameter<OptionalDouble> BLEND = Parameter.optionalReal("blend", "Blend", 0, 1)
            .help(
                    "The share of the shrinkage covariance. Left empty, it is tuned if there are under 100 members or a covariance is connected, and is 0 otherwise.");
    private static final Parameter<Optional<Boolean>> SPREAD = Parameter.choice(
                    "spread",
                    "Spread of the prior",
                    List.of(
                            new Option<>("default", "As the defaults say", Optional.<Boolean>empty()),
                            new Option<>("matched", "Brought near the observed, cell by cell", Optional.of(true)),
                            new Option<>("simulated", "As simulated", Optional.of(false))))
            .help(
                    "The tuned defaults match it to the calibration years of Fit Proxy Models, if the prior is fixed and its members are single years.")
            .advanced();
    private static final Parameter<Boolean> TUNE_ON = Parameter.choice(
                    "tune_on",
                    "Tune on",
                    List.of(
                            new Option<>("years", "Withheld calibration years, where possible", true),
                            new Option<>("proxies", "Withheld proxies", false)))
            .help("Calibration years can serve for yearly maps from Fit Proxy Models and a fixed prior.")
            .advanced();

    private static final Parameter<OptionalDouble> FIRST = Parameter.optionalReal("first_year", "First year", -1e9, 1e9)
            .unit("year CE")
            .help("Older proxies are not used. The maps begin with the oldest that is.");
    private static final Parameter<OptionalDouble> LAST = Parameter.optionalReal("last_year", "Last year", -1e9, 1e9)
            .unit("year CE")
            .help("Younger proxies are not used.");
    private static final Parameter<OptionalDouble> STEP = Parameter.optionalReal("step", "Step", 1, 1e6)
            .unit("years")
            .help("The years that one map averages. Leave empty for the simulations' own step.");
    private static final Parameter<OptionalDouble> WINDOW = Parameter.optionalReal(
                    "window", "Window of a moving prior", 1, 1e9)
            .unit("years")
            .help(
                    "Each map's prior is then so many simulated years around its date. Leave empty for a fixed prior, of all simulated years.");
    private static final Parameter<Boolean> ONE_SLICE = Parameter.flag("one_slice", "One time slice", false)
            .help(
                    "Takes all proxies as one period. That happens anyway if they have no dates, or if they are not yearly and neither a step nor a time axis is given.")
            .advanced();

    private static final Parameter<List<Optional<Region>>> PRESETS = RegionParameters.PRESETS.byDefault(
            KalmanSettings.DEFAULT.indices().stream().map(Optional::of).toList());

    private static final Parameter<Integer> REPEATS = Parameter.whole("repeats", "Repeats", 0, 0, 1000)
            .help("Runs on random subsets, whose members are pooled. 0 follows the defaults.")
            .advanced();
    private static final Parameter<Integer> MEMBERS = Parameter.whole("members", "Members of a repeat", 0, 0, 1_000_000)
            .help("0 follows the defaults, which unless they are cfr's take all.")
            .advanced();
    private static final Parameter<OptionalDouble> SHARE = Parameter.optionalReal(
                    "site_share", "Share of the sites in a repeat", 0.01, 1)
            .help(OPEN.strip())
            .advanced();
    private static final Parameter<Integer> DRAWS = Parameter.whole("draws", "Draws", 0, 0, 100_000)
            .help(
                    "About how many members the posterior shows; 0 gives 100 to 1,000, by the number of maps. Means and standard deviations come from all members.")
            .advanced();

    static final List<Parameter<?>> FILTER =
            List.of(DEFAULTS, UPDATE, LOCALIZATION, INFLATION, ERROR_FACTOR, BLEND, SPREAD, TUNE_ON);
    static final List<Parameter<?>> TIME = List.of(FIRST, LAST, STEP, WINDOW, ONE_SLICE);
    static final List<Parameter<?>> INDICES = List.of(PRESETS, RegionParameters.BOXES);
    static final List<Parameter<?>> SUBSETS = List.of(REPEATS, MEMBERS, SHARE, DRAWS, Parameter.SEED);

    private KalmanParameters() {}

    static KalmanSettings read(Values values) {
        KalmanSettings defaults = values.get(DEFAULTS);
        Tuning tuning = defaults.tuning();
        Subsets subsets = defaults.subsets();
        double km = values.get(LOCALIZATION).orElse(tuning.localizationKm());
        return new KalmanSettings(
                values.get(UPDATE).orElse(defaults.update()),
                new Tuning(
                        km == 0 ? Double.POSITIVE_INFINITY : km,
                        values.get(INFLATION).orElse(tuning.inflation()),
                        values.get(ERROR_FACTOR).orElse(tuning.errorFactor()),
                        values.get(BLEND).orElse(tuning.blend())),
                values.get(TUNE_ON),
                values.get(SPREAD).orElse(defaults.matchSpread()),
                new Subsets(
                        values.get(REPEATS) > 0 ? values.get(REPEATS) : subsets.repeats(),
                        values.get(MEMBERS) > 0 ? values.get(MEMBERS) : subsets.members(),
                        values.get(SHARE).orElse(subsets.siteShare())),
                new Period(
                        values.get(FIRST).orElse(Period.ALL.firstYear()),
                        values.get(LAST).orElse(Period.ALL.lastYear()),
                        values.get(STEP).orElse(0),
                        values.get(WINDOW).orElse(0),
                        values.get(ONE_SLICE)),
                RegionParameters.regions(values.get(PRESETS), values.get(RegionParameters.BOXES)),
                values.get(DRAWS),
                values.get(Parameter.SEED));
    }
}
