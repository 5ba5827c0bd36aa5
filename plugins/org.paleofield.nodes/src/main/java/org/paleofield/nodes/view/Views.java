package org.paleofield.nodes.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.internal.results.figure.AssemblageFigures;
import org.paleofield.nodes.internal.results.figure.ChainFigure;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.nodes.internal.results.figure.ParameterFigure;
import org.paleofield.nodes.internal.results.figure.PosteriorFigures;
import org.paleofield.nodes.internal.results.figure.ResponseFigure;

/** Chooses the pictures and the summary for a port's value or for a node. Both functions return at once. */
public final class Views {
    private Views() {}

    /** For any port value, with or without its history. */
    public static View of(Storable value) {
        if (value instanceof Traced traced) {
            return of(traced.value());
        }
        if (value instanceof Table table) {
            return TableViews.of(table);
        }
        if (value instanceof Fields fields) {
            return FieldViews.of(fields);
        }
        if (value instanceof SpatialPrior prior) {
            return FieldViews.of(prior);
        }
        if (value instanceof Posterior posterior) {
            return of(posterior);
        }
        if (value instanceof TransferModel model) {
            return of(model);
        }
        if (value instanceof Image image) {
            return new View((image.title() + "\n" + image.caption()).strip(), List.of(Picture.of(image)));
        }
        throw new IllegalArgumentException("No port holds a " + value.getClass().getName());
    }

    /**
     * Shows what a node made, its own figures first; or what it was given, if it made nothing that can be drawn.
     *
     * @param inputs the values of the connected ports
     */
    public static View ofNode(List<? extends Storable> inputs, List<? extends Storable> outputs) {
        View made = together(outputs);
        if (!made.pictures().isEmpty()) {
            return made;
        }
        View given = together(inputs);
        return new View(
                outputs.isEmpty() ? given.summary() : made.summary(),
                given.pictures(),
                outputs.isEmpty() ? given.tables() : made.tables());
    }

    private static View together(List<? extends Storable> values) {
        List<View> views = values.stream()
                .map(value -> value instanceof Traced traced ? traced.value() : value)
                .sorted(Comparator.comparingInt(value -> value instanceof Image ? 0 : value instanceof Table ? 2 : 1))
                .map(Views::of)
                .toList();
        return new View(
                views.stream()
                        .map(View::summary)
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("\n\n")),
                views.stream().flatMap(view -> view.pictures().stream()).toList(),
                views.stream().flatMap(view -> view.tables().stream()).toList());
    }

    private static View of(Posterior posterior) {
        List<Picture> pictures = new ArrayList<>();
        for (Quantity quantity : posterior.layout().fields()) {
            String name = Labels.variable(quantity.name());
            if (quantity.gridded()) {
                pictures.add(Picture.of(
                        name + ": mean and standard deviation", () -> PosteriorFigures.maps(posterior, quantity)));
            } else if (PosteriorFigures.isSeries(quantity)) {
                pictures.add(Picture.of(name, () -> PosteriorFigures.series(posterior, quantity)));
            }
        }
        pictures.add(Picture.of("Traces", () -> ChainFigure.of(posterior, List.of(), 3)));
        ParameterFigure.drawable(posterior).stream()
                .collect(Collectors.groupingBy(
                        quantity -> ParameterFigure.isWeights(quantity) ? "Member weights" : "Parameters",
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((title, quantities) ->
                        pictures.add(Picture.of(title, () -> ParameterFigure.of(posterior, quantities))));
        List<String> lines = new ArrayList<>(List.of(
                posterior.model() + ": " + Text.count(posterior.draws().chains(), "chain", "chains") + " of "
                        + posterior.draws().perChain() + " draws of "
                        + Text.list(posterior.layout().fields().stream()
                                .map(Quantity::name)
                                .toList()) + ".",
                posterior.convergence().explanation()));
        posterior.caveats().stream()
                .filter(caveat -> !lines.get(1).contains(caveat))
                .toList()
                .forEach(lines::add);
        return new View(String.join("\n", lines), pictures);
    }

    private static View of(TransferModel model) {
        if (model instanceof ProxyModels regressions) {
            return new View(
                    model.method() + " on " + Text.list(model.variables()) + ": "
                            + regressions.models().size() + " of "
                            + regressions.records().size() + " were kept.",
                    TableViews.of(regressions.table()).pictures());
        }
        List<String> lines = new ArrayList<>(List.of(model.method() + " for " + Text.list(model.variables()) + "."));
        if (!model.taxa().isEmpty()) {
            lines.add(Text.count(model.taxa().size(), "taxon", "taxa") + ": " + Text.list(model.taxa()) + ".");
        }
        List<Picture> pictures = new ArrayList<>();
        if (model instanceof ResponseFunctions functions) {
            pictures.add(Picture.of("Responses", () -> ResponseFigure.of(functions, List.of(), 12)));
            pictures.addAll(TableViews.of(functions.validation()).pictures());
        } else if (model instanceof AssemblageLikelihood likelihood) {
            pictures.add(Picture.of("Calibration", () -> AssemblageFigures.calibration(likelihood)));
            pictures.add(Picture.of("Responses", () -> AssemblageFigures.shares(likelihood, List.of(), 12)));
        } else if (model instanceof AbundanceModel fitted) {
            pictures.add(Picture.of("Validation", () -> ValidationFigure.of(fitted)));
        } else if (model instanceof MarineCalibration marine) {
            lines.add(
                    marine.refitted().isEmpty()
                            ? "All are as published."
                            : "Refitted to core tops: "
                                    + Text.list(List.copyOf(marine.refitted().keySet()))
                                    + ". The others are as published.");
        }
        return new View(String.join("\n", lines), pictures);
    }
}
