package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.check.MemberChecks;

/** What fields must be to serve as an ensemble. */
final class EnsembleChecks {
    private static final int FEWEST_MEMBERS = 3;

    private EnsembleChecks() {}

    /** The fields with the member axis alone; other axes of length one are dropped. */
    static Fields checked(Fields given) {
        if (given.variables().isEmpty()) {
            throw new InputException("The ensemble has no variables.", "Load at least one with Load Climate Fields.");
        }
        Fields fields = given.map(EnsembleChecks::byMember);
        int members = fields.axis(Axis.MEMBER).orElseThrow().size();
        if (members < FEWEST_MEMBERS) {
            throw new InputException(
                    "The ensemble has " + Text.count(members, "member", "members")
                            + ", and a covariance needs at least " + FEWEST_MEMBERS + ".",
                    "Load more simulations with Load Climate Fields.");
        }
        fields.variables().forEach(field -> requireOneMask(field, fields.grid()));
        MemberChecks.requireOneScale(fields);
        return fields;
    }

    static void requireSpread(Ensemble ensemble) {
        double[] sd = ensemble.sd();
        List<String> flat = IntStream.range(0, sd.length)
                .filter(i -> !(sd[i] > 0 && Double.isFinite(sd[i])))
                .mapToObj(i -> ensemble.variables().get(ensemble.variableOf(i)) + " at ("
                        + ensemble.grid().describe(ensemble.cellOf(i)) + ")")
                .toList();
        if (!flat.isEmpty()) {
            throw new InputException(
                    "The members have no spread, so the prior would allow no change, for " + Text.list(flat) + ".",
                    "Mask those cells with Regrid Fields, or check that the members are different simulations.");
        }
    }

    private static Field byMember(Field field) {
        if (field.axis(Axis.MEMBER).isEmpty()) {
            throw new InputException(
                    "The variable '" + field.name() + "' has no member axis, so it is not an ensemble.",
                    "Load several simulations as members with Load Climate Fields, or leave this variable out.");
        }
        Field reduced = field;
        for (Axis axis : field.axes()) {
            if (axis.name().equals(Axis.MEMBER)) {
                continue;
            }
            if (axis.size() > 1) {
                throw new InputException(
                        "The variable '" + field.name() + "' has " + axis.size() + " steps of " + axis.name()
                                + ", where one map for each member is needed.",
                        "Reduce it with Derive Climate Variables.");
            }
            reduced = reduced.slice(axis.name(), 0);
        }
        return reduced;
    }

    private static void requireOneMask(Field field, Grid grid) {
        Axis members = field.axes().get(0);
        for (int k = 0; k < members.size(); k++) {
            if (Arrays.stream(field.layer(k)).allMatch(Double::isNaN)) {
                throw new InputException(
                        "The member " + members.label(k) + " has no values of '" + field.name() + "'.",
                        "Leave that member or that variable out in Load Climate Fields.");
            }
        }
        for (int k = 1; k < members.size(); k++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                if (Double.isNaN(field.value(k, cell)) != Double.isNaN(field.value(0, cell))) {
                    throw new InputException(
                            "The members " + members.label(0) + " and " + members.label(k)
                                    + " mask different cells of '" + field.name() + "', first at " + grid.describe(cell)
                                    + ".",
                            "Give them a common mask with Regrid Fields.");
                }
            }
        }
    }
}
