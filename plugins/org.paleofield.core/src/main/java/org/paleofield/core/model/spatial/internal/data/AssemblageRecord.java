package org.paleofield.core.model.spatial.internal.data;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.ErrorBudget;

/**
 * The estimates from one site's assemblages. Each has its sample's error and the record's, both widened by the sample's
 * distance from the training set and multiplied by one factor; and the record shares an extra error for each variable.
 */
final class AssemblageRecord implements RecordErrors {
    private final int[] members;
    private final List<ProxyValue.Assemblage> samples;
    private final ErrorBudget budget;

    /** For each member, the index of its variable among the site's. */
    private final int[] variableOf;

    private final ErrorModel.Names names;

    /** By the site's variables. */
    private final double[] doubtfulOffsets;

    private final double[] unitsOfExtra;

    /** With a factor of 1 and no extra error. */
    private final Reduced stated;

    AssemblageRecord(List<Integer> own, List<ProxyValue> values, ErrorBudget budget, Support support) {
        this.budget = budget;
        members = own.stream().mapToInt(Integer::intValue).toArray();
        List<ProxyValue> site = own.stream().map(values::get).toList();
        samples = site.stream().map(value -> value.assemblage().orElseThrow()).toList();
        List<Integer> at = site.stream().map(support::position).toList();
        List<Integer> positions = at.stream().distinct().toList();
        variableOf = at.stream().mapToInt(positions::indexOf).toArray();
        names = ErrorModel.Names.of(site.get(0), support.suffix);
        List<ProxyValue> firsts =
                positions.stream().map(at::indexOf).map(site::get).toList();
        doubtfulOffsets =
                firsts.stream().mapToDouble(value -> value.scaled().doubtful()).toArray();
        unitsOfExtra = firsts.stream().mapToDouble(ProxyValue::unitOfExtra).toArray();

        Cholesky errors = Cholesky.of(Matrices.of(members.length, members.length, this::statedCovariance));
        DMatrixRMaj design =
                errors.solveLower(Matrices.of(members.length, positions.size(), (i, v) -> variableOf[i] == v ? 1 : 0));
        double[] white = errors.solveLower(IntStream.range(0, members.length)
                .mapToDouble(i -> site.get(i).scaled().value() - support.mean[at.get(i)])
                .toArray());
        Cholesky precision = Cholesky.of(Matrices.transposeTimes(design, design));
        double[] means = precision.solve(Matrices.transposeTimes(design, white));
        Vectors.addScaled(white, -1, Matrices.times(design, means));
        stated = new Reduced(
                positions.stream().mapToInt(Integer::intValue).toArray(),
                means,
                precision.inverse(),
                Vectors.dot(white, white),
                errors.logDeterminant() + precision.logDeterminant());
    }

    @Override
    public int[] members() {
        return members;
    }

    @Override
    public DMatrixRMaj covariance(ErrorModel.Errors errors) {
        double factor = errors.factor(names);
        return Matrices.of(
                members.length,
                members.length,
                (i, j) -> factor * factor * statedCovariance(i, j)
                        + extraCovariance(errors, variableOf[i], variableOf[j]));
    }

    @Override
    public Reduced reduce(ErrorModel.Errors errors) {
        double square = Math.pow(errors.factor(names), 2);
        int n = unitsOfExtra.length;
        double[] means = stated.means().clone();
        Vectors.addScaled(means, errors.distrust(), doubtfulOffsets);
        return new Reduced(
                stated.positions(),
                means,
                Matrices.of(n, n, (a, b) -> square * stated.covariance().get(a, b) + extraCovariance(errors, a, b)),
                stated.squares() / square,
                stated.logDeterminant() + (members.length - n) * Math.log(square));
    }

    private double extraCovariance(ErrorModel.Errors errors, int a, int b) {
        return a == b ? Math.pow(errors.extra(names) * unitsOfExtra[a], 2) : 0;
    }

    private double statedCovariance(int i, int j) {
        ProxyValue.Assemblage a = samples.get(i);
        ProxyValue.Assemblage b = samples.get(j);
        return a.widening()
                * b.widening()
                * (budget.record().get(a.variable(), b.variable())
                        + (a.sample() == b.sample() ? budget.own().get(a.variable(), b.variable()) : 0));
    }
}
