package org.paleofield.core.model.spatial.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spatial.ErrorSettings;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.Proxies;
import org.paleofield.core.model.spatial.internal.data.ProxyKind;
import org.paleofield.core.model.spatial.internal.data.ProxyValue;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/** A spatial reconstruction in words, for the end of a run and for a report. */
public record Description(List<Group> groups, Proxies proxies, SpatialProblem problem, Posterior posterior) {
    public String summary() {
        List<String> sources = new ArrayList<>();
        if (samples() + assemblages() > 0) {
            sources.add(Text.count(samples() + assemblages(), "fossil sample", "fossil samples"));
        }
        if (values() > 0) {
            sources.add(Text.count(values(), "proxy value", "proxy values"));
        }
        long cells = problem.data().stream().map(Datum::cell).distinct().count();
        Ensemble ensemble = groups.get(0).ensemble();
        return "Reconstructed "
                + String.join(
                        " and ",
                        posterior.layout().fields().stream().map(Quantity::name).toList()) + " on "
                + ensemble.grid().rows() + " x " + ensemble.grid().columns() + " cells from "
                + String.join(" and ", sources) + " in " + Text.count((int) cells, "cell", "cells") + ", and "
                + ensemble.memberCount() + " simulations.";
    }

    public String methods() {
        SpatialSettings settings = problem.settings();
        var text = new StringBuilder("The variables were reconstructed "
                + (settings.separateVariables() ? "separately" : "jointly")
                + " with the spatial Bayesian hierarchical model of " + Citation.WEITZEL_2019.label() + ", using its "
                + switch (settings.process()) {
                    case GAUSSIAN -> "Gaussian";
                    case REGRESSION -> "regression";
                    case KERNEL -> "kernel";
                }
                + " process stage.");
        if (samples() > 0) {
            text.append(" The response functions were "
                    + (settings.jointResponses()
                            ? "updated jointly with the fossil samples"
                            : "informed by the modern samples alone")
                    + (settings.weightCells()
                            ? ", and samples in one cell were discounted for their shared errors."
                            : "."));
        }
        if (problem.meanBias().values().stream().anyMatch(bias -> bias != 0)) {
            text.append(
                    " Their regional bias, measured on the modern samples against the modern climate, was removed; in the cells with fossil samples it averaged "
                            + problem.meanBias().entrySet().stream()
                                    .map(bias -> (Text.number(bias.getValue()) + " "
                                                            + Units.label(posterior
                                                                    .layout()
                                                                    .get(bias.getKey())
                                                                    .unit()))
                                                    .strip()
                                            + " in " + bias.getKey())
                                    .collect(Collectors.joining(" and "))
                            + ".");
        }
        if (values() > 0) {
            text.append(" Proxy values had "
                    + (settings.errors().heavyTails() ? "their stated errors" : "Gaussian errors")
                    + (settings.extraErrorScale() > 0 ? ", with an inferred extra error for each variable" : "")
                    + (settings.recordCorrelation().isPresent()
                            ? "; their correlation within a record was "
                                    + Text.number(settings.recordCorrelation().getAsDouble())
                            : "")
                    + (posterior.layout().quantities().stream()
                                    .anyMatch(quantity -> quantity.name().startsWith("record_correlation"))
                            ? "; their correlation within a record was inferred."
                            : "."));
        }
        text.append(additions(settings));
        settings.lowerBounds()
                .forEach((variable, bound) ->
                        text.append(" Draws of " + variable + " were clipped at " + Text.number(bound) + "."));
        return text.toString();
    }

    /** What the published model does not have. */
    private String additions(SpatialSettings settings) {
        var text = new StringBuilder();
        ErrorSettings errors = settings.errors();
        if (assemblages() > 0) {
            text.append(
                    " Assemblages entered with the sample's, record's, regional and common errors of their calibration.");
        }
        if (errors.areShared() && samples() + values() > 0) {
            text.append(" The " + (assemblages() > 0 ? "other " : "") + "proxies shared a regional error of "
                    + Text.number(errors.regionalShare()) + " times their typical one, with a range of "
                    + Text.number(errors.rangeKm()) + " km, and a common error of " + Text.number(errors.commonShare())
                    + " times.");
        }
        if (!proxies.values().isEmpty()) {
            text.append(errors.inferFactor() ? " A factor on the stated errors was inferred." : "");
            text.append(
                    errors.heavyTails()
                            ? " The errors of each record had heavy tails (Student's t, 4 degrees of freedom)."
                            : "");
        }
        if (settings.change().discrepancy()) {
            text.append(
                    " A Matern discrepancy on the sphere, and the weight of the simulations' patterns, were fitted to the proxies. Its range was "
                            + settings.change().rangeKm().stream()
                                    .mapToObj(km -> "held at " + Text.number(km))
                                    .findFirst()
                                    .orElseGet(() -> "chosen as " + ranges())
                            + " km.");
        }
        for (Frame.Layer layer : groups.get(0).frame().layers()) {
            if (layer.scale() != VariableScale.LINEAR) {
                text.append(" The model of " + layer.variable() + " was on the "
                        + (layer.scale() == VariableScale.LOG ? "log" : "square-root") + " scale.");
            }
        }
        return text.toString();
    }

    /** One for each group. */
    private String ranges() {
        return posterior.layout().quantities().stream()
                .map(Quantity::name)
                .filter(name -> name.startsWith("discrepancy_range"))
                .map(name -> Text.number(Sorting.median(posterior.draws().of(name, 0))))
                .collect(Collectors.joining(" and "));
    }

    private int samples() {
        return proxies.samples().size();
    }

    private int assemblages() {
        return (int) proxies.values().stream()
                .flatMap(value -> value.assemblage().stream())
                .map(ProxyValue.Assemblage::sample)
                .distinct()
                .count();
    }

    private int values() {
        return (int) proxies.values().stream()
                .filter(value -> value.kind() == ProxyKind.VALUES)
                .count();
    }
}
