package org.paleofield.core.model.reduced;

import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.mcmc.SamplerSettings;

/**
 * The choices of a reduced-space reconstruction.
 *
 * @param components principal components at the cores that are used as predictors
 * @param calibration all years if unset
 * @param knots how many the hierarchical model places, unless it is given a table of them
 * @param fieldComponents components of the whole field that the semi-Bayesian model regresses; if 0, as many as
 *     hold the share of its variance that the predictors hold at the cores
 */
public record ReducedSpaceSettings(
        Method method,
        int components,
        Years calibration,
        Coefficients coefficients,
        ResidualSd residualSd,
        int knots,
        int fieldComponents,
        SamplerSettings sampler)
        implements Storable {
    public static final ReducedSpaceSettings DEFAULT = new ReducedSpaceSettings(
            Method.HIERARCHICAL,
            3,
            Years.UNSET,
            Coefficients.SCALED,
            ResidualSd.HELD_OUT,
            18,
            3,
            new SamplerSettings(4, 30, 250, true, 8000, 1));

    /** The same with residuals of uncertain size, as in a new node. */
    public static final ReducedSpaceSettings CALIBRATED = DEFAULT.with(ResidualSd.HELD_OUT_UNCERTAIN);

    private static final String KIND = "reduced-space-settings";

    /** The two models of Gual Navarro (2022). */
    public enum Method {
        HIERARCHICAL,
        SEMI_BAYESIAN
    }

    /** What the hierarchical model's spatial layers describe. */
    public enum Coefficients {
        /** Each coefficient over the local residual sd. */
        SCALED,
        /** Each coefficient itself, as in the thesis. */
        UNSCALED
    }

    /** Where the size and the correlation of the residuals of a reconstruction come from. */
    public enum ResidualSd {
        /** The errors when either half of the calibration years is predicted from the other. */
        HELD_OUT,
        /** The model's own, as in the thesis. */
        FITTED,
        /** As {@link #HELD_OUT}, allowing for how few independent years their size rests on. */
        HELD_OUT_UNCERTAIN
    }

    public ReducedSpaceSettings {
        if (components < 1 || knots < 1 || fieldComponents < 0) {
            throw new InputException(
                    "The model cannot have " + components + " components, " + knots + " knots and " + fieldComponents
                            + " components of the field.",
                    "Use at least one of each, or 0 components of the field to have them chosen.");
        }
    }

    public ReducedSpaceSettings with(Method other) {
        return new ReducedSpaceSettings(
                other, components, calibration, coefficients, residualSd, knots, fieldComponents, sampler);
    }

    public ReducedSpaceSettings with(Years other) {
        return new ReducedSpaceSettings(
                method, components, other, coefficients, residualSd, knots, fieldComponents, sampler);
    }

    public ReducedSpaceSettings with(Coefficients other) {
        return new ReducedSpaceSettings(
                method, components, calibration, other, residualSd, knots, fieldComponents, sampler);
    }

    public ReducedSpaceSettings with(ResidualSd other) {
        return new ReducedSpaceSettings(
                method, components, calibration, coefficients, other, knots, fieldComponents, sampler);
    }

    public ReducedSpaceSettings with(SamplerSettings other) {
        return new ReducedSpaceSettings(
                method, components, calibration, coefficients, residualSd, knots, fieldComponents, other);
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("method", method.name())
                .with("components", components)
                .with("calibration", calibration.text())
                .with("coefficients", coefficients.name())
                .with("residual_sd", residualSd.name())
                .with("knots", knots)
                .with("field_components", fieldComponents)
                .with("sampler", sampler);
    }

    static ReducedSpaceSettings fromParts(Parts parts) {
        parts.expect(KIND, 1);
        return new ReducedSpaceSettings(
                parts.choice("method", Method.class),
                parts.integer("components"),
                new Years(parts.text("calibration")),
                parts.choice("coefficients", Coefficients.class),
                parts.choice("residual_sd", ResidualSd.class),
                parts.integer("knots"),
                parts.integer("field_components"),
                SamplerSettings.fromParts(parts.child("sampler")));
    }
}
