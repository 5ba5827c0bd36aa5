package org.paleofield.core.dating;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.mcmc.SamplerSettings;

/**
 * How cores are dated.
 *
 * @param outlierShare the prior probability that a date is an outlier; 0 leaves Bacon's t alone
 * @param members how many age models the ensemble keeps
 */
public record AgeDepthSettings(
        Accumulation accumulation,
        Stratigraphy stratigraphy,
        double outlierShare,
        int members,
        SamplerSettings sampler) {
    public static final AgeDepthSettings DEFAULT = new AgeDepthSettings(
            Accumulation.FROM_DATES,
            Stratigraphy.UNKNOWN,
            0.05,
            200,
            new SamplerSettings(4, 100, 500, true, 32_000, 1));

    public AgeDepthSettings {
        if (!(outlierShare >= 0 && outlierShare < 1) || members < 1) {
            throw new InputException(
                    "A share of " + outlierShare + " outliers, or " + members + " age models, cannot be.",
                    "Give a share from 0 to below 1, and keep at least one model.");
        }
    }

    /**
     * The prior of the accumulation. What is empty is taken from the dates.
     *
     * @param thickness of a section, in cm
     * @param mean in years per cm
     * @param shape of the gamma distribution of the years per cm; the larger, the steadier
     * @param memory the mean of the correlation across 1 cm, or across a fifth of a section if no thickness is given
     * @param memoryStrength the sum of the parameters of its beta distribution
     */
    public record Accumulation(
            OptionalDouble thickness, OptionalDouble mean, OptionalDouble shape, double memory, double memoryStrength) {
        public static final Accumulation FROM_DATES =
                new Accumulation(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), 0.5, 10);

        public Accumulation {
            if (!(thickness.orElse(1) > 0 && mean.orElse(1) > 0 && shape.orElse(1) > 0)
                    || !(memory > 0 && memory < 1 && memoryStrength > 0)) {
                throw new InputException(
                        "The prior of the accumulation is not a distribution.",
                        "Give a positive thickness, mean, shape and strength, and a memory between 0 and 1.");
            }
        }

        /** With nothing left to the dates, as in Bacon, whose defaults are 5, 20 and 1.5. */
        public static Accumulation fixed(double thickness, double mean, double shape) {
            return new Accumulation(
                    OptionalDouble.of(thickness), OptionalDouble.of(mean), OptionalDouble.of(shape), 0.5, 10);
        }
    }

    /**
     * What is known of the cores beside their dates.
     *
     * @param hiatusYears the prior mean of a hiatus's length; empty to take it from the dates on either side
     * @param youngestAge in years BP: nothing is younger
     */
    public record Stratigraphy(
            Optional<Top> top, List<Hiatus> hiatuses, OptionalDouble hiatusYears, double youngestAge) {
        public static final Stratigraphy UNKNOWN =
                new Stratigraphy(Optional.empty(), List.of(), OptionalDouble.empty(), -80);

        public Stratigraphy {
            hiatuses = List.copyOf(hiatuses);
            if (top.isPresent() && !(top.get().age() >= youngestAge && top.get().sd() > 0)) {
                throw new InputException(
                        "The core top is younger than the youngest possible age, or has no error.",
                        "Give it in years before 1950, so that 2020 is -70, with a positive error.");
            }
        }

        public Stratigraphy withTop(Top known) {
            return new Stratigraphy(Optional.of(known), hiatuses, hiatusYears, youngestAge);
        }

        public Stratigraphy withHiatuses(List<Hiatus> known) {
            return new Stratigraphy(top, known, hiatusYears, youngestAge);
        }
    }

    /** The age of every core's top, in years BP, at a depth in cm. It is never an outlier. */
    public record Top(double depth, double age, double sd) {}

    /** A gap in the sediment. The site may be empty if there is only one. */
    public record Hiatus(String site, double depth) {}

    public AgeDepthSettings with(Accumulation other) {
        return new AgeDepthSettings(other, stratigraphy, outlierShare, members, sampler);
    }

    public AgeDepthSettings with(Stratigraphy other) {
        return new AgeDepthSettings(accumulation, other, outlierShare, members, sampler);
    }

    public AgeDepthSettings with(SamplerSettings other) {
        return new AgeDepthSettings(accumulation, stratigraphy, outlierShare, members, other);
    }

    public AgeDepthSettings withOutlierShare(double share) {
        return new AgeDepthSettings(accumulation, stratigraphy, share, members, sampler);
    }
}
