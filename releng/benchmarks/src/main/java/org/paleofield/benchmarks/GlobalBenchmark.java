package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.ForwardingMonitor;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Host;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Settings;
import org.paleofield.nodes.api.Traced;

/**
 * Reconstructs a {@link SyntheticWorld} at 2 degrees from 1,000 sites and 30 members, from files to maps, through the nodes at
 * their default settings, and scores the maps against the truth. The arguments are {@code values} or {@code pollen}, and
 * {@code full} or {@code land}, then any settings of Run Spatial BHM as KEY=VALUE. Inputs and results go to target/benchmarks/global.
 */
public final class GlobalBenchmark implements Host {
    private static final int ROWS = 90;
    private static final int MEMBERS = 30;
    private static final int SITES = 1000;
    private static final int MODERN_SAMPLES = 5000;
    private static final int TAXA = 100;

    private final boolean pollen;
    private final Path folder;
    private final SyntheticWorld world;
    private final SyntheticProxies proxies;

    private GlobalBenchmark(String data, String mask) throws IOException {
        pollen = data.equals("pollen");
        folder = Files.createDirectories(Path.of("target", "benchmarks", "global", data + "-" + mask));
        world = new SyntheticWorld(ROWS, mask.equals("land"), MEMBERS);
        proxies = new SyntheticProxies(world, SITES);
        NetcdfWriter.writeSingle(world.ensemble(), folder.resolve("ensemble.nc"));
        NetcdfWriter.writeSingle(world.reference(), folder.resolve("reference.nc"));
        if (pollen) {
            CsvWriter.write(proxies.modern(MODERN_SAMPLES, TAXA), folder.resolve("modern.csv"));
            CsvWriter.write(proxies.fossil(TAXA), folder.resolve("fossil.csv"));
        } else {
            CsvWriter.write(proxies.values(), folder.resolve("proxies.csv"));
        }
    }

    public static void main(String[] args) throws IOException {
        if (args.length < 2 || !args[0].matches("values|pollen") || !args[1].matches("full|land")) {
            throw new IllegalArgumentException("Usage: GlobalBenchmark values|pollen full|land [KEY=VALUE]...");
        }
        Map<String, String> settings = Arrays.stream(args)
                .skip(2)
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        var benchmark = new GlobalBenchmark(args[0], args[1]);
        benchmark.score(Timed.run("From files to maps", () -> benchmark.reconstruct(settings)));
    }

    private Fields reconstruct(Map<String, String> settings) {
        Traced sites = run("load-proxies", Map.of("file", pollen ? "fossil.csv" : "proxies.csv"), Map.of())
                .get(0);
        Traced ensemble = run("load-climate-fields", Map.of("file", "ensemble.nc"), Map.of())
                .get(0);
        Traced reference = run("load-climate-fields", Map.of("file", "reference.nc"), Map.of())
                .get(0);
        Traced prior =
                run("build-shrinkage-covariance", Map.of(), Map.of(0, ensemble)).get(0);
        Map<Integer, Traced> inputs = Map.of(0, prior, 1, sites, 4, reference);
        if (pollen) {
            Traced modern =
                    run("load-proxies", Map.of("file", "modern.csv"), Map.of()).get(0);
            Traced responses = run("fit-assemblage-likelihood", Map.of(), Map.of(0, modern))
                    .get(0);
            inputs = Map.of(0, prior, 2, responses, 3, sites, 4, reference);
        }
        Traced posterior = run("run-spatial-bhm", settings, inputs).get(0);
        var result = (Posterior) posterior.value();
        System.out.println(
                result.draws().count() + " draws. " + result.convergence().explanation());
        Traced maps = run("summarize-posterior", Map.of(), Map.of(0, posterior, 1, reference))
                .get(0);
        run("write-netcdf", Map.of("file", "reconstruction.nc"), Map.of(0, maps));
        run("plot-map", Map.of("file", "maps.png", "statistics", "anomaly, sd"), Map.of(0, maps, 1, sites));
        return (Fields) maps.value();
    }

    private List<Traced> run(String id, Map<String, String> settings, Map<Integer, Traced> inputs) {
        Node node = Catalogue.find(id).orElseThrow();
        Settings chosen = Settings.defaults(node);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            chosen = chosen.with(setting.getKey(), setting.getValue());
        }
        Settings all = chosen;
        List<Optional<Traced>> ports = IntStream.range(0, node.inputs().size())
                .mapToObj(port -> Optional.ofNullable(inputs.get(port)))
                .toList();
        return Timed.run(id, () -> node.execute(all, ports, this).outputs());
    }

    private void score(Fields maps) {
        int[] cells = IntStream.range(0, world.grid.cells()).filter(world::has).toArray();
        Ensemble ensemble = Ensemble.of(world.ensemble());
        for (int v = 0; v < SyntheticWorld.VARIABLES.size(); v++) {
            score(maps, ensemble, v, cells, "all " + cells.length + " cells");
            score(maps, ensemble, v, proxies.sites(), "the sites' cells");
        }
    }

    private void score(Fields maps, Ensemble ensemble, int variable, int[] cells, String where) {
        String name = SyntheticWorld.VARIABLES.get(variable);
        double[] before = ensemble.mean();
        double[] after = maps.get(name + "_mean").values();
        System.out.println(name + " in " + where + ": RMSE " + error(variable, cells, cell -> after[cell])
                + " K (simulations alone " + error(variable, cells, cell -> before[ensemble.value(variable, cell)])
                + " K); 50 % intervals cover " + covered(maps, variable, cells, "_q25", "_q75") + ", 90 % cover "
                + covered(maps, variable, cells, "_q05", "_q95"));
    }

    private String error(int variable, int[] cells, IntToDoubleFunction estimate) {
        return Text.fixed(
                Math.sqrt(areaMean(
                        cells, cell -> Math.pow(estimate.applyAsDouble(cell) - world.truth(variable, cell), 2))),
                2);
    }

    private String covered(Fields maps, int variable, int[] cells, String lower, String upper) {
        double[] low = maps.get(SyntheticWorld.VARIABLES.get(variable) + lower).values();
        double[] high = maps.get(SyntheticWorld.VARIABLES.get(variable) + upper).values();
        return Text.percent(areaMean(
                cells,
                cell -> low[cell] <= world.truth(variable, cell) && world.truth(variable, cell) <= high[cell] ? 1 : 0));
    }

    private double areaMean(int[] cells, IntToDoubleFunction value) {
        return Arrays.stream(cells)
                        .mapToDouble(cell -> world.grid.area(cell) * value.applyAsDouble(cell))
                        .sum()
                / Arrays.stream(cells).mapToDouble(world.grid::area).sum();
    }

    @Override
    public Monitor monitor() {
        return new ForwardingMonitor(Monitor.silent()) {
            @Override
            public void warn(String message) {
                System.out.println("Warning: " + message);
            }
        };
    }

    @Override
    public Path input(String location) {
        return folder.resolve(location);
    }

    @Override
    public Path output(String location) {
        return folder.resolve(location);
    }
}
