package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.SpatialSettings;

/**
 * The Gaussian data stage: each value is x in its cell plus errors that only its record shares. Under heavy tails, the
 * covariance of each record's errors is divided by its own omega ~ Gamma(nu/2, rate nu/2), which makes them Student's t.
 */
public final class ValueData {
    /** Nu. */
    private static final double DEGREES_OF_FREEDOM = 4;

    public final List<RecordErrors> records = new ArrayList<>();
    public final boolean heavyTails;
    private final Support support;
    private final List<ProxyValue> values;

    /** The number of values in each record. */
    private final int[] sizes;

    public ValueData(Support support, Proxies proxies, SpatialSettings settings) {
        this.support = support;
        values = proxies.values();
        heavyTails = settings.errors().heavyTails() && !values.isEmpty();
        List<Integer> all = IntStream.range(0, values.size()).boxed().toList();
        for (List<Integer> site : grouped(
                all,
                value -> List.of(
                        value.kind(), value.datum().site(), value.datum().cell()))) {
            if (values.get(site.get(0)).kind() == ProxyKind.ASSEMBLAGES) {
                records.add(new AssemblageRecord(site, values, proxies.budget().orElseThrow(), support));
            } else {
                records.addAll(
                        MeasuredRecords.of(grouped(site, value -> value.datum().variable()), values, support));
            }
        }
        sizes = records.stream().mapToInt(each -> each.members().length).toArray();
    }

    /** The omegas of Gaussian errors. */
    public double[] unitOmegas() {
        return Vectors.filled(sizes.length, 1);
    }

    public QuadraticLikelihood likelihood(ErrorModel.Errors errors, double[] omegas) {
        var likelihood = new QuadraticLikelihood(support);
        for (int r = 0; r < sizes.length; r++) {
            RecordErrors.Reduced reduced = records.get(r).reduce(errors);
            DMatrixRMaj precision = reduced.precision();
            CommonOps_DDRM.scale(omegas[r], precision);
            likelihood.addConstant(
                    (sizes[r] * Math.log(omegas[r]) - omegas[r] * reduced.squares() - reduced.wholeLogDeterminant())
                            / 2);
            likelihood.add(reduced.positions(), reduced.means(), new double[precision.numRows], precision);
        }
        return likelihood;
    }

    /** With the omegas integrated out, up to a constant. */
    public double logLikelihood(ErrorModel.Errors errors, double[] x) {
        double sum = 0;
        for (int r = 0; r < sizes.length; r++) {
            RecordErrors.Reduced reduced = records.get(r).reduce(errors);
            double distance = reduced.distance(x);
            sum += reduced.wholeLogDeterminant()
                    + (heavyTails
                            ? (DEGREES_OF_FREEDOM + sizes[r]) * Math.log1p(distance / DEGREES_OF_FREEDOM)
                            : distance);
        }
        return -sum / 2;
    }

    /** A draw of the omegas given x, under heavy tails. */
    public double[] drawOmegas(ErrorModel.Errors errors, double[] x, RandomStream random) {
        return omegas(errors, x, random::gamma);
    }

    /** Their mean given x; 1 without heavy tails. */
    public double[] expectedOmegas(ErrorModel.Errors errors, double[] x) {
        return heavyTails ? omegas(errors, x, shape -> shape) : unitOmegas();
    }

    /** The factor on a new record's Gaussian error. */
    public double drawTail(RandomStream random) {
        return heavyTails ? Math.sqrt(DEGREES_OF_FREEDOM / (2 * random.gamma(DEGREES_OF_FREEDOM / 2))) : 1;
    }

    /** The sites at which strongly correlated errors cancel. */
    public List<String> overconfident(double correlation) {
        return records.stream()
                .filter(each -> each instanceof MeasuredRecords measured && measured.isOverconfident(correlation))
                .map(each -> values.get(each.members()[0]).datum().site())
                .distinct()
                .toList();
    }

    private double[] omegas(ErrorModel.Errors errors, double[] x, DoubleUnaryOperator gamma) {
        return IntStream.range(0, sizes.length)
                .mapToDouble(r -> 2
                        * gamma.applyAsDouble((DEGREES_OF_FREEDOM + sizes[r]) / 2)
                        / (DEGREES_OF_FREEDOM + records.get(r).reduce(errors).distance(x)))
                .toArray();
    }

    private Collection<List<Integer>> grouped(List<Integer> some, Function<ProxyValue, Object> key) {
        return some.stream()
                .collect(Collectors.groupingBy(i -> key.apply(values.get(i)), LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
