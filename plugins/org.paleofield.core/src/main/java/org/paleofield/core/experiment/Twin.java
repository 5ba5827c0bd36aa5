package org.paleofield.core.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;

/**
 * A truth, and the ensemble from which models may build their priors.
 *
 * @param name the truth's, such as its member's
 */
public record Twin(String name, Fields truth, Fields ensemble) {
    /** One member as the truth, and the others as the ensemble. */
    public static Twin withholding(Fields members, int member) {
        Axis axis = members(members);
        int[] others = IntStream.range(0, axis.size()).filter(k -> k != member).toArray();
        return new Twin(
                axis.label(member),
                members.map(field -> field.slice(Axis.MEMBER, member)),
                others.length == 0
                        ? Fields.of(members.grid())
                        : members.map(field -> field.select(Axis.MEMBER, others)));
    }

    /** The member of this name, in any case. */
    public static Twin withholding(Fields members, String member) {
        List<String> names = members(members).labels();
        int found = names.contains(member)
                ? names.indexOf(member)
                : names.stream().map(Text::key).toList().indexOf(Text.key(member));
        if (found < 0) {
            throw new InputException("There is no member '" + member + "'.", "Choose from: " + Text.list(names) + ".");
        }
        return withholding(members, found);
    }

    /** Each member in turn. */
    public static List<Twin> ofEach(Fields members) {
        return IntStream.range(0, members(members).size())
                .mapToObj(k -> withholding(members, k))
                .toList();
    }

    /** The named members in turn, or each if none is named. */
    public static List<Twin> ofEach(Fields members, List<String> names) {
        return names.isEmpty()
                ? ofEach(members)
                : names.stream()
                        .distinct()
                        .map(name -> withholding(members, name))
                        .toList();
    }

    /** Truths from outside an ensemble, which stays whole: as {@link #ofEach(Fields, List)}, or one without members. */
    public static List<Twin> outside(Fields ensemble, Fields truths, List<String> names) {
        if (!truths.grid().matches(ensemble.grid())) {
            throw new InputException(
                    "The truth has " + truths.grid() + ", and the ensemble " + ensemble.grid() + ".",
                    "Bring the truth to the ensemble's grid with Regrid Fields.");
        }
        return truths.axis(Axis.MEMBER).isEmpty() && names.isEmpty()
                ? List.of(new Twin("the given fields", truths, ensemble))
                : ofEach(truths, names).stream()
                        .map(twin -> new Twin(twin.name, twin.truth, ensemble))
                        .toList();
    }

    /** A copy of the truth in the ensemble would make any model look good. */
    void warnOfCopies(Monitor monitor) {
        ensemble.axis(Axis.MEMBER).ifPresent(axis -> IntStream.range(0, axis.size())
                .filter(k -> truth.variables().stream().allMatch(field -> ensemble.find(field.name())
                        .filter(other ->
                                Arrays.equals(other.slice(Axis.MEMBER, k).values(), field.values()))
                        .isPresent()))
                .forEach(k -> monitor.raise(Finding.warning(
                        "truth-in-ensemble",
                        "The member " + axis.label(k) + " is identical to the truth " + name
                                + ", which flatters the scores.",
                        "Leave it out of the ensemble."))));
    }

    private static Axis members(Fields members) {
        return members.axis(Axis.MEMBER)
                .orElseThrow(() -> new InputException(
                        "The fields have no member axis, so none can be withheld as the truth.",
                        "Load several simulations as members with Load Climate Fields."));
    }
}
