package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * Simulations of one period as vectors. A vector holds the unmasked cells of the first variable, then those of the next;
 * a position in it is a "value".
 */
public final class Ensemble implements Storable {
    private final Fields fields;
    private final List<String> names;
    /** The value of each variable and cell, or -1 where masked. */
    private final int[][] values;

    private final int[] variableOf;
    private final int[] cellOf;
    private final double[][] members;
    private final double[] mean;
    private final double[] sd;

    private Ensemble(Fields fields) {
        this.fields = fields;
        names = fields.axis(Axis.MEMBER).orElseThrow().labels();
        int cells = fields.grid().cells();
        List<Field> variables = fields.variables();
        int[] places = IntStream.range(0, variables.size() * cells)
                .filter(p -> !Double.isNaN(variables.get(p / cells).value(0, p % cells)))
                .toArray();
        variableOf = Arrays.stream(places).map(p -> p / cells).toArray();
        cellOf = Arrays.stream(places).map(p -> p % cells).toArray();
        values = new int[variables.size()][cells];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, -1));
        for (int i = 0; i < places.length; i++) {
            values[variableOf[i]][cellOf[i]] = i;
        }
        members = new double[names.size()][places.length];
        mean = new double[places.length];
        sd = new double[places.length];
        double[] across = new double[members.length];
        for (int i = 0; i < places.length; i++) {
            for (int k = 0; k < members.length; k++) {
                across[k] = variables.get(variableOf[i]).value(k, cellOf[i]);
                members[k][i] = across[k];
            }
            mean[i] = Moments.mean(across);
            sd[i] = Math.sqrt(Moments.variance(across));
        }
    }

    /** From fields on (member, lat, lon). Each variable may have its own mask, which all members must share. */
    public static Ensemble of(Fields fields) {
        var ensemble = new Ensemble(EnsembleChecks.checked(fields));
        EnsembleChecks.requireSpread(ensemble);
        return ensemble;
    }

    public Fields fields() {
        return fields;
    }

    public Grid grid() {
        return fields.grid();
    }

    public List<String> variables() {
        return fields.names();
    }

    /** The position of a variable, whatever its case; -1 if there is none. */
    public int indexOf(String variable) {
        return fields.find(variable)
                .map(field -> variables().indexOf(field.name()))
                .orElse(-1);
    }

    public List<String> memberNames() {
        return names;
    }

    /** K. */
    public int memberCount() {
        return members.length;
    }

    /** N, the number of values. */
    public int size() {
        return cellOf.length;
    }

    /** The value of a variable in a cell, or -1 where it is masked. */
    public int value(int variable, int cell) {
        return values[variable][cell];
    }

    public int variableOf(int value) {
        return variableOf[value];
    }

    public int cellOf(int value) {
        return cellOf[value];
    }

    public double[] member(int member) {
        return members[member].clone();
    }

    public double[] mean() {
        return mean.clone();
    }

    /** With the divisor K - 1. */
    public double[] sd() {
        return sd.clone();
    }

    /** Each member minus the mean, by member and then value. */
    public double[][] deviations() {
        return Arrays.stream(members)
                .map(member -> {
                    double[] deviation = member.clone();
                    Vectors.addScaled(deviation, -1, mean);
                    return deviation;
                })
                .toArray(double[][]::new);
    }

    /** The other members. Unlike {@link #of}, this allows values at which they all agree. */
    public Ensemble without(int member) {
        int[] others =
                IntStream.range(0, memberCount()).filter(k -> k != member).toArray();
        return new Ensemble(fields.map(field -> field.select(Axis.MEMBER, others)));
    }

    /** With each variable's values changed, as to another scale. They must keep their mask. */
    public Ensemble map(UnaryOperator<Field> change) {
        return new Ensemble(fields.map(change));
    }

    public Ensemble only(String variable) {
        return new Ensemble(fields.only(List.of(variable)));
    }

    @Override
    public Parts toParts() {
        return Parts.of("ensemble", 1).with("fields", fields);
    }

    public static Ensemble fromParts(Parts parts) {
        return new Ensemble(Fields.fromParts(parts.expect("ensemble", 1).child("fields")));
    }
}
