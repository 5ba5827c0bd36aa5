package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.paleofield.core.InputException;
import org.paleofield.core.dating.AgeDepthSettings;
import org.paleofield.core.dating.AgeDepthSettings.Accumulation;
import org.paleofield.core.dating.AgeDepthSettings.Hiatus;
import org.paleofield.core.dating.AgeDepthSettings.Stratigraphy;
import org.paleofield.core.dating.AgeDepthSettings.Top;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.internal.common.SamplerParameters;
import org.paleofield.nodes.internal.common.Values;

/** The settings of Fit Age-Depth Model. */
final class AgeDepthParameters {
    private static final AgeDepthSettings DEFAULT = AgeDepthSettings.DEFAULT;

    private static final Parameter<OptionalDouble> TOP_AGE = Parameter.optionalReal(
                    "top_age", "Age of the top", -200, 1e7)
            .unit("years BP")
            .help(
                    "Of every core, so that -70 is a surface cored in 2020. Leave empty if it is unknown, or if each core has"
                            + " its top among the dates, as a calendar age.");
    private static final Parameter<Double> TOP_SD = Parameter.real("top_sd", "Error of that age", 5, 0.1, 1e6)
            .unit("years")
            .help("One standard deviation.")
            .unless(TOP_AGE, OptionalDouble.empty());
    private static final Parameter<Double> TOP_DEPTH = Parameter.real("top_depth", "Depth of the top", 0, -1e6, 1e6)
            .unit("cm")
            .help("Not 0 where depths are measured from the water's surface.")
            .unless(TOP_AGE, OptionalDouble.empty());
    private static final Parameter<List<String>> HIATUSES = Parameter.names("hiatuses", "Hiatuses")
            .help(
                    "Depths in cm at which sediment is missing, such as: 120, 310. With several cores: Lake A=120, Lake B=85.");
    private static final Parameter<OptionalDouble> HIATUS_YEARS = Parameter.optionalReal(
                    "hiatus_years", "Expected length of a hiatus", 1, 1e7)
            .unit("years")
            .help("The mean of its exponential prior. Leave empty to take it from the dates on either side.")
            .unless(HIATUSES, List.of());
    private static final Parameter<Double> YOUNGEST = Parameter.real(
                    "youngest_age",
                    "Youngest possible age",
                    DEFAULT.stratigraphy().youngestAge(),
                    -200,
                    1e7)
            .unit("years BP")
            .help("No model reaches beyond it, so that an undated top does not lie in the future.")
            .advanced();

    private static final Parameter<OptionalDouble> THICKNESS = Parameter.optionalReal(
                    "thickness", "Section thickness", 0.01, 1e5)
            .unit("cm")
            .help(
                    "Bacon's thick. Leave empty for 20 to 40 sections, near 5 cm if possible, or one for each date up to 100.");
    private static final Parameter<OptionalDouble> MEAN = Parameter.optionalReal(
                    "accumulation_mean", "Mean accumulation time", 1e-3, 1e6)
            .unit("years per cm")
            .help("Bacon's acc.mean. Leave empty to learn it from the dates.");
    private static final Parameter<OptionalDouble> SHAPE = Parameter.optionalReal(
                    "accumulation_shape", "Steadiness of the accumulation", 0.2, 1000)
            .help("Bacon's acc.shape, which is 1.5 there. Leave empty to learn it from the dates.");
    private static final Parameter<Double> OUTLIERS = Parameter.real(
                    "outlier_share", "Expected share of outliers", DEFAULT.outlierShare(), 0, 0.5)
            .help("The prior probability that a date is far off. With 0, dates have Bacon's t distribution alone.");
    private static final Parameter<Double> MEMORY = Parameter.real(
                    "memory_mean", "Memory", DEFAULT.accumulation().memory(), 0.01, 0.99)
            .help("Bacon's mem.mean: the expected correlation of the accumulation across 1 cm, or across a fifth of a"
                    + " section if no thickness is given.")
            .advanced();
    private static final Parameter<Double> STRENGTH = Parameter.real(
                    "memory_strength",
                    "Strength of the memory's prior",
                    DEFAULT.accumulation().memoryStrength(),
                    1,
                    1000)
            .help("Bacon's mem.strength. The larger, the nearer the memory stays to its mean.")
            .advanced();

    static final Parameter<Integer> MEMBERS = Parameter.whole("age_models", "Age models", DEFAULT.members(), 2, 2000)
            .help("How many draws the ensemble keeps.");
    static final SamplerParameters SAMPLER = new SamplerParameters(DEFAULT.sampler());
    static final List<Parameter<?>> STRATIGRAPHY =
            List.of(TOP_AGE, TOP_SD, TOP_DEPTH, HIATUSES, HIATUS_YEARS, YOUNGEST);
    static final List<Parameter<?>> MODEL = List.of(THICKNESS, MEAN, SHAPE, OUTLIERS, MEMBERS, MEMORY, STRENGTH);

    private AgeDepthParameters() {}

    static AgeDepthSettings read(Execution execution) {
        return new AgeDepthSettings(
                new Accumulation(
                        execution.get(THICKNESS),
                        execution.get(MEAN),
                        execution.get(SHAPE),
                        execution.get(MEMORY),
                        execution.get(STRENGTH)),
                stratigraphy(execution::get),
                execution.get(OUTLIERS),
                execution.get(MEMBERS),
                SAMPLER.read(execution));
    }

    static Stratigraphy stratigraphy(Values values) {
        OptionalDouble top = values.get(TOP_AGE);
        return new Stratigraphy(
                top.isPresent()
                        ? Optional.of(new Top(values.get(TOP_DEPTH), top.getAsDouble(), values.get(TOP_SD)))
                        : Optional.empty(),
                values.get(HIATUSES).stream().map(AgeDepthParameters::hiatus).toList(),
                values.get(HIATUS_YEARS),
                values.get(YOUNGEST));
    }

    private static Hiatus hiatus(String text) {
        int equals = text.lastIndexOf('=');
        String depth = text.substring(equals + 1).strip();
        if (!depth.matches("-?\\d+(\\.\\d*)?")) {
            throw new InputException(
                    "'" + text + "' under 'Hiatuses' (hiatuses) gives no depth.",
                    "Write a number of cm, or site=depth.");
        }
        return new Hiatus(text.substring(0, Math.max(0, equals)).strip(), Double.parseDouble(depth));
    }
}
