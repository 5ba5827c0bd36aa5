package org.paleofield.core.model.spatial;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.mcmc.SamplerSettings;

/**
 * The form of the spatial model.
 *
 * @param separateVariables whether each variable is reconstructed by itself, with its own prior and response functions
 * @param jointResponses whether the fossil data update the response functions too; otherwise the model is modular
 * @param weightCells whether the n samples of a cell are weighted by 1/(1 + (n - 1) r), as they share their errors
 * @param extraErrorScale each variable's extra error between a site and its cell has a half-normal prior, whose scale is
 *     this many times the ensemble's spread and the stated errors together; 0 for no extra error
 * @param recordCorrelation between the errors of a record's values; empty to infer it with the prior Beta(1/2, 1/2)
 * @param lowerBounds by variable, where draws are clipped
 */
public record SpatialSettings(
        ProcessStage process,
        boolean separateVariables,
        boolean jointResponses,
        boolean weightCells,
        double extraErrorScale,
        OptionalDouble recordCorrelation,
        Map<String, Double> lowerBounds,
        SamplerSettings sampler,
        ErrorSettings errors,
        ChangeSettings change)
        implements Storable {
    /** The published model with modular response functions, discounted cells and an extra error; too confident on real proxies. */
    public static final SpatialSettings DEFAULT = new SpatialSettings(
            ProcessStage.REGRESSION, false, false, true, 1, OptionalDouble.empty(), Map.of(), SamplerSettings.DEFAULT);

    /** With errors that do not average out, and a fitted discrepancy: the settings of a new node. */
    public static final SpatialSettings RECOMMENDED =
            DEFAULT.withErrors(ErrorSettings.RECOMMENDED).withChange(ChangeSettings.RECOMMENDED);

    public SpatialSettings {
        lowerBounds = Collections.unmodifiableMap(new TreeMap<>(lowerBounds));
        double correlation = recordCorrelation.orElse(0);
        if (!(extraErrorScale >= 0 && correlation >= 0 && correlation < 1)) {
            throw new InputException(
                    "A setting of the proxies' errors is out of range.",
                    "Use no negative scale for the extra error, and a record correlation from 0 to below 1.");
        }
    }

    /** With independent errors and no discrepancy. */
    public SpatialSettings(
            ProcessStage process,
            boolean separateVariables,
            boolean jointResponses,
            boolean weightCells,
            double extraErrorScale,
            OptionalDouble recordCorrelation,
            Map<String, Double> lowerBounds,
            SamplerSettings sampler) {
        this(
                process,
                separateVariables,
                jointResponses,
                weightCells,
                extraErrorScale,
                recordCorrelation,
                lowerBounds,
                sampler,
                ErrorSettings.INDEPENDENT,
                ChangeSettings.NONE);
    }

    /** As published: response functions updated jointly, every sample at full weight, and no extra error. */
    public static SpatialSettings published(ProcessStage process) {
        return new SpatialSettings(
                process, false, true, false, 0, OptionalDouble.empty(), Map.of(), SamplerSettings.DEFAULT);
    }

    public SpatialSettings withProcess(ProcessStage stage) {
        return with(stage, sampler, errors, change);
    }

    public SpatialSettings withSampler(SamplerSettings lengths) {
        return with(process, lengths, errors, change);
    }

    public SpatialSettings withErrors(ErrorSettings other) {
        return with(process, sampler, other, change);
    }

    public SpatialSettings withChange(ChangeSettings other) {
        return with(process, sampler, errors, other);
    }

    private SpatialSettings with(
            ProcessStage stage, SamplerSettings lengths, ErrorSettings newErrors, ChangeSettings newChange) {
        return new SpatialSettings(
                stage,
                separateVariables,
                jointResponses,
                weightCells,
                extraErrorScale,
                recordCorrelation,
                lowerBounds,
                lengths,
                newErrors,
                newChange);
    }

    @Override
    public Parts toParts() {
        return Parts.of("spatial-settings", 2)
                .with("process", process.name())
                .with("separate_variables", separateVariables)
                .with("joint_responses", jointResponses)
                .with("weight_cells", weightCells)
                .with("extra_error_scale", extraErrorScale)
                .with("record_correlation", recordCorrelation.stream().toArray())
                .withTexts("bounded", List.copyOf(lowerBounds.keySet()))
                .with(
                        "lower_bounds",
                        lowerBounds.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                .with("sampler", sampler)
                .with("errors", errors)
                .with("change", change);
    }

    public static SpatialSettings fromParts(Parts parts) {
        List<String> bounded = parts.expect("spatial-settings", 2).texts("bounded");
        Map<String, Double> bounds = new TreeMap<>();
        IntStream.range(0, bounded.size()).forEach(v -> bounds.put(bounded.get(v), parts.numbers("lower_bounds")[v]));
        return new SpatialSettings(
                parts.choice("process", ProcessStage.class),
                parts.flag("separate_variables"),
                parts.flag("joint_responses"),
                parts.flag("weight_cells"),
                parts.number("extra_error_scale"),
                Arrays.stream(parts.numbers("record_correlation")).findFirst(),
                bounds,
                SamplerSettings.fromParts(parts.child("sampler")),
                parts.optional("errors").map(ErrorSettings::fromParts).orElse(ErrorSettings.INDEPENDENT),
                parts.optional("change").map(ChangeSettings::fromParts).orElse(ChangeSettings.NONE));
    }
}
