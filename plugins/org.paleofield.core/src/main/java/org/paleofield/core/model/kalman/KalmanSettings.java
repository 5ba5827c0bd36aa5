package org.paleofield.core.model.kalman;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.regional.Box;
import org.paleofield.core.regional.Region;

/**
 * How the filter runs.
 *
 * @param tuneOnYears whether what the tuning leaves open is chosen on withheld calibration years, where there are such.
 *     Otherwise it is chosen on withheld proxies
 * @param matchSpread whether a fixed prior of single years is inflated cell by cell, towards the spread of the calibration years
 * @param indices the area means that are kept of each variable
 * @param draws about how many members the posterior shows; 0 for 100 to 1,000, by the number of maps. The means and standard
 *     deviations always come from all members
 */
public record KalmanSettings(
        Update update,
        Tuning tuning,
        boolean tuneOnYears,
        boolean matchSpread,
        Subsets subsets,
        Period period,
        List<Region> indices,
        int draws,
        long seed)
        implements Storable {
    public static final KalmanSettings DEFAULT = new KalmanSettings(
            Update.CORRELATED,
            Tuning.CHOSEN,
            true,
            true,
            Subsets.NONE,
            Period.ALL,
            List.of(Region.WHOLE_GRID, Region.NINO_3_4),
            0,
            1);

    /** The defaults of cfr. */
    public static final KalmanSettings CFR = DEFAULT.withUpdate(Update.SERIAL)
            .withTuning(Tuning.CFR)
            .withMatchSpread(false)
            .withRepeats(20, 100, 0.75);

    /** How a year's proxies enter. */
    public enum Update {
        /** All at once, with the errors that they share. */
        CORRELATED,
        /** All at once, with independent errors. */
        JOINT,
        /** One by one, in the order of the table. Their errors are independent, and nothing can be blended. */
        SERIAL
    }

    public KalmanSettings {
        indices = List.copyOf(indices);
        if (update == Update.SERIAL && tuning.blend() > 0) {
            throw new InputException(
                    "The serial filter has no covariance apart from its members', so nothing can be blended with it.",
                    "Take the proxies all at once, or set the blend to 0.");
        }
        if (draws < 0) {
            throw new InputException("The posterior cannot have " + draws + " draws.", "Use a positive number.");
        }
    }

    public KalmanSettings withUpdate(Update value) {
        return new KalmanSettings(value, tuning, tuneOnYears, matchSpread, subsets, period, indices, draws, seed);
    }

    public KalmanSettings withTuning(Tuning value) {
        return new KalmanSettings(update, value, tuneOnYears, matchSpread, subsets, period, indices, draws, seed);
    }

    public KalmanSettings withTuneOnYears(boolean value) {
        return new KalmanSettings(update, tuning, value, matchSpread, subsets, period, indices, draws, seed);
    }

    public KalmanSettings withMatchSpread(boolean value) {
        return new KalmanSettings(update, tuning, tuneOnYears, value, subsets, period, indices, draws, seed);
    }

    /** With 0 members, each repeat takes all. */
    public KalmanSettings withRepeats(int repeats, int members, double siteShare) {
        return new KalmanSettings(
                update,
                tuning,
                tuneOnYears,
                matchSpread,
                new Subsets(repeats, members, siteShare),
                period,
                indices,
                draws,
                seed);
    }

    public KalmanSettings withPeriod(Period value) {
        return new KalmanSettings(update, tuning, tuneOnYears, matchSpread, subsets, value, indices, draws, seed);
    }

    public KalmanSettings withYears(double first, double last) {
        return withPeriod(period.withYears(first, last));
    }

    public KalmanSettings withIndices(List<Region> value) {
        return new KalmanSettings(update, tuning, tuneOnYears, matchSpread, subsets, period, value, draws, seed);
    }

    public KalmanSettings withDraws(int value) {
        return new KalmanSettings(update, tuning, tuneOnYears, matchSpread, subsets, period, indices, value, seed);
    }

    public KalmanSettings withSeed(long value) {
        return new KalmanSettings(update, tuning, tuneOnYears, matchSpread, subsets, period, indices, draws, value);
    }

    @Override
    public Parts toParts() {
        return Parts.of("kalman-settings", 1)
                .with("update", update.name())
                .with("tuning", tuning)
                .with("tune_on_years", tuneOnYears)
                .with("match_spread", matchSpread)
                .with("repeats", subsets.repeats())
                .with("members", subsets.members())
                .with("site_share", subsets.siteShare())
                .with("first_year", period.firstYear())
                .with("last_year", period.lastYear())
                .with("step", period.step())
                .with("window", period.window())
                .with("one_slice", period.oneSlice())
                .with("indices", indices.stream().map(KalmanSettings::toParts).toArray(Parts[]::new))
                .with("draws", draws)
                .with("seed", seed);
    }

    private static Parts toParts(Region region) {
        Function<Optional<Box>, double[]> edges =
                box -> box.map(own -> new double[] {own.south(), own.north(), own.west(), own.east()})
                        .orElse(new double[0]);
        return Parts.of("region", 1)
                .with("name", region.name())
                .with("box", edges.apply(region.box()))
                .with("minus", edges.apply(region.minus()));
    }

    private static Region region(Parts parts) {
        Function<double[], Optional<Box>> box = edges ->
                edges.length == 0 ? Optional.empty() : Optional.of(new Box(edges[0], edges[1], edges[2], edges[3]));
        return new Region(
                parts.expect("region", 1).text("name"),
                box.apply(parts.numbers("box")),
                box.apply(parts.numbers("minus")));
    }

    public static KalmanSettings fromParts(Parts parts) {
        return new KalmanSettings(
                parts.expect("kalman-settings", 1).choice("update", Update.class),
                Tuning.fromParts(parts.child("tuning")),
                parts.flag("tune_on_years"),
                parts.flag("match_spread"),
                new Subsets(parts.integer("repeats"), parts.integer("members"), parts.number("site_share")),
                new Period(
                        parts.number("first_year"),
                        parts.number("last_year"),
                        parts.number("step"),
                        parts.number("window"),
                        parts.flag("one_slice")),
                parts.all("indices", KalmanSettings::region),
                parts.integer("draws"),
                parts.longInteger("seed"));
    }
}
