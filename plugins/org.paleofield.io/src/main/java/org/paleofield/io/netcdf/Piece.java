package org.paleofield.io.netcdf;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.data.Axis;
import org.paleofield.io.internal.Folder;
import org.paleofield.io.internal.netcdf.CfFile;

/**
 * One variable of one file.
 *
 * @param simulation the member that the file belongs to; empty if all files are of one simulation
 */
record Piece(CfFile file, CfFile.Stack stack, String simulation) {
    String name() {
        return stack.name();
    }

    String fileName() {
        return Folder.name(file.path());
    }

    /** Those on the file's own member axis, or else the file's simulation, if any. */
    List<String> members() {
        return stack.axis(Axis.MEMBER).map(Axis::labels).orElse(simulation.isEmpty() ? List.of() : List.of(simulation));
    }

    /** Its time or age axis. */
    Optional<Axis> steps() {
        return stack.axis(Axis.TIME).or(() -> stack.axis(Axis.AGE));
    }
}
