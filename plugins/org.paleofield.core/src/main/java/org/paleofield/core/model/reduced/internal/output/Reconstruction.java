package org.paleofield.core.model.reduced.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.model.reduced.internal.data.HeldOutErrors;
import org.paleofield.core.model.reduced.internal.data.PastComponents;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.data.Training;
import org.paleofield.core.model.reduced.internal.sampler.Calibrator;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/**
 * A calibration joined to the cores: each draw of the regression is applied to a draw of the components at every age,
 * and a map of residuals is added. The cores do not feed back into the regression.
 */
public final class Reconstruction implements Model {
    public static final String COEFFICIENT = "coefficient";
    public static final String RESIDUAL_SD = "residual_sd";
    public static final String CORE_MISFIT = "core_misfit";
    private static final String COMPONENT = "component";

    private final Calibrator calibrator;
    private final List<PastComponents> ages;
    private final Optional<HeldOutErrors> errors;
    private final int[] cells;
    private final int gridCells;
    private final int terms;
    private final Layout layout;

    /** If there are errors, the residuals follow them instead of the model. */
    public Reconstruction(
            Training training, Calibrator calibrator, List<PastComponents> ages, Optional<HeldOutErrors> errors) {
        this.calibrator = calibrator;
        this.ages = ages;
        this.errors = errors;
        cells = training.cells();
        gridCells = training.grid().cells();
        terms = training.sites().count() + 1;
        layout = layout(training, ages, calibrator.parameters());
    }

    /** The maps of the ages, of the coefficients and of the residual sd, then all that is not a map. */
    public static Layout layout(Training training, List<PastComponents> ages, List<Quantity> own) {
        Field field = training.instrumental().field();
        Axis age = Axis.ages(ages.stream().mapToDouble(PastComponents::age).toArray());
        Axis term = Regression.termAxis(training.sites().count() + 1);
        List<Quantity> quantities = new ArrayList<>(List.of(
                Quantity.field(field.name(), field.unit(), age).withAnomaly(true),
                map(
                        COEFFICIENT,
                        field.unit(),
                        "Intercept, and response to one standard deviation of each component",
                        term),
                map(RESIDUAL_SD, field.unit(), "Fitted standard deviation of the residuals"),
                Quantity.parameter(
                                CORE_MISFIT,
                                field.unit(),
                                "Standard deviation of the cores beyond their stated errors",
                                age)
                        .withPointMass(true),
                Quantity.parameter(
                        COMPONENT,
                        "1",
                        "Principal components at the cores, in instrumental standard deviations",
                        age,
                        Axis.labelled("pc", term.labels().subList(1, term.size())))));
        quantities.addAll(own);
        return Layout.of(training.grid(), quantities);
    }

    private static Quantity map(String name, String unit, String description, Axis... axes) {
        return new Quantity(name, Quantity.Kind.PARAMETER, unit, description, List.of(axes), true, false, true);
    }

    @Override
    public String name() {
        return calibrator.name();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        return calibrator.start(random);
    }

    @Override
    public List<float[]> complete(List<double[]> states, RandomStream random) {
        return states.stream().map(state -> draw(state, random)).toList();
    }

    /** Ages by cells. */
    private DMatrixRMaj residuals(double[] own, double[] sd, RandomStream random) {
        if (errors.isPresent()) {
            return errors.get().draw(ages.size(), random);
        }
        DMatrixRMaj residuals = calibrator.residuals(own, ages.size(), random);
        CommonOps_DDRM.multCols(residuals, sd);
        return residuals;
    }

    private float[] draw(double[] state, RandomStream random) {
        int n = cells.length;
        double[] own = Arrays.copyOfRange(state, (terms + 1) * n, state.length);
        DMatrixRMaj residuals = residuals(own, Arrays.copyOfRange(state, terms * n, (terms + 1) * n), random);
        float[] draw = new float[layout.size()];
        Arrays.fill(draw, Float.NaN);
        int misfits = layout.offset(CORE_MISFIT);
        int components = layout.offset(COMPONENT);
        for (int a = 0; a < ages.size(); a++) {
            double[] past = ages.get(a).draw(random);
            draw[misfits + a] = (float) past[0];
            for (int k = 1; k < terms; k++) {
                draw[components + a * (terms - 1) + k - 1] = (float) past[k];
            }
            for (int j = 0; j < n; j++) {
                double value = state[j] + residuals.data[a * n + j];
                for (int k = 1; k < terms; k++) {
                    value += state[k * n + j] * past[k];
                }
                draw[a * gridCells + cells[j]] = (float) value;
            }
        }
        for (int map = 0; map <= terms; map++) {
            for (int j = 0; j < n; j++) {
                draw[(ages.size() + map) * gridCells + cells[j]] = (float) state[map * n + j];
            }
        }
        System.arraycopy(Vectors.toFloats(own), 0, draw, draw.length - own.length, own.length);
        return draw;
    }
}
