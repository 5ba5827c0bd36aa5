package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.model.spatial.ChangeSettings;
import org.paleofield.core.model.spatial.ErrorSettings;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalShrinkage;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * The default spatial model of two variables, beside stan/spatial.stan. Both sides integrate the field out and draw whole
 * maps. We fit the discrepancy's range, and Stan is given it.
 */
final class SpatialComparison implements Comparison.Case {
    private static final Monitor MONITOR = Monitor.silent();

    /** What is inferred beside the field and the members' weights. */
    enum Unknowns {
        ALL,
        DISCREPANCY,
        NONE
    }

    private final SpatialPrior prior;
    private final SpatialData data;
    private final Unknowns unknowns;
    private final SpatialSettings settings;
    private final SpatialStanData stanData;

    private SpatialComparison(Fields ensemble, SpatialData data, Unknowns unknowns) {
        this.data = data;
        this.unknowns = unknowns;
        prior = SphericalShrinkage.DEFAULT.fit(Ensemble.of(ensemble), MONITOR);
        SpatialSettings usual = SpatialSettings.RECOMMENDED;
        // The program has no correlation within a record of values. With one value in each, as in the real case, nor
        // has the model.
        settings = new SpatialSettings(
                usual.process(),
                usual.separateVariables(),
                usual.jointResponses(),
                usual.weightCells(),
                unknowns == Unknowns.ALL ? usual.extraErrorScale() : 0,
                OptionalDouble.of(0),
                usual.lowerBounds(),
                usual.sampler(),
                ErrorSettings.RECOMMENDED.withInferredFactor(unknowns == Unknowns.ALL),
                ChangeSettings.RECOMMENDED.withDiscrepancy(unknowns != Unknowns.NONE));
        stanData = new SpatialStanData(prior, SpatialProblem.of(prior, data, settings, MONITOR));
    }

    /** From a data folder of spatial-pollen. */
    static SpatialComparison ofAssemblages(Path folder) {
        PollenCase files = PollenCase.read(new String[] {folder.toString()});
        return new SpatialComparison(
                files.ensemble(),
                SpatialData.ofEstimates(AssemblageLikelihood.fit(files.modern(), AssemblageSettings.DEFAULT, MONITOR)
                                .estimate(files.fossil(), MONITOR))
                        .withReference(files.reference()),
                Unknowns.ALL);
    }

    /** From a data folder of spatial-local. */
    static SpatialComparison ofValues(Path folder, Unknowns unknowns) {
        return new SpatialComparison(
                NetcdfReader.read(folder.resolve("ensemble.nc"), FieldOptions.ALL, MONITOR),
                SpatialData.ofValues(ProxyReader.read(folder.resolve("proxies.csv"), ProxyOptions.AUTOMATIC, MONITOR))
                        .withReference(NetcdfReader.read(folder.resolve("reference.nc"), FieldOptions.ALL, MONITOR)),
                unknowns);
    }

    @Override
    public Posterior solve(long seed, Monitor monitor) {
        return SpatialProblem.of(
                        prior, data, settings.withSampler(settings.sampler().withSeed(seed)), monitor)
                .solve(monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Draws draws = posterior.draws();
        List<String> variables = prior.ensemble().variables();
        Map<String, String> parameters = new LinkedHashMap<>();
        Map<String, double[]> quantities = new LinkedHashMap<>();
        int[] cells = stanData.cells();
        for (int v = 0; v < variables.size(); v++) {
            for (int i = 0; i < cells.length; i++) {
                quantities.put("map[" + (v + 1) + "," + (i + 1) + "]", draws.of(variables.get(v), cells[i]));
            }
            for (String name : List.of("discrepancy_sd", "pattern_weight", "error_factor", "extra_error")) {
                parameters.put(name + "_" + variables.get(v), name + "[" + (v + 1) + "]");
            }
        }
        for (int k = 0; k < prior.ensemble().memberCount(); k++) {
            quantities.put("weight[" + (k + 1) + "]", draws.of("member_weight", k));
        }
        parameters.put("assemblage_error_factor", "error_factor[1]");
        parameters.put("assemblage_extra_error", "extra_error[1]");
        parameters.put("site_offset_weight", "site_offset_weight[1]");
        parameters.forEach((ours, stans) ->
                draws.layout().find(ours).ifPresent(found -> quantities.put(stans, draws.of(ours, 0))));
        return quantities;
    }

    @Override
    public Stan stan(Posterior posterior) {
        Map<String, Object> values = stanData.values();
        if (unknowns == Unknowns.NONE) {
            return Stan.of("spatial-weights.stan", values, 200, 1000);
        }
        values.putAll(stanData.priors(unknowns == Unknowns.ALL));
        values.put("discrepancy_range", Math.rint(posterior.draws().of("discrepancy_range", 0)[0]));
        return Stan.of("spatial.stan", values, 60, 100);
    }
}
