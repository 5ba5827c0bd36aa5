package org.paleofield.core.model.variational.internal.output;

import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Analysis;
import org.paleofield.core.model.variational.internal.analysis.Assimilation;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.posterior.Datum;

/** Each observation beside the background and the analysis of its cell. */
public final class FitTable {
    private FitTable() {}

    public static Table of(Assimilation solved) {
        Background background = solved.background;
        ObservationOperator operator = solved.operator;
        double[] misfits = operator.at(solved.departuresAt(operator.cells), 0).misfits();
        DMatrixRMaj own = Matrices.times(solved.tangent.slopes(), solved.costFunction.stateFactor());
        Table.Builder table = Table.builder(Analysis.FIT);
        for (int i = 0; i < misfits.length; i++) {
            Datum datum = operator.proxies.data().get(i);
            Observable variable = Observable.of(datum);
            double analysis = variable.in(background
                    .operator(datum.cell())
                    .all(solved.state(background.position(datum.cell()), solved.departures)));
            double variance = operator.errors.variance(i, solved.scales().errorInflation())
                    + solved.scales().siteVariance() * Vectors.dot(Matrices.row(own, i), Matrices.row(own, i));
            table.add(
                    datum.site(),
                    datum.lat(),
                    datum.lon(),
                    datum.variable(),
                    datum.value(),
                    datum.sd(),
                    variable.unit(),
                    background.expected(variable, datum.cell()),
                    analysis,
                    datum.value() - analysis,
                    misfits[i] / Math.sqrt(variance));
        }
        return table.build();
    }
}
