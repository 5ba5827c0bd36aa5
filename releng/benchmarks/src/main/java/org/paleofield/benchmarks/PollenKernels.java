package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.paleofield.benchmarks.suite.Jmh;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.CellLikelihood;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Placement;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.data.TaxonData;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.ResponseSettings;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** A JMH benchmark on the data of spatial-pollen.  */
@State(Scope.Thread)
public class PollenKernels {
    private final TaxonData taxa;
    private final double[][] coefficients;
    private final double[] field;

    public PollenKernels() {
        Path folder = Jmh.data().folder("spatial-pollen");
        Monitor monitor = Monitor.silent();
        Ensemble ensemble = Ensemble.of(NetcdfReader.read(folder.resolve("ensemble.nc"), FieldOptions.ALL, monitor));
        Table modern = ProxyReader.read(folder.resolve("modern.csv"), ProxyOptions.AUTOMATIC, monitor);
        Table fossil = ProxyReader.read(folder.resolve("fossil.csv"), ProxyOptions.AUTOMATIC, monitor);
        var responses = PresenceLikelihood.of(ResponseFunctions.fit(modern, ResponseSettings.DEFAULT, monitor));
        Group group = Group.all(
                        Shrinkage.DEFAULT.fit(ensemble, monitor),
                        Optional.of(responses),
                        Frame.PLAIN,
                        SpatialSettings.DEFAULT,
                        monitor)
                .get(0);
        List<Proxies.Sample> samples = new Placement(ensemble, Frame.PLAIN, monitor).samples(responses, fossil);
        var support = new Support(group, Proxies.NONE.withSamples(samples), SpatialSettings.DEFAULT);
        taxa = new TaxonData(group, support, samples, SpatialSettings.DEFAULT);
        coefficients = responses.modes();
        field = RandomStream.of(1).normals(support.size());
    }

    /** The log likelihood of all fossil samples, with its gradient. */
    @Benchmark
    public double pollenGradient() {
        double[] gradient = new double[field.length];
        return CellLikelihood.sum(taxa.cells, field, coefficients, true, gradient) + gradient[0];
    }
}
