package org.paleofield.nodes.view;

import java.util.List;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.nodes.internal.results.figure.Tables;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** How well WA-PLS or modern analogues predict withheld training samples. */
final class ValidationFigure {
    private ValidationFigure() {}

    static Figure of(AbundanceModel model) {
        Figure figure = Figure.of("Validation of " + model.method()).columns(2);
        Table errors = Tables.filter(model.scores(), List.of("metric=rmse"), "");
        Tables.split(model.predictions(), List.of("variable")).forEach((key, samples) -> {
            String variable = Labels.variable(key.get(0));
            String unit =
                    ClimateVariable.find(key.get(0)).map(ClimateVariable::unit).orElse("");
            Table tried =
                    errors.where(row -> errors.column("variable").text(row).equals(key.get(0)));
            Table chosen = tried.where(row -> tried.column("chosen").text(row).equals("yes"));
            figure.add(
                    Chart.of(variable + ", withheld samples")
                            .x(Labels.withUnit("Observed", unit))
                            .y(Labels.withUnit("Predicted", unit))
                            .points(
                                    "",
                                    samples.column("observed").numbers(),
                                    samples.column("predicted").numbers())
                            .diagonal(""),
                    Chart.of(variable + ", error by size of model")
                            .x("Components or analogues")
                            .y(Labels.withUnit("RMSE", unit))
                            .line(
                                    "",
                                    tried.column("size").numbers(),
                                    tried.column("value").numbers())
                            .vertical("Chosen", chosen.column("size").number(0)));
        });
        return figure;
    }
}
