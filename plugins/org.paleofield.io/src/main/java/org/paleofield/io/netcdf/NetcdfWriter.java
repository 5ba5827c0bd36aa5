package org.paleofield.io.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.io.internal.netcdf.CfPlan;

/**
 * Writes CF NetCDF in the 64-bit offset format, which every NetCDF tool reads. Missing values are NaN. Nothing in a file
 * depends on when or where it was written.
 */
public final class NetcdfWriter {
    private NetcdfWriter() {}

    /** Keeps every digit. The fields' attributes become the file's. */
    public static void write(Fields fields, Path file) throws IOException {
        write(fields, file, false);
    }

    /** Rounds to single precision, which halves the size. */
    public static void writeSingle(Fields fields, Path file) throws IOException {
        write(fields, file, true);
    }

    /** Writes each quantity on (chain, draw), its own axes, and (lat, lon) if it is gridded. */
    public static void write(Draws draws, Map<String, String> attributes, Path file) throws IOException {
        var plan = new CfPlan(
                attributes,
                draws.layout().quantities().stream().map(Quantity::name).toList());
        List<String> leading = List.of(plan.counter("chain", draws.chains()), plan.counter("draw", draws.perChain()));
        for (Quantity quantity : draws.layout().quantities()) {
            List<String> dimensions = new ArrayList<>(leading);
            dimensions.addAll(plan.axes(quantity.axes()));
            Map<String, String> about = new TreeMap<>(Map.of(
                    Field.DESCRIPTION,
                    quantity.description(),
                    "kind",
                    quantity.kind().name().toLowerCase(Locale.ROOT)));
            if (quantity.anomaly()) {
                about.put(Field.ANOMALY, "true");
            }
            if (quantity.gridded()) {
                dimensions.addAll(plan.grid(draws.layout().grid().orElseThrow(), true));
            }
            plan.data(
                    quantity.name(),
                    quantity.unit(),
                    about,
                    dimensions,
                    true,
                    2,
                    draw -> draws.draw(draw, quantity.name()));
        }
        plan.write(file);
    }

    private static void write(Fields fields, Path file, boolean single) throws IOException {
        var plan = new CfPlan(fields.attributes(), fields.names());
        List<String> map = plan.grid(fields.grid(), false);
        for (Field field : fields.variables()) {
            List<String> dimensions = new ArrayList<>(plan.axes(field.axes()));
            dimensions.addAll(map);
            Map<String, String> about = new TreeMap<>(field.attributes());
            about.put(Field.DESCRIPTION, field.description());
            plan.data(
                    field.name(),
                    field.unit(),
                    about,
                    dimensions,
                    single,
                    field.axes().size(),
                    field::layer);
        }
        plan.write(file);
    }
}
