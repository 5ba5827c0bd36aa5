package org.paleofield.core.likelihood;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * Measurements of a forward model h with Gaussian errors:
 *
 * <pre>y ~ N(h(c), R)</pre>
 */
public final class GaussianLikelihood implements SiteLikelihood {
    private final ForwardModel model;
    private final double[] observed;
    private final Covariance errors;
    private final Cholesky factor;

    private GaussianLikelihood(ForwardModel model, double[] observed, Covariance errors, Cholesky factor) {
        this.model = model;
        this.observed = observed;
        this.errors = errors;
        this.factor = factor;
    }

    public static GaussianLikelihood of(ForwardModel model, double[] observed, Covariance errors) {
        if (errors.size() != observed.length) {
            throw new IllegalArgumentException(observed.length + " measurements have " + errors.size() + " errors.");
        }
        Cholesky factor = Cholesky.overwriting(Matrices.of(errors.size(), errors.size(), errors::get))
                .orElseThrow(() -> new InputException(
                        "The errors of a proxy are missing, zero or perfectly correlated.",
                        "Give each measurement a positive error of its own."));
        return new GaussianLikelihood(model, observed.clone(), errors, factor);
    }

    /** One measurement with its standard error. */
    public static GaussianLikelihood of(ForwardModel model, double observed, double sd) {
        return of(model, new double[] {observed}, Covariance.independent(sd));
    }

    public ForwardModel model() {
        return model;
    }

    public double[] observed() {
        return observed.clone();
    }

    public Covariance errors() {
        return errors;
    }

    @Override
    public List<String> variables() {
        return model.variables();
    }

    @Override
    public double logDensity(double[] climate) {
        double[] white = factor.solveLower(residual(climate));
        return -(Vectors.dot(white, white) + factor.logDeterminant() + white.length * Math.log(2 * Math.PI)) / 2;
    }

    @Override
    public double[] gradient(double[] climate) {
        return Matrices.transposeTimes(new DMatrixRMaj(model.jacobian(climate)), factor.solve(residual(climate)));
    }

    /** Gauss and Newton's: the curvature is J' R^-1 J, for the Jacobian J. */
    @Override
    public GaussianFactor approximation(double[] climate) {
        DMatrixRMaj white = factor.solveLower(new DMatrixRMaj(model.jacobian(climate)));
        return GaussianFactor.at(
                climate, gradient(climate), Vectors.split(Matrices.transposeTimes(white, white).data, climate.length));
    }

    @Override
    public boolean isGaussian() {
        return model.isLinear();
    }

    @Override
    public GaussianLikelihood simulate(double[] climate, RandomStream random) {
        double[] drawn = factor.times(random.normals(observed.length));
        Vectors.addScaled(drawn, 1, model.predict(climate));
        return new GaussianLikelihood(model, drawn, errors, factor);
    }

    private double[] residual(double[] climate) {
        double[] residual = observed.clone();
        Vectors.addScaled(residual, -1, model.predict(climate));
        return residual;
    }
}
