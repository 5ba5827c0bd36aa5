package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** Names what a chain reports, and lays its state out as a draw. */
final class PathLayout {

    static final String SHARED_BIAS = "shared_bias";

    /** In the order of a kind's scales in {@link RecordErrors}. */
    private static final List<String> ERRORS =
            List.of("record_offset", "record_drift", "drift_memory", "error_growth", "sample_error", "dating_error");

    private static final List<String> ERROR_MEANINGS = List.of(
            "A record's lasting error, as a share of the stated error",
            "A record's slowly changing error, as a share of the stated error",
            "Time over which a record's drift persists",
            "How much a record's offset and drift grow with the change from today",
            "A sample's own error, as a share of the stated error",
            "Factor on the error that uncertain ages should cause");

    private final Study study;
    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Function<State, double[]>> readers = new ArrayList<>();

    /** What a draw is made from. The stream is for the unresolved part of the climate. */
    record State(double[] coefficients, double[] scales, double[][] errorScales, RandomStream random) {}

    PathLayout(Study study, Regression model) {
        this.study = study;
        String unit = study.field().unit();
        add(study.field(), state -> maps(model.climate.climate(state.coefficients, state.scales, state.random)));
        addScale(0, "large_scale_sd", unit, "Size of the large-scale departures from the prior path (sigma_L)");
        addScale(1, "regional_sd", unit, "Size of the regional departures from the prior path (sigma_R)");
        addScale(2, "memory", "years", "Time over which a large-scale departure persists (tau)");
        if (!study.transientRun().isEmpty()) {
            add(
                    Quantity.parameter(
                            "transient_weight", "", "Weight of the transient simulation: 0 for a straight line"),
                    state -> new double[] {model.climate.transientWeight(state.coefficients)});
        }
        IntStream.range(0, model.distortions.size()).forEach(k -> {
            Distortion each = model.distortions.get(k);
            add(each.quantity(), state -> new double[] {each.neutral() + model.distortion(k, state.coefficients)});
        });
        Axis kinds = Axis.labelled("proxy", model.bins.kinds);
        SpaceTimeSettings.Errors errors = study.settings().errors();
        IntStream.range(0, ERRORS.size())
                .filter(i -> switch (i) {
                    case RecordErrors.OFFSET -> errors.shared();
                    case RecordErrors.GROWTH -> errors.shared() || errors.drift();
                    case RecordErrors.OWN -> true;
                    case RecordErrors.DATING -> study.samples().stream().anyMatch(Sample::hasUncertainAge);
                    default -> errors.drift();
                })
                .forEach(i -> add(
                        Quantity.parameter(
                                ERRORS.get(i), i == RecordErrors.MEMORY ? "years" : "", ERROR_MEANINGS.get(i), kinds),
                        state -> Arrays.stream(state.errorScales)
                                .mapToDouble(own -> own[i])
                                .toArray()));
        if (model.shared.get(0).sds[0] > 0) {
            add(
                    Quantity.parameter(
                            SHARED_BIAS,
                            unit,
                            "Error common to all records of a kind",
                            kinds,
                            study.field().axes().get(0)),
                    state -> Vectors.concat(IntStream.range(0, kinds.size())
                            .mapToObj(kind -> model.commonError(kind, state.coefficients))
                            .toArray(double[][]::new)));
        }
    }

    private void addScale(int scale, String name, String unit, String description) {
        add(Quantity.parameter(name, unit, description), state -> new double[] {Math.exp(state.scales[scale])});
    }

    private void add(Quantity quantity, Function<State, double[]> reader) {
        quantities.add(quantity);
        readers.add(reader);
    }

    /** A kind's scales in one draw of a fit, with 0 for those that were switched off. */
    static double[] errorScales(Draws fit, int draw, int kind) {
        return ERRORS.stream()
                .mapToDouble(name -> fit.layout().find(name).isPresent()
                        ? fit.get(draw, fit.layout().offset(name) + kind)
                        : 0)
                .toArray();
    }

    Layout layout() {
        return Layout.of(study.frame().grid(), quantities);
    }

    double[] draw(State state) {
        return Vectors.concat(
                readers.stream().map(reader -> reader.apply(state)).toArray(double[][]::new));
    }

    /** From steps and places to maps, in which masked cells are missing. */
    private double[] maps(double[] field) {
        Frame frame = study.frame();
        int[] domain = frame.domain();
        int cells = frame.grid().cells();
        double[] maps = Vectors.filled(frame.timeline().steps() * cells, Double.NaN);
        for (int i = 0; i < field.length; i++) {
            int index = i / domain.length * cells + domain[i % domain.length];
            if (!frame.masked().get(index)) {
                maps[index] = field[i];
            }
        }
        return maps;
    }
}
