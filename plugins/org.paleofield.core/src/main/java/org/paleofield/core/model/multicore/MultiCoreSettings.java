package org.paleofield.core.model.multicore;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.mcmc.SamplerSettings;

/**
 * The choices of the multi-core model.
 *
 * @param variable the training set's column; empty for the one climate variable of which the cores give a modern value
 * @param extrapolation the sd of the prior's tails beyond the training set's range, in sds of the training values;
 *     empty for no limit, as published
 */
public record MultiCoreSettings(
        String variable,
        Mode mode,
        Priors priors,
        Steps steps,
        OptionalDouble extrapolation,
        SamplerSettings sampler,
        Fit fit)
        implements Storable {
    /** With the published joint fit, which real cores can lead far astray. */
    public static final MultiCoreSettings DEFAULT = new MultiCoreSettings(
            "",
            Mode.SPATIO_TEMPORAL,
            Priors.TRAINING_SET,
            Steps.LINEAR,
            OptionalDouble.empty(),
            new SamplerSettings(4, 200, 500, true, 4000, 1),
            Fit.JOINT);

    /** The same in two stages. Its intervals are often too narrow; {@link #CALIBRATED} mends that. */
    public static final MultiCoreSettings RECOMMENDED = DEFAULT.with(Fit.TWO_STAGE);

    /** In two stages and with the errors that taxa share, as in a new node. */
    public static final MultiCoreSettings CALIBRATED = DEFAULT.with(Fit.SHARED_ERROR);

    /** What the cores have in common. */
    public enum Mode {
        /** Responses, kappa and the union chronology, and their changes are correlated by distance. */
        SPATIO_TEMPORAL,
        /** Responses, kappa and the union chronology. */
        SHARED,
        /** Nothing but the training set. */
        INDEPENDENT
    }

    /** What the fossil samples are evidence of. */
    public enum Fit {
        /**
         * As {@link #CUT}, and a fossil sample's precision, the sum of its lambdas, is that at its core's modern value. A
         * sample that fits no value is then not drawn to where the responses are vaguest.
         */
        TWO_STAGE,
        /** The responses come from the training set alone, and the histories are drawn given each draw of them. */
        CUT,
        /** As published: the fossil samples inform the responses too. */
        JOINT,
        /**
         * As {@link #TWO_STAGE}, with an error that all taxa of a sample share, and one that lasts along a core. Their sizes
         * are learnt from withheld training samples.
         */
        SHARED_ERROR
    }

    public enum Priors {
        TRAINING_SET,
        /** For annual temperature in degrees Celsius in northern Europe. */
        PUBLISHED
    }

    /** How the sd of a step grows with its length in years. */
    public enum Steps {
        /** As published. A core's prior then depends on the other cores' ages. */
        LINEAR,
        /** A Brownian motion. */
        SQUARE_ROOT;

        double variancePower() {
            return this == LINEAR ? 2 : 1;
        }
    }

    public MultiCoreSettings {
        if (!(extrapolation.orElse(1) > 0)) {
            throw new InputException(
                    "The allowance for extrapolation is not positive.", "Give a positive one, or none for no limit.");
        }
    }

    /** For the joint fit. */
    public MultiCoreSettings(
            String variable,
            Mode mode,
            Priors priors,
            Steps steps,
            OptionalDouble extrapolation,
            SamplerSettings sampler) {
        this(variable, mode, priors, steps, extrapolation, sampler, Fit.JOINT);
    }

    public MultiCoreSettings with(Fit value) {
        return new MultiCoreSettings(variable, mode, priors, steps, extrapolation, sampler, value);
    }

    public MultiCoreSettings with(Mode value) {
        return new MultiCoreSettings(variable, value, priors, steps, extrapolation, sampler, fit);
    }

    public MultiCoreSettings with(Priors value) {
        return new MultiCoreSettings(variable, mode, value, steps, extrapolation, sampler, fit);
    }

    public MultiCoreSettings with(Steps value) {
        return new MultiCoreSettings(variable, mode, priors, value, extrapolation, sampler, fit);
    }

    public MultiCoreSettings withExtrapolation(double value) {
        return new MultiCoreSettings(variable, mode, priors, steps, OptionalDouble.of(value), sampler, fit);
    }

    public MultiCoreSettings with(SamplerSettings value) {
        return new MultiCoreSettings(variable, mode, priors, steps, extrapolation, value, fit);
    }

    @Override
    public Parts toParts() {
        return Parts.of("multi-core-settings", 2)
                .with("variable", variable)
                .with("mode", mode.name())
                .with("priors", priors.name())
                .with("steps", steps.name())
                .with("extrapolation", extrapolation.stream().toArray())
                .with("sampler", sampler)
                .with("fit", fit.name());
    }

    public static MultiCoreSettings fromParts(Parts parts) {
        parts.expect("multi-core-settings", 2);
        return new MultiCoreSettings(
                parts.text("variable"),
                parts.choice("mode", Mode.class),
                parts.choice("priors", Priors.class),
                parts.choice("steps", Steps.class),
                Arrays.stream(parts.numbers("extrapolation")).findFirst(),
                SamplerSettings.fromParts(parts.child("sampler")),
                parts.version() == 1 ? Fit.JOINT : parts.choice("fit", Fit.class));
    }
}
