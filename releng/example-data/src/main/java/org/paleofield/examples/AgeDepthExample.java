package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.io.table.CsvWriter;

/** Writes the data of age-depth: an invented curve, a lake with a known top and one outlier, and a hard-water lake. */
public final class AgeDepthExample {
    private static final double NONE = Double.NaN;

    private final RandomStream random = RandomStream.of(5730);
    private final Table.Builder dates = Table.builder(TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.text("lab_id"),
            ColumnSpec.number("depth_cm"),
            ColumnSpec.number("age_c14"),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("delta_r"),
            ColumnSpec.number("delta_r_sd")));
    private final Table.Builder samples =
            Table.builder(TableSpec.of(ColumnSpec.text("site"), ColumnSpec.number("depth_cm")));
    private int measured;

    private AgeDepthExample() {}

    public static void main(String[] args) throws IOException {
        Path folder = folder("age-depth", "AgeDepthExample", 12_000);
        var example = new AgeDepthExample();
        example.lake();
        example.hardWaterLake();
        CsvWriter.write(example.dates.build(), folder.resolve("dates.csv"));
        CsvWriter.write(example.samples.build(), folder.resolve("samples.csv"));
    }

    /** Makes a workflow's data folder, with the invented curve up to an age. */
    static Path folder(String workflow, String generator, int oldest) throws IOException {
        Path folder = Files.createDirectories(Path.of("workflows", workflow, "data"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data, made by %s in releng/example-data.
                The cores and their dates are invented, and so is curve.csv: never calibrate real dates with it.
                Replace it with a curve from https://intcal.org.
                """.formatted(generator));
        StringBuilder curve =
                new StringBuilder("# SYNTHETIC: an invented curve, for this example only.\nage_bp,age_c14,sd\n");
        for (int age = 0; age <= oldest; age += 20) {
            curve.append(age + "," + Math.round(radiocarbon(age)) + "," + (12 + age / 600) + "\n");
        }
        Files.writeString(folder.resolve("curve.csv"), curve);
        return folder;
    }

    static double radiocarbon(double age) {
        return 120 + 0.88 * age + 100 * Math.sin(age / 170) + 35 * Math.sin(age / 37);
    }

    private void lake() {
        String site = "Synthetic Lake";
        DoubleUnaryOperator age = depth -> -65 + 21 * depth - 600 * Math.sin(depth / 65);
        dates.add(site, "Surface", 0, NONE, -65, 3, NONE, NONE);
        for (int depth = 50; depth <= 400; depth += 50) {
            double reworked = depth == 200 ? 2200 : 0;
            measure(site, depth, age.applyAsDouble(depth) + reworked, NONE, NONE);
        }
        dates.add(site, "Tephra", 275, NONE, Math.rint(age.applyAsDouble(275) + 60 * random.normal()), 60, NONE, NONE);
        for (int depth = 0; depth <= 400; depth += 10) {
            samples.add(site, depth);
        }
    }

    private void hardWaterLake() {
        String site = "Synthetic Marl Pond";
        for (int depth = 20; depth <= 120; depth += 20) {
            measure(site, depth, 1500 + 25 * depth + 0.12 * depth * depth, 400, 40);
        }
        for (int depth = 20; depth <= 120; depth += 5) {
            samples.add(site, depth);
        }
    }

    private void measure(String site, double depth, double age, double offset, double offsetSd) {
        double sd = 30 + 5 * random.index(7);
        double reservoir = Double.isNaN(offset) ? 0 : offset + offsetSd * random.normal();
        double result = Math.rint(radiocarbon(age) + reservoir + sd * random.normal());
        dates.add(site, "SYN-" + ++measured, depth, result, NONE, sd, offset, offsetSd);
    }
}
