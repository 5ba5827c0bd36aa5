package org.paleofield.core.model.spatial.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/** A spatial reconstruction in words, for the end of a run and for a report. */
public record Description(List<Group> groups, SpatialProblem problem, Posterior posterior) {
    public String summary() {
        List<String> sources = new ArrayList<>();
        if (samples() > 0) {
            sources.add(Text.count(samples(), "fossil sample", "fossil samples"));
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
            text.append(" Proxy values had Gaussian errors"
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
        settings.lowerBounds()
                .forEach((variable, bound) ->
                        text.append(" Draws of " + variable + " were clipped at " + Text.number(bound) + "."));
        return text + " " + Text.count(posterior.draws().chains(), "chain", "chains") + " gave "
                + posterior.draws().count() + " draws.";
    }

    private int samples() {
        return (int) problem.data().stream()
                .filter(datum -> datum.variable().equals(Datum.TAXA))
                .count();
    }

    private int values() {
        return problem.data().size() - samples();
    }
}
