package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Turns a variable's stored numbers into its values: missing ones to NaN, unsigned and packed ones unpacked. */
public final class Packing {
    /** No climate value is this large; it is a fill value, declared or not. */
    private static final double HUGE = 1e19;

    private static final Map<Variable.Type, Double> UNWRITTEN =
            Map.of(Variable.Type.SHORT, -32767.0, Variable.Type.INT, -2147483647.0, Variable.Type.LONG, -0x1p63);
    private static final Map<Variable.Type, Double> RANGES =
            Map.of(Variable.Type.BYTE, 0x1p8, Variable.Type.SHORT, 0x1p16, Variable.Type.INT, 0x1p32);

    private final double[] fills;
    private final boolean declared;
    private final double range;
    private final double scale;
    private final double offset;
    private final double lowest;
    private final double highest;
    private long rejected;

    public Packing(Variable variable) {
        range = variable.text("_Unsigned").equalsIgnoreCase("true") ? RANGES.getOrDefault(variable.type(), 0.0) : 0;
        scale = Variable.decimal(variable.first("scale_factor", 1));
        offset = Variable.decimal(variable.first("add_offset", 0));
        List<Double> stated = Stream.of("_FillValue", "missing_value")
                .flatMap(name -> variable.values(name).stream())
                .toList();
        declared = !stated.isEmpty();
        fills = (declared || range > 0 ? stated.stream() : Stream.ofNullable(UNWRITTEN.get(variable.type())))
                .flatMapToDouble(fill -> DoubleStream.of(
                        variable.type() == Variable.Type.FLOAT ? fill.floatValue() : unsigned(fill),
                        variable.type() == Variable.Type.DOUBLE ? Variable.decimal(fill) : Double.NaN))
                .filter(fill -> !Double.isNaN(fill))
                .distinct()
                .toArray();
        List<Double> valid = variable.values("valid_range");
        boolean both = valid.size() == 2;
        double low = both ? valid.get(0) : variable.first("valid_min", Double.NaN);
        double high = both ? valid.get(1) : variable.first("valid_max", Double.NaN);
        boolean conforms = Stream.of("valid_range", "valid_min", "valid_max")
                .filter(name -> !variable.values(name).isEmpty())
                .allMatch(name -> variable.numberTypes().get(name) == variable.type());
        if (conforms || (scale == 1 && offset == 0)) {
            lowest = unsigned(low);
            highest = unsigned(high);
        } else {
            // CF 8.1 gives the range of packed values in their type. In another, it may or may not be packed: either
            // will do.
            double from = ((scale > 0 ? low : high) - offset) / scale - 0.5;
            double to = ((scale > 0 ? high : low) - offset) / scale + 0.5;
            lowest = Math.min(low, from);
            highest = Math.max(high, to);
        }
    }

    /** For coordinates, whose single-precision values stand for round decimals and for which -999 is a value. */
    static double[] coordinates(Dataset dataset, Variable variable) throws IOException {
        var packing = new Packing(variable);
        return Arrays.stream(dataset.read(variable))
                .map(packing::unsigned)
                .map(stored -> packing.isFill(stored) || Math.abs(stored) >= HUGE ? Double.NaN : packing.unpack(stored))
                .map(value -> variable.type() == Variable.Type.FLOAT ? Variable.decimal(value) : value)
                .toArray();
    }

    /** Decodes in place. */
    public void decode(double[] values) {
        for (int i = 0; i < values.length; i++) {
            double stored = unsigned(values[i]);
            if (isFill(stored) || Double.isNaN(stored)) {
                values[i] = Double.NaN;
            } else if (stored < lowest
                    || stored > highest
                    || Math.abs(stored) >= HUGE
                    || (!declared && scale == 1 && (stored == -999 || stored == -9999))) {
                values[i] = Double.NaN;
                rejected++;
            } else {
                values[i] = unpack(stored);
            }
        }
    }

    /** How many values were taken as missing though they are not the declared fill value. */
    public long rejected() {
        return rejected;
    }

    private double unpack(double stored) {
        return scale == 1 && offset == 0 ? stored : stored * scale + offset;
    }

    private boolean isFill(double stored) {
        for (double fill : fills) {
            if (stored == fill) {
                return true;
            }
        }
        return false;
    }

    private double unsigned(double stored) {
        return stored < 0 ? stored + range : stored;
    }
}
