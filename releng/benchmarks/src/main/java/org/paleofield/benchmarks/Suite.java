package org.paleofield.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.paleofield.benchmarks.SpatialComparison.Unknowns;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Harness;
import org.paleofield.benchmarks.suite.Jmh;
import org.paleofield.benchmarks.suite.Part;
import org.paleofield.benchmarks.suite.Program;
import org.paleofield.benchmarks.suite.WholeWorkflow;
import org.paleofield.core.model.multicore.internal.data.AssemblageKernels;

/** The benchmark suite of docs/performance.md. {@code releng/run Suite --help} gives its options. */
public final class Suite {
    private static final String[] NONE = {};

    private Suite() {}

    public static void main(String[] args) {
        System.exit(Harness.run(Suite.class, parts(), args));
    }

    private static List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        // The spatial model beside Stan
        parts.add(new Comparison(
                "stan-spatial-assemblages", data -> SpatialComparison.ofAssemblages(data.folder("spatial-pollen"))));
        parts.add(new Comparison(
                "stan-spatial-values", data -> SpatialComparison.ofValues(data.folder("spatial-local"), Unknowns.ALL)));
        parts.add(new Comparison(
                "stan-spatial-known",
                data -> SpatialComparison.ofValues(data.folder("spatial-local"), Unknowns.DISCREPANCY)));
        parts.add(new Comparison(
                "stan-spatial-weights",
                data -> SpatialComparison.ofValues(data.folder("spatial-local"), Unknowns.NONE)));
        parts.add(new Program(
                "spatial-paper",
                data -> SpatialBenchmark.main(
                        new String[] {data.folder("spatial-pollen").toString()})));

        // The spatial model's scaling, and 3D-Var
        for (String proxies : List.of("values", "pollen")) {
            for (String mask : List.of("full", "land")) {
                parts.add(new Program(
                        "spatial-global-" + proxies + "-" + mask,
                        "4g",
                        data -> GlobalBenchmark.main(new String[] {proxies, mask})));
            }
        }
        parts.addAll(SpatialScaling.parts());
        parts.add(VariationalBenchmark.scaling());
        parts.add(new Program("variational-global", "4g", data -> VariationalBenchmark.main(NONE)));

        // The multi-core model
        parts.add(new Comparison("stan-lake-responses", data -> new ResponseComparison(data.folder("lake-cores"))));
        parts.add(new Comparison("stan-lake-histories", data -> new HistoryComparison(data.folder("lake-cores"))));
        parts.add(LakeScaling.tenfold("lake-scaling"));

        // The reduced-space model
        parts.add(new Comparison(
                "stan-pacific-small",
                data -> new PacificComparison(
                        PacificCase.read(data.folder("pacific-sst")).thinned(4, 4))));
        parts.add(new Comparison(
                "stan-pacific-whole",
                "4g",
                data -> new PacificComparison(PacificCase.read(data.folder("pacific-sst")))));
        parts.add(new Program(
                "pacific-fit",
                "4g",
                data -> ReducedSpaceBenchmark.main(
                        new String[] {data.folder("pacific-sst").toString(), "hierarchical"})));
        parts.add(new Program(
                "pacific-semi-fit",
                "4g",
                data -> ReducedSpaceBenchmark.main(
                        new String[] {data.folder("pacific-sst").toString(), "semi-bayesian"})));
        parts.add(PacificScaling.hierarchical());
        parts.add(PacificScaling.semiBayesian());

        // The space-time model
        parts.add(new Comparison("stan-space-time", data -> new SpaceTimeComparison()));
        parts.add(DatedRecords.scaling());
        for (String part : List.of("converged", "quick", "steps", "table", "ages")) {
            parts.add(new Program("space-time-" + part, "4g", data -> SpaceTimeBenchmark.main(new String[] {part})));
        }
        for (String part : List.of("seeds", "truth", "large", "scaling", "rank")) {
            parts.add(new Program(
                    "path-" + part,
                    part.equals("large") ? "8g" : "4g",
                    data -> PathBenchmark.main(
                            new String[] {part, data.folder("deglaciation").toString()})));
        }

        // Age-depth models
        parts.add(new Program("dating-rbacon", data -> BaconComparison.run(data.folder("radiocarbon"))));
        parts.add(new Program(
                "dating-cores",
                data -> DatingBenchmark.run(
                        data.folder("pollen_europe"), data.folder("radiocarbon").resolve("intcal20.csv"))));

        // The Kalman filter beside cfr
        parts.add(new Program(
                "kalman-cfr",
                data -> CfrComparison.main(
                        new String[] {data.folder("common-era").toString()})));

        // Whole workflows
        parts.add(new WholeWorkflow("spatial-pollen", "2g", 20));
        parts.add(new WholeWorkflow("spatial-local", "2g", 15));
        parts.add(new WholeWorkflow("variational", "2g", 20));
        parts.add(new WholeWorkflow("lake-cores", "2g", 30));
        parts.add(new WholeWorkflow("pacific-sst", "4g", 60));

        // Everything else
        parts.add(new Program(
                "leave-out-pollen",
                data -> CrossValidationBenchmark.main(
                        new String[] {data.folder("spatial-pollen").toString()})));
        parts.add(new Program(
                "leave-out-values",
                data -> CrossValidationBenchmark.main(
                        new String[] {data.folder("spatial-local").toString()})));
        parts.add(new Program(
                "glasso",
                data -> GlassoBenchmark.main(new String[] {
                    data.folder("twin-experiments").resolve("ensemble.nc").toString()
                })));
        parts.add(new Jmh("kernels", GeneralKernels.class, PollenKernels.class, AssemblageKernels.class));
        parts.add(new Program("figures", data -> FigureBenchmark.main(NONE)));
        parts.add(new Program("tables", "1g", data -> LoadBenchmark.main(NONE)));
        return parts;
    }
}
