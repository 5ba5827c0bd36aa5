package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.internal.presence.FossilSample;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.likelihood.SiteLikelihood;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.prior.Ensemble;

/** Puts proxies on an ensemble's grid. {@link ValuePlacement} also brings Gaussian ones to the variables' scales. */
public record Placement(Ensemble ensemble, Frame frame, Monitor monitor) {
    private static final double NOTABLE_SHARE = 0.1;

    public List<Proxies.Sample> samples(PresenceLikelihood responses, Table fossil) {
        List<Units.Conversion> toCalibration = TaxonData.conversions(ensemble, responses);
        Role.LAT.require(fossil);
        Role.LON.require(fossil);
        List<Placed<FossilSample>> placed = onGrid(
                Observations.of(responses.read(fossil, monitor), FossilSample::place, "fossil samples"),
                sample -> responses.variables());
        List<Datum> estimates = new ArrayList<>();
        List<double[]> calibrated = new ArrayList<>();
        for (Placed<FossilSample> sample : placed) {
            LocalEstimate local = LocalEstimate.of(responses, sample.proxy().present(), toCalibration);
            calibrated.add(IntStream.range(0, toCalibration.size())
                    .mapToDouble(v -> toCalibration.get(v).value(local.mean()[v]))
                    .toArray());
            for (int v = 0; v < toCalibration.size(); v++) {
                estimates.add(sample.datum(
                        ensemble.fields().get(responses.variables().get(v)).name(), local.mean()[v], local.sd()[v]));
            }
        }
        requireScale(estimates);
        responses.checkRange(placed.stream().map(Placed::proxy).toList(), calibrated, monitor);
        return placed.stream()
                .map(sample -> new Proxies.Sample(
                        sample.datum(Datum.TAXA, Double.NaN, Double.NaN),
                        sample.proxy().present()))
                .toList();
    }

    public List<Placed<SiteLikelihood>> sites(List<SpatialData.Site> sites, boolean separateVariables) {
        for (SpatialData.Site site : sites) {
            site.likelihood().variables().forEach(ensemble.fields()::get);
            if (separateVariables && site.likelihood().variables().size() > 1) {
                throw new InputException(
                        "The likelihood of " + site.place().name() + " links several variables.",
                        "Reconstruct them jointly.");
            }
        }
        return onGrid(Observations.of(sites, SpatialData.Site::place, "sites"), site -> site.likelihood()
                        .variables())
                .stream()
                .map(site -> new Placed<>(site.proxy().likelihood(), site.place(), site.cell()))
                .toList();
    }

    /** Presences without absences pull a jointly updated response function up wherever there are fossils. */
    public void warnIfFossilsOutweigh(PresenceLikelihood responses, List<Proxies.Sample> samples) {
        List<String> outweighed = IntStream.range(0, responses.taxa().size())
                .filter(t -> (double) samples.stream()
                                .filter(sample -> sample.present().get(t))
                                .count()
                        > NOTABLE_SHARE * responses.presences(t))
                .mapToObj(responses.taxa()::get)
                .toList();
        String cause =
                "The response functions are updated with fossil presences but no fossil absences, which biases them upwards";
        if (!responses.settings().absences()) {
            monitor.raise(
                    outweighed.isEmpty()
                            ? Finding.note("joint-presences", cause + ", though little with so few fossils.")
                            : Finding.warning(
                                    "joint-presences",
                                    cause + "; the fossils add over a tenth to the presences of "
                                            + Text.list(outweighed) + ".",
                                    "Use the modular form, or absences too."));
        }
    }

    List<Variable> variables() {
        return ensemble.fields().variables().stream().map(Variable::of).toList();
    }

    <T> List<Placed<T>> onGrid(Observations<T> proxies, Function<T, List<String>> variables) {
        return proxies.ofOnePeriod()
                .on(ensemble.grid(), (proxy, cell) -> variables.apply(proxy).stream()
                        .allMatch(name -> valueOf(name, cell) >= 0
                                && !frame.get(ensemble.fields().get(name).name())
                                        .hidden()
                                        .get(cell)))
                .placed(monitor);
    }

    void requireScale(List<Datum> data) {
        double[] mean = ensemble.mean();
        double[] sd = ensemble.sd();
        variables()
                .forEach(variable -> Measurements.requireScale(
                        variable,
                        data,
                        datum -> mean[valueOf(datum.variable(), datum.cell())],
                        datum -> sd[valueOf(datum.variable(), datum.cell())],
                        monitor));
    }

    int valueOf(String variable, int cell) {
        return ensemble.value(ensemble.indexOf(variable), cell);
    }
}
