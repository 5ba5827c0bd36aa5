package org.paleofield.core.model.spacetime.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.model.spacetime.internal.process.Slots;
import org.paleofield.core.model.spacetime.internal.process.State;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/** Names what a chain reports, and lays its state out as a draw. */
public final class DrawLayout {

    static final String INNOVATION_SD = "innovation_sd";
    static final String RANGE = "range";
    static final String ANISOTROPY = "anisotropy";
    static final String SHIFT_SD = "shift_sd";
    static final String SHARED_ERROR = "shared_error";
    static final String STEP_ERROR = "step_error";
    static final String DRIFT_RATIO = "drift_ratio";

    private static final List<String> ENDS = List.of("oldest", "youngest");

    private final Design design;
    private final Quantity field;
    private final BitSet masked;
    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Function<Source, double[]>> readers = new ArrayList<>();

    private record Source(State state, RandomStream random) {}

    /** The mask has a bit for each {@code step * cells + cell} that is not reported. */
    public DrawLayout(Design design, Quantity field, BitSet masked) {
        this.design = design;
        this.field = field;
        this.masked = masked;
        add(field, source -> maps(source.state.field));
        addEvolution();
        for (int end = 0; end < ENDS.size(); end++) {
            addAnchor(end);
        }
        addErrors();
    }

    private void addEvolution() {
        String unit = field.unit();
        Axis changes = Axis.of("to_age", "years BP", Arrays.copyOfRange(design.timeline.ages(), 1, design.steps));
        Axis edges = Axis.labelled("edge", List.of("north", "south"));
        add(
                Quantity.parameter("shift", unit, "Large-scale change in one step, at each edge (mu)", edges, changes),
                source -> IntStream.range(0, Slots.SHIFTS * changes.size())
                        .mapToDouble(i -> source.state.field[i % changes.size() + 1][i / changes.size()]
                                - source.state.field[i % changes.size()][i / changes.size()])
                        .toArray());
        add(
                Quantity.parameter("shift_mean", unit, "Mean of the shifts (gamma)", edges),
                source -> source.state.walk.trends());
        add(
                Quantity.parameter(SHIFT_SD, unit, "Standard deviation of the shifts (the root of eta)", edges),
                source -> roots(source.state.walk.shiftVariances()));
        add(
                Quantity.parameter(INNOVATION_SD, unit, "Size of the regional changes in one step (sigma)", changes),
                source -> roots(source.state.walk.variances()));
        add("variance_shape", "", "Shape of the distribution of sigma^2 (alpha)", source -> source.state.alpha);
        add("variance_scale", "", "Scale of the distribution of sigma^2 (beta)", source -> source.state.beta);
        add(
                RANGE,
                "degrees",
                "Range of the regional changes (rho)",
                source -> source.state.walk.innovations().range * design.space.matern.degreesPerStep());
        add(
                ANISOTROPY,
                "degrees",
                "Below 45, regional changes reach further east than north (nu)",
                source -> Math.toDegrees(source.state.walk.innovations().anisotropy));
    }

    private void addAnchor(int end) {
        EndPrior anchor = design.anchors.get(end);
        String name = ENDS.get(end);
        int[] slots = design.space.slots(anchor.cells);
        if (anchor.members.length > 1) {
            add(
                    Quantity.parameter(
                            name + "_weight",
                            "",
                            "Weight of a member of the " + name + " anchor (lambda)",
                            Axis.labelled(name + "_member", anchor.names)),
                    source -> source.state.memberWeights[end]);
        }
        if (anchor.offsetSd > 0) {
            add(
                    name + "_offset",
                    field.unit(),
                    "Offset of the climate from the " + name + " anchor",
                    source -> anchor.drawOffset(
                            Sorting.gather(source.state.field[design.stepOf(end)], slots),
                            source.state.memberWeights[end],
                            source.random));
        }
    }

    private void addErrors() {
        if (design.stage.sharedErrors()) {
            add(
                    SHARED_ERROR,
                    "",
                    "Share of the error variance that a record has in common (r)",
                    source -> source.state.shares.record());
            add(
                    STEP_ERROR,
                    "",
                    "Share of the rest that a record's samples in one step have in common",
                    source -> source.state.shares.step());
        }
        if (design.stage.drift()) {
            add(
                    DRIFT_RATIO,
                    "",
                    "Variance of a lone record's drift over that of the regional changes (kappa)",
                    source -> source.state.walk.innovations().driftRatio);
        }
    }

    private void add(Quantity quantity, Function<Source, double[]> reader) {
        quantities.add(quantity);
        readers.add(reader);
    }

    private void add(String name, String unit, String description, ToDoubleFunction<Source> reader) {
        add(Quantity.parameter(name, unit, description), source -> new double[] {reader.applyAsDouble(source)});
    }

    private static double[] roots(double[] values) {
        return Arrays.stream(values).map(Math::sqrt).toArray();
    }

    public Layout layout() {
        return Layout.of(design.grid, quantities);
    }

    public double[] draw(State state, RandomStream random) {
        var source = new Source(state, random);
        return Vectors.concat(
                readers.stream().map(reader -> reader.apply(source)).toArray(double[][]::new));
    }

    /** From time steps and slots to maps. */
    public double[] maps(double[][] bySlot) {
        int cells = design.grid.cells();
        double[] maps = new double[design.steps * cells];
        Arrays.setAll(maps, i -> {
            int slot = design.space.slot(i % cells);
            return slot < 0 || masked.get(i) ? Double.NaN : bySlot[i / cells][slot];
        });
        return maps;
    }
}
