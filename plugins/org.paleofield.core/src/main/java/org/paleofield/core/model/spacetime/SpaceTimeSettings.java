package org.paleofield.core.model.spacetime;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.mcmc.SamplerSettings;

/**
 * The choices of the space-time model. Ages are years BP; standard deviations are in the variable's unit.
 *
 * @param path empty for the thesis's random walk. With it, the anchors' settings, the range's prior and the wander of ages have no effect
 */
public record SpaceTimeSettings(
        Extent extent,
        Errors errors,
        Evolution evolution,
        Anchors anchors,
        boolean quick,
        SamplerSettings sampler,
        Optional<PathSettings> path)
        implements Storable {

    /** The random walk, extended to real records. */
    public static final SpaceTimeSettings DEFAULT = new SpaceTimeSettings(
            new Extent("", 21_000, 6_000, 500, 2),
            new Errors(true, true, true, 300),
            new Evolution(OptionalDouble.empty(), 3, 1),
            new Anchors(5, 2.5, 75, 27, 3),
            false,
            new SamplerSettings(4, 80, 300, true, 8000, 1));

    /** The model of the thesis: independent errors, known ages, no offsets, and a range prior that suits Eurasia. */
    public static final SpaceTimeSettings PUBLISHED = DEFAULT.with(new Errors(false, false, false, 0))
            .with(new Evolution(OptionalDouble.of(93.75), 25, 1))
            .with(new Anchors(5, 2.5, 75, 27, 0));

    /** The recommended model: a path of simulations plus a discrepancy, and errors that records share. */
    public static final SpaceTimeSettings SIMULATED_PATH = DEFAULT.with(PathSettings.DEFAULT);

    private static final int MOST_STEPS = 100_000;

    /** For the random walk. */
    public SpaceTimeSettings(
            Extent extent,
            Errors errors,
            Evolution evolution,
            Anchors anchors,
            boolean quick,
            SamplerSettings sampler) {
        this(extent, errors, evolution, anchors, quick, sampler, Optional.empty());
    }

    /**
     * What is reconstructed.
     *
     * @param variable empty for the only one there is
     * @param cellSize in degrees, of the grid around the proxies that is used if no anchor or mask gives one
     */
    public record Extent(String variable, double oldestAge, double youngestAge, double step, double cellSize) {

        public Extent {
            require(step > 0 && cellSize > 0, "The step and the cell size must be positive.");
            double changes = (oldestAge - youngestAge) / step;
            if (!(changes > 0.5 && changes < MOST_STEPS) || Math.abs(changes - Math.rint(changes)) > 1e-6) {
                throw new InputException(
                        "Steps of " + Text.number(step) + " years cannot lead from " + Text.number(oldestAge)
                                + " down to " + Text.number(youngestAge) + " years BP.",
                        "Make the oldest age exceed the youngest by a whole number of steps, fewer than " + MOST_STEPS
                                + ".");
            }
        }

        /** The number of maps. */
        public int steps() {
            return 1 + (int) Math.rint((oldestAge - youngestAge) / step);
        }
    }

    /**
     * The data stage.
     *
     * @param shared whether a record's samples share part of their error
     * @param drift whether the records of a cell may drift away from its climate, going back in time
     * @param uncertainAges whether to use the ages' standard errors and age models
     * @param ageWander by how many years the error of a record's ages changes over a thousand years of it
     */
    public record Errors(boolean shared, boolean drift, boolean uncertainAges, double ageWander) {

        public Errors {
            require(ageWander >= 0, "The wander of the age errors cannot be negative.");
        }
    }

    /**
     * The priors of the process stage.
     *
     * @param rangeMean of the gamma prior of rho, in degrees; empty for half the grid's diagonal
     * @param scale how many units of the variable count as one kelvin in the published priors
     */
    public record Evolution(OptionalDouble rangeMean, double rangeShape, double scale) {

        public Evolution {
            require(rangeMean.orElse(1) > 0 && rangeShape > 0 && scale > 0, "The priors' sizes must be positive.");
        }
    }

    /**
     * The Matern covariance around an ensemble's weighted mean, and the prior of every anchor's offset.
     *
     * @param range in degrees, like the anisotropy
     * @param offsetSd 0 for no offsets
     */
    public record Anchors(double oldestSd, double youngestSd, double range, double anisotropy, double offsetSd) {

        public Anchors {
            require(
                    oldestSd > 0 && youngestSd > 0 && range > 0 && offsetSd >= 0,
                    "The anchors' sizes must be positive.");
            require(anisotropy > 0 && anisotropy < 90, "The anchors' anisotropy must lie between 0 and 90 degrees.");
        }
    }

    private static void require(boolean sound, String cause) {
        if (!sound) {
            throw new InputException(cause, "Correct that setting.");
        }
    }

    public SpaceTimeSettings with(Extent value) {
        return new SpaceTimeSettings(value, errors, evolution, anchors, quick, sampler, path);
    }

    public SpaceTimeSettings with(Errors value) {
        return new SpaceTimeSettings(extent, value, evolution, anchors, quick, sampler, path);
    }

    public SpaceTimeSettings with(Evolution value) {
        return new SpaceTimeSettings(extent, errors, value, anchors, quick, sampler, path);
    }

    public SpaceTimeSettings with(Anchors value) {
        return new SpaceTimeSettings(extent, errors, evolution, value, quick, sampler, path);
    }

    public SpaceTimeSettings with(SamplerSettings value) {
        return new SpaceTimeSettings(extent, errors, evolution, anchors, quick, value, path);
    }

    public SpaceTimeSettings with(PathSettings value) {
        return new SpaceTimeSettings(extent, errors, evolution, anchors, quick, sampler, Optional.of(value));
    }

    /** Quick mode runs two short chains, whatever the sampler's settings, and labels the result as approximate. */
    public SpaceTimeSettings withQuick(boolean value) {
        return new SpaceTimeSettings(extent, errors, evolution, anchors, value, sampler, path);
    }

    @Override
    public Parts toParts() {
        return Parts.of("space-time-settings", 2)
                .with("variable", extent.variable)
                .with("oldest_age", extent.oldestAge)
                .with("youngest_age", extent.youngestAge)
                .with("step", extent.step)
                .with("cell_size", extent.cellSize)
                .with("shared_errors", errors.shared)
                .with("drift", errors.drift)
                .with("uncertain_ages", errors.uncertainAges)
                .with("age_wander", errors.ageWander)
                .with("range_mean", evolution.rangeMean.stream().toArray())
                .with("range_shape", evolution.rangeShape)
                .with("scale", evolution.scale)
                .with("oldest_sd", anchors.oldestSd)
                .with("youngest_sd", anchors.youngestSd)
                .with("anchor_range", anchors.range)
                .with("anchor_anisotropy", anchors.anisotropy)
                .with("offset_sd", anchors.offsetSd)
                .with("quick", quick)
                .with("sampler", sampler)
                .withOptional("path", path);
    }

    public static SpaceTimeSettings fromParts(Parts parts) {
        parts.expect("space-time-settings", 2);
        return new SpaceTimeSettings(
                new Extent(
                        parts.text("variable"),
                        parts.number("oldest_age"),
                        parts.number("youngest_age"),
                        parts.number("step"),
                        parts.number("cell_size")),
                new Errors(
                        parts.flag("shared_errors"),
                        parts.flag("drift"),
                        parts.flag("uncertain_ages"),
                        parts.number("age_wander")),
                new Evolution(
                        Arrays.stream(parts.numbers("range_mean")).findFirst(),
                        parts.number("range_shape"),
                        parts.number("scale")),
                new Anchors(
                        parts.number("oldest_sd"),
                        parts.number("youngest_sd"),
                        parts.number("anchor_range"),
                        parts.number("anchor_anisotropy"),
                        parts.number("offset_sd")),
                parts.flag("quick"),
                SamplerSettings.fromParts(parts.child("sampler")),
                parts.optional("path").map(PathSettings::fromParts));
    }
}
