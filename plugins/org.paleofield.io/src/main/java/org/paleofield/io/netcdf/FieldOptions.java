package org.paleofield.io.netcdf;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.prepare.Regridding;

/**
 * What to read from NetCDF files, and onto which grid. Variables go by their names in the files.
 *
 * @param pattern which files of a folder, with * and ? as wildcards; empty for all
 * @param maskVariable a variable whose missing cells are masked in the others of its file; empty for none
 * @param units units that replace those which the files state
 * @param convertUnits whether temperatures become degrees Celsius, and rates of precipitation mm a year
 * @param from with {@code to}, the whole years or the ages BP to read, both included
 * @param stamps what a time without bounds marks
 */
public record FieldOptions(
        String pattern,
        Combination combination,
        Selection variables,
        Selection members,
        Map<String, String> rename,
        Map<String, String> units,
        boolean convertUnits,
        String maskVariable,
        OptionalDouble from,
        OptionalDouble to,
        Regridding regridding,
        Stamps stamps) {
    /** Everything, on its own grid and in standard units. */
    public static final FieldOptions ALL = new FieldOptions(
            "",
            Combination.AUTOMATIC,
            Selection.ALL,
            Selection.ALL,
            Map.of(),
            Map.of(),
            true,
            "",
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Regridding.NONE);

    public FieldOptions {
        rename = Map.copyOf(rename);
        units = Map.copyOf(units);
    }

    /** With time stamps that are judged from the data. */
    public FieldOptions(
            String pattern,
            Combination combination,
            Selection variables,
            Selection members,
            Map<String, String> rename,
            Map<String, String> units,
            boolean convertUnits,
            String maskVariable,
            OptionalDouble from,
            OptionalDouble to,
            Regridding regridding) {
        this(
                pattern,
                combination,
                variables,
                members,
                rename,
                units,
                convertUnits,
                maskVariable,
                from,
                to,
                regridding,
                Stamps.AUTOMATIC);
    }

    public FieldOptions withStamps(Stamps other) {
        return new FieldOptions(
                pattern,
                combination,
                variables,
                members,
                rename,
                units,
                convertUnits,
                maskVariable,
                from,
                to,
                regridding,
                other);
    }

    /** Whether a mean that is stamped with the first instant of a month or a year belongs to that, or to the one before. */
    public enum Stamps {
        /** Monthly stamps from February to January end their months, and all others start them. */
        AUTOMATIC,
        START,
        END
    }

    /** What the files of a folder are to each other. */
    public enum Combination {
        /** Files of one simulation are joined, and each simulation is a member. */
        AUTOMATIC,
        MEMBERS,
        /** All are pieces of one simulation. */
        SERIES
    }

    /** Names, in any case, to keep (all, if there are none) and to leave out. */
    public record Selection(List<String> keep, List<String> leaveOut) {
        public static final Selection ALL = new Selection(List.of(), List.of());

        public Selection {
            keep = List.copyOf(keep);
            leaveOut = List.copyOf(leaveOut);
        }

        boolean includes(String name) {
            return (keep.isEmpty() || lists(keep, name)) && !lists(leaveOut, name);
        }

        /** Refuses a name that matches nothing, and a selection that leaves nothing. */
        void check(Collection<String> present, String kind) {
            Stream.concat(keep.stream(), leaveOut.stream()).forEach(name -> require(present, name, kind));
            if (!present.isEmpty() && present.stream().noneMatch(this::includes)) {
                throw new InputException(
                        "Every " + kind + " is left out.", "Keep at least one of " + Text.list(present) + ".");
            }
        }

        static void require(Collection<String> present, String name, String kind) {
            if (!lists(present, name)) {
                throw new InputException(
                        "There is no " + kind + " '" + name + "'.",
                        present.isEmpty() ? "Empty that setting." : "Choose from: " + String.join(", ", present) + ".");
            }
        }

        private static boolean lists(Collection<String> names, String name) {
            return names.stream().anyMatch(each -> Text.key(each).equals(Text.key(name)));
        }
    }
}
