package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.prior.GlassoPrior;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;

/**
 * Times the graphical lasso on an ensemble file, and measures its distance from the optimum. With a second argument it
 * also runs R's glasso with that threshold (R's default is 1e-4), and compares the precisions.
 */
public final class GlassoBenchmark {
    private static final String IN_R = "a <- commandArgs(TRUE); s <- cov(read.table(a[1]));"
            + " print(system.time(g <- glasso::glasso(s, 0.3, thr = as.numeric(a[3]))));"
            + " writeBin(as.vector(g$wi), a[2], endian = 'big')";

    private GlassoBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Monitor monitor = Monitor.silent();
        Path file = Path.of(args.length > 0 ? args[0] : "workflows/twin-experiments/data/ensemble.nc");
        Ensemble ensemble = Ensemble.of(NetcdfReader.read(file, FieldOptions.ALL, monitor));
        GlassoPrior prior =
                Timed.run("Glasso on " + ensemble.size() + " values", () -> Glasso.PUBLISHED.fit(ensemble, monitor));
        System.out.println("Largest violation of the conditions of the optimum: " + violation(prior));
        if (args.length > 1) {
            System.out.println("Largest difference from R's precision: " + differenceFromR(prior, args[1]));
        }
    }

    private static double violation(GlassoPrior prior) {
        double penalty = prior.method().penalty();
        double[][] deviations = prior.ensemble().deviations();
        Covariance covariance = prior.covariances().get(0);
        double largest = 0;
        for (int i = 0; i < covariance.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double gradient = covariance.get(i, j);
                for (double[] member : deviations) {
                    gradient -= member[i] * member[j] / (deviations.length - 1);
                }
                double sign = Math.signum(prior.precision(i, j));
                largest = Math.max(largest, Math.abs(gradient - penalty * sign) - (sign == 0 ? penalty : 0));
            }
        }
        return largest;
    }

    private static double differenceFromR(GlassoPrior prior, String threshold)
            throws IOException, InterruptedException {
        Ensemble ensemble = prior.ensemble();
        Path members = Files.createTempFile("members", ".txt");
        Path precision = Files.createTempFile("precision", ".bin");
        try {
            Files.write(
                    members,
                    IntStream.range(0, ensemble.memberCount())
                            .mapToObj(k -> Arrays.stream(ensemble.member(k))
                                    .mapToObj(Double::toString)
                                    .collect(Collectors.joining(" ")))
                            .toList());
            var r = new ProcessBuilder("Rscript", "-e", IN_R, members.toString(), precision.toString(), threshold);
            if (r.inheritIO().start().waitFor() != 0) {
                throw new IOException("R failed; it needs the package glasso.");
            }
            DoubleBuffer peer = ByteBuffer.wrap(Files.readAllBytes(precision)).asDoubleBuffer();
            int size = ensemble.size();
            return IntStream.range(0, size * size)
                    .mapToDouble(p -> Math.abs(peer.get(p) - prior.precision(p / size, p % size)))
                    .max()
                    .orElseThrow();
        } finally {
            Files.delete(members);
            Files.delete(precision);
        }
    }
}
