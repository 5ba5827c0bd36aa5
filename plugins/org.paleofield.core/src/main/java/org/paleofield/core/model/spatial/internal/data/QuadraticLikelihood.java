package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/** A Gaussian log likelihood of the field at the data, c + eta' x - x' W x / 2, with one block of W for each cell. */
public final class QuadraticLikelihood {
    private final Support support;
    private final DMatrixRMaj[] precision;
    private final double[] shift;
    private double constant;

    /** Zero. */
    public QuadraticLikelihood(Support support) {
        this.support = support;
        shift = new double[support.size()];
        precision = new DMatrixRMaj[support.blocks()];
        for (int block = 0; block < precision.length; block++) {
            int size = support.starts[block + 1] - support.starts[block];
            precision[block] = new DMatrixRMaj(size, size);
        }
    }

    public void addConstant(double value) {
        constant += value;
    }

    /** Adds g' (x - m) - (x - m)' H (x - m) / 2 on some positions of one cell. */
    public void add(int[] positions, double[] centre, double[] gradient, DMatrixRMaj curvature) {
        int block = support.blockOf(positions[0]);
        int start = support.starts[block];
        double[] pull = Matrices.times(curvature, centre);
        constant -= Vectors.dot(gradient, centre) + Vectors.dot(pull, centre) / 2;
        for (int a = 0; a < positions.length; a++) {
            shift[positions[a]] += gradient[a] + pull[a];
            for (int b = 0; b < positions.length; b++) {
                precision[block].add(positions[a] - start, positions[b] - start, curvature.get(a, b));
            }
        }
    }

    /** A weighted sum of this and another. */
    public QuadraticLikelihood combine(double weight, QuadraticLikelihood other, double otherWeight) {
        var sum = new QuadraticLikelihood(support);
        sum.constant = weight * constant + otherWeight * other.constant;
        Vectors.addScaled(sum.shift, weight, shift);
        Vectors.addScaled(sum.shift, otherWeight, other.shift);
        for (int block = 0; block < precision.length; block++) {
            CommonOps_DDRM.add(weight, precision[block], otherWeight, other.precision[block], sum.precision[block]);
        }
        return sum;
    }

    /** Whether W has an entry off its diagonal. */
    public boolean linksVariables() {
        for (DMatrixRMaj block : precision) {
            for (int i = 0; i < block.data.length; i++) {
                if (block.data[i] != 0 && i % (block.numRows + 1) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds W to a matrix on the support. */
    public void addTo(DMatrixRMaj matrix) {
        for (int block = 0; block < precision.length; block++) {
            int start = support.starts[block];
            for (int a = 0; a < precision[block].numRows; a++) {
                for (int b = 0; b < precision[block].numRows; b++) {
                    matrix.add(start + a, start + b, precision[block].get(a, b));
                }
            }
        }
    }

    /** Eta, which must not be changed. */
    public double[] shift() {
        return shift;
    }

    /** W x. */
    public double[] curvatureTimes(double[] x) {
        double[] product = new double[x.length];
        for (int block = 0; block < precision.length; block++) {
            int start = support.starts[block];
            int size = precision[block].numRows;
            for (int a = 0; a < size; a++) {
                product[start + a] = Vectors.dot(precision[block].data, a * size, x, start, size);
            }
        }
        return product;
    }

    public double at(double[] x) {
        return at(x, 0, new double[x.length]);
    }

    /** The value at x; the gradient there, times a factor, is added to the array. */
    public double at(double[] x, double factor, double[] gradient) {
        double sum = constant;
        for (int block = 0; block < precision.length; block++) {
            int start = support.starts[block];
            int size = precision[block].numRows;
            for (int a = 0; a < size; a++) {
                double pull = Vectors.dot(precision[block].data, a * size, x, start, size);
                sum += (shift[start + a] - pull / 2) * x[start + a];
                gradient[start + a] += factor * (shift[start + a] - pull);
            }
        }
        return sum;
    }

    /** The same likelihood as one observation of each value. Every block must be positive definite. */
    public PseudoData asData() {
        double[] observed = new double[shift.length];
        List<DMatrixRMaj> noise = new ArrayList<>();
        double logScale = constant;
        for (int block = 0; block < precision.length; block++) {
            int start = support.starts[block];
            DMatrixRMaj inverse = precision[block].copy();
            CommonOps_DDRM.invert(inverse);
            noise.add(inverse);
            logScale -= Math.log(CommonOps_DDRM.det(precision[block])) / 2;
            for (int a = 0; a < inverse.numRows; a++) {
                observed[start + a] = Vectors.dot(inverse.data, a * inverse.numRows, shift, start, inverse.numRows);
            }
        }
        return new PseudoData(observed, noise, logScale + Vectors.dot(shift, observed) / 2);
    }

    /**
     * The likelihood exp(logScale) N(observed; x, N), without the powers of 2 pi.
     *
     * @param noise the blocks of N
     */
    public record PseudoData(double[] observed, List<DMatrixRMaj> noise, double logScale) {}
}
