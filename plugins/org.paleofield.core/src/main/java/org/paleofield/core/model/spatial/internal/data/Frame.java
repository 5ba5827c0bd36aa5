package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spatial.ChangeSettings;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.summary.internal.Reference;

/** For each variable, the scale on which the field is Gaussian, today's climate, and the cells that the result leaves out. */
public record Frame(List<Layer> layers) implements Storable {
    /** Every variable in its own unit, with no reference and no mask. */
    public static final Frame PLAIN = new Frame(List.of());

    /** On the log scale, smaller amounts count as this share of the ensemble's mean. */
    private static final double LEAST_SHARE = 1e-3;

    /**
     * One variable's.
     *
     * @param floor the least amount on a log or root scale
     * @param reference by cell, in the variable's unit; empty if there is none
     * @param ownRelief whether the simulations lack the reference's coasts and mountains, and have their own
     */
    public record Layer(
            String variable, VariableScale scale, double floor, double[] reference, BitSet hidden, boolean ownRelief)
            implements Storable {
        public double toScale(double value) {
            return scale == VariableScale.LINEAR ? value : scale.apply(Math.max(floor, value));
        }

        /** In the variable's unit; NaN if it is not known. */
        public double today(int cell) {
            return reference.length == 0 ? Double.NaN : reference[cell];
        }

        /** The change in the variable's unit for a step of 1 on the scale, between two points of the scale. */
        public double slope(double from, double to) {
            return 1 / scale.derivative(Math.max(floor, scale.invert((from + to) / 2)));
        }

        @Override
        public Parts toParts() {
            return Parts.of("spatial-layer", 1)
                    .with("variable", variable)
                    .with("scale", scale.name())
                    .with("floor", floor)
                    .with("reference", reference)
                    .with("hidden", hidden.toByteArray())
                    .with("own_relief", ownRelief);
        }

        static Layer fromParts(Parts parts) {
            return new Layer(
                    parts.expect("spatial-layer", 1).text("variable"),
                    parts.choice("scale", VariableScale.class),
                    parts.number("floor"),
                    parts.numbers("reference"),
                    BitSet.valueOf(parts.bytes("hidden")),
                    parts.flag("own_relief"));
        }
    }

    /** The scales are those that a likelihood needs, by the variable's key; the settings choose the others. */
    public static Frame of(
            Ensemble ensemble,
            Optional<Fields> reference,
            Optional<Fields> mask,
            Map<String, VariableScale> scales,
            ChangeSettings settings,
            Monitor monitor) {
        List<Field> fields = ensemble.fields().variables();
        Layout layout = Layout.of(
                ensemble.grid(),
                fields.stream()
                        .map(field -> Quantity.field(field.name(), field.unit()).withAnomaly(field.isAnomaly()))
                        .toList());
        reference.ifPresent(given -> {
            Reference.check(layout, given, settings.fromReference() ? monitor : monitor.quiet());
            MemberChecks.requireOneScale(given);
        });
        List<double[]> references = fields.stream()
                .map(field -> Reference.of(layout.get(field.name()), layout, reference)
                        .orElse(new double[0]))
                .toList();
        boolean ownRelief = settings.fromReference()
                && settings.discrepancy()
                && ReferenceChecks.haveOwnRelief(fields, references, ensemble.grid(), monitor);
        List<Layer> layers = new ArrayList<>();
        for (Field field : fields) {
            double[] today = references.get(layers.size());
            BitSet hidden = mask.map(given -> masked(given, ensemble.grid())).orElseGet(BitSet::new);
            if (settings.fromReference()) {
                IntStream.range(0, today.length)
                        .filter(cell -> Double.isNaN(today[cell]))
                        .forEach(hidden::set);
                ReferenceChecks.requireOneScale(field, today);
            }

            VariableScale scale = scales.getOrDefault(
                    Text.key(field.name()), isAmount(field) ? settings.positiveScale() : VariableScale.LINEAR);
            double typical = Arrays.stream(field.values())
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .average()
                    .orElseThrow();
            layers.add(new Layer(
                    field.name(),
                    scale,
                    LEAST_SHARE * typical * (scale == VariableScale.LOG ? 1 : LEAST_SHARE),
                    today,
                    hidden,
                    ownRelief && today.length > 0 && !field.isAnomaly()));
        }
        return new Frame(layers);
    }

    public Layer get(String variable) {
        return layers.stream()
                .filter(layer -> layer.variable.equals(variable))
                .findFirst()
                .orElseGet(() -> new Layer(variable, VariableScale.LINEAR, 0, new double[0], new BitSet(), false));
    }

    public boolean isLinear() {
        return layers.stream().allMatch(layer -> layer.scale == VariableScale.LINEAR);
    }

    /** The prior of the variables on their scales, which is fitted anew if any is not linear. */
    public SpatialPrior onScales(SpatialPrior prior, Monitor monitor) {
        return isLinear()
                ? prior
                : prior.method()
                        .fit(
                                prior.ensemble()
                                        .map(field -> field.withValues(
                                                field.axes(),
                                                Arrays.stream(field.values())
                                                        .map(get(field.name())::toScale)
                                                        .toArray())),
                                monitor);
    }

    /** Precipitation, degree days and the like, which stop at zero. */
    public static boolean isAmount(Field field) {
        String unit = field.unit().isEmpty()
                ? ClimateVariable.find(field.name()).map(ClimateVariable::unit).orElse("")
                : field.unit();
        return !field.isAnomaly()
                && (Units.conversion(unit, Units.MM_PER_YEAR).isPresent()
                        || Text.key(field.name()).matches("gdd\\d*|mi"))
                && Arrays.stream(field.values()).noneMatch(value -> value < 0);
    }

    private static BitSet masked(Fields mask, Grid grid) {
        if (!grid.matches(mask.grid()) || mask.variables().isEmpty()) {
            throw new InputException(
                    "The mask has no map on the prior's grid (" + grid + ").",
                    "Bring it to that grid with Regrid Fields.");
        }
        if (mask.variables().size() > 1 || mask.variables().get(0).layers() > 1) {
            throw new InputException(
                    "The mask holds several maps, and this model reconstructs one period.",
                    "Load one variable at one age.");
        }
        double[] map = mask.variables().get(0).layer(0);
        var hidden = new BitSet();
        IntStream.range(0, map.length)
                .filter(cell -> Double.isNaN(map[cell]) || map[cell] == 0)
                .forEach(hidden::set);
        return hidden;
    }

    @Override
    public Parts toParts() {
        return Parts.of("spatial-frame", 1).withAll("layers", layers);
    }

    static Frame fromParts(Parts parts) {
        return new Frame(parts.expect("spatial-frame", 1).all("layers", Layer::fromParts));
    }
}
