package org.paleofield.core.model.multicore;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/** Invented lakes from 0 to 10 with 30 taxa, whose assemblages respond to the value plus an error that all taxa share. */
final class NoisyLakes {
    private static final int TAXA = 30;

    private final RandomStream random;
    private final double sharedSd;
    private final double[] optima;
    private final double[] logPeaks;
    private final double[] favour;

    NoisyLakes(int seed, double sharedSd) {
        this.sharedSd = sharedSd;
        random = RandomStream.of(seed);
        optima = Arrays.stream(random.normals(TAXA)).map(z -> 5 + 4 * z).toArray();
        logPeaks = Arrays.stream(random.normals(TAXA)).map(z -> 1.5 + 0.8 * z).toArray();
        favour = random.normals(TAXA);
    }

    static double history(double age) {
        return 5 + 2 * Math.sin(age / 2000);
    }

    Table modern(int lakes) {
        Table.Builder table = builder("mat");
        for (int i = 0; i < lakes; i++) {
            double mat = 10 * random.uniform();
            add(table, mat, 0, "lake " + i, mat);
        }
        return table.build();
    }

    /** One core of 10,000 years. The drift is the sd of the taxa's log factors at its base. */
    Table fossil(int samples, double drift) {
        Table.Builder table = builder("modern_mat", "age_bp");
        for (int i = 0; i < samples; i++) {
            double age = Math.rint(10_000.0 * i / samples);
            add(table, history(age), drift * i / samples, "A", history(0), age);
        }
        return table.build();
    }

    private static Table.Builder builder(String... numbers) {
        return Table.builder(TableSpec.of(ColumnSpec.text("site"))
                .plus(Stream.concat(Stream.of(numbers), IntStream.range(0, TAXA).mapToObj(j -> "Taxon " + j))
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
    }

    private void add(Table.Builder table, double value, double drift, Object... first) {
        double felt = value + sharedSd * random.normal();
        double[] lambda = new double[TAXA];
        Arrays.setAll(lambda, j -> Math.exp(logPeaks[j] + drift * favour[j] - Math.pow((optima[j] - felt) / 4, 2)));
        double[] logShares =
                Arrays.stream(random.dirichlet(lambda)).map(Math::log).toArray();
        double[] counts = new double[TAXA];
        for (int grain = 0; grain < 300; grain++) {
            counts[random.categorical(logShares)]++;
        }
        table.add(Stream.concat(Stream.of(first), Arrays.stream(counts).boxed()).toArray());
    }
}
