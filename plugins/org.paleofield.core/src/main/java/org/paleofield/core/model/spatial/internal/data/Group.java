package org.paleofield.core.model.spatial.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;

/**
 * Variables that are reconstructed together: all of them, or one.
 *
 * @param prior on the frame's scales; for the kernel stage, already multiplied by f
 * @param bias for each value, how much warmer or wetter than the cell its taxa make it seem
 * @param suffix what tells this group's parameters from the others'
 */
public record Group(
        SpatialPrior prior, Optional<PresenceLikelihood> responses, double[] bias, String suffix, Frame frame)
        implements Storable {
    public static List<Group> all(
            SpatialPrior prior,
            Optional<PresenceLikelihood> responses,
            Frame frame,
            SpatialSettings settings,
            Monitor monitor) {
        Ensemble ensemble = prior.ensemble();
        if (!settings.separateVariables() || ensemble.variables().size() == 1) {
            return List.of(
                    new Group(forStage(prior, settings, monitor), responses, new double[ensemble.size()], "", frame));
        }
        return ensemble.variables().stream()
                .map(variable -> new Group(
                        forStage(prior.method().fit(ensemble.only(variable), monitor), settings, monitor),
                        responses
                                .filter(all -> all.variables().contains(Text.key(variable)))
                                .map(all -> all.only(Text.key(variable), monitor)),
                        new double[ensemble.only(variable).size()],
                        "_" + variable,
                        frame))
                .toList();
    }

    /** Silverman's factor, equation 9 of the paper. */
    private static SpatialPrior forStage(SpatialPrior prior, SpatialSettings settings, Monitor monitor) {
        double n = prior.ensemble().size();
        return settings.process() == ProcessStage.KERNEL
                ? prior.scaled(Math.pow(4 / (prior.ensemble().memberCount() * (n + 2)), 2 / (n + 4)), monitor)
                : prior;
    }

    /** With the bias that the modern samples show against today's climate. */
    public Group corrected(Fields reference, double radiusKm, SpatialSettings settings, Monitor monitor) {
        return responses.isEmpty()
                ? this
                : new Group(
                        prior,
                        responses,
                        PresentDayBias.estimate(this, reference, radiusKm, settings, monitor),
                        suffix,
                        frame);
    }

    /** The bias of each calibrated variable, averaged over the cells with fossil samples. */
    public Map<String, Double> meanBias(Proxies proxies) {
        Map<String, Double> means = new LinkedHashMap<>();
        for (String variable : responses.map(PresenceLikelihood::variables).orElse(List.of())) {
            proxies.samples().stream()
                    .mapToInt(sample -> sample.datum().cell())
                    .distinct()
                    .mapToDouble(cell -> biasAt(variable, cell))
                    .average()
                    .ifPresent(mean -> means.put(variable, mean));
        }
        return means;
    }

    public double biasAt(String variable, int cell) {
        return bias[ensemble().value(ensemble().indexOf(variable), cell)];
    }

    public Ensemble ensemble() {
        return prior.ensemble();
    }

    /** The frame of the variable at this position in the ensemble. */
    public Frame.Layer layer(int variable) {
        return frame.get(ensemble().variables().get(variable));
    }

    /** Of a variable on its scale. */
    public String unit(int variable) {
        String unit = ensemble().fields().variables().get(variable).unit();
        return switch (layer(variable).scale()) {
            case LINEAR -> unit;
            case ROOT -> unit.isEmpty() ? "" : "(" + unit + ")^0.5";
            case LOG -> "1";
        };
    }

    /** The proxies that bear on this group. */
    public Proxies own(Proxies all) {
        return new Proxies(
                all.values().stream()
                        .filter(value ->
                                ensemble().variables().contains(value.datum().variable()))
                        .toList(),
                responses.isPresent() ? all.samples() : List.of(),
                all.sites().stream()
                        .filter(site ->
                                ensemble().indexOf(site.proxy().variables().get(0)) >= 0)
                        .toList(),
                all.budget());
    }

    @Override
    public Parts toParts() {
        return Parts.of("spatial-group", 2)
                .with("prior", prior)
                .withOptional("responses", responses)
                .with("bias", bias)
                .with("suffix", suffix)
                .with("frame", frame);
    }

    public static Group fromParts(Parts parts, Function<Parts, SpatialPrior> priors) {
        return new Group(
                priors.apply(parts.expect("spatial-group", 2).child("prior")),
                parts.optional("responses").map(PresenceLikelihood::fromParts),
                parts.numbers("bias"),
                parts.text("suffix"),
                parts.optional("frame").map(Frame::fromParts).orElse(Frame.PLAIN));
    }
}
