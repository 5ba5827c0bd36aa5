package org.paleofield.io.table.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.unit.AgeHeader;

/**
 * A column whose cells are still text.
 *
 * @param unit empty if not stated
 */
public record Cells(String name, String unit, List<String> texts, Origin origin) {
    public Cells(String name, String unit, List<String> texts) {
        this(name, unit, texts, Origin.of(name, 0));
    }

    public Cells named(String newName) {
        return new Cells(newName, unit, texts, origin);
    }

    public Cells in(String newUnit) {
        return new Cells(name, newUnit, texts, origin);
    }

    public Cells holding(List<String> newTexts) {
        return new Cells(name, unit, newTexts, origin);
    }

    public Cells from(Origin newOrigin) {
        return new Cells(name, unit, texts, newOrigin);
    }

    public Cells stated(String role, String evidence) {
        return from(origin.stating(role, evidence));
    }

    public Cells describedAs(String words) {
        return from(origin.describedAs(words));
    }

    /** With its unit. */
    public String header() {
        return unit.isEmpty() ? name : name + " [" + unit + "]";
    }

    /** As the analyst finds it in the file. */
    public String label() {
        return origin.header().isEmpty() ? name : origin.header();
    }

    /** The label, with the unit if that is stated elsewhere. */
    public String shown() {
        return label().contains(unit) ? label() : label() + " [" + unit + "]";
    }

    public boolean is(Role role) {
        return Role.of(name).equals(Optional.of(role));
    }

    /** Whether the cells are names even if they look like numbers, as sample 007 does. */
    public boolean isName() {
        return Role.of(name)
                .filter(Set.of(Role.SITE, Role.SAMPLE, Role.VARIABLE, Role.UNIT)::contains)
                .isPresent();
    }

    /** Whether the cells are degrees, which never run to thousands. */
    public boolean isCoordinate() {
        return is(Role.LAT) || is(Role.LON);
    }

    /** Empty if the column has nothing to do with ages. */
    public Optional<AgeHeader> age() {
        if (origin.isPlain()) {
            return Optional.empty();
        }
        Optional<AgeHeader> found = AgeHeader.of(name, unit, origin.description());
        return origin.unitSet() ? found.map(header -> asAge()) : found;
    }

    /** Of a column that is known to hold ages, or their errors. */
    public AgeHeader asAge() {
        if (!origin.unitSet()) {
            return AgeHeader.read(name, unit, origin.description());
        }
        AgeHeader given = AgeHeader.read("age", unit, "");
        AgeHeader.Kind named = AgeHeader.read(name, "", "").kind();
        return named == AgeHeader.Kind.ERROR || named == AgeHeader.Kind.BOUND
                ? new AgeHeader(named, given.unit(), given.spread(), true, List.of())
                : given;
    }

    /** Whether most of the cells that hold anything hold numbers; an empty column counts as numeric. */
    public boolean isNumeric() {
        List<String> given = texts.stream()
                .filter(text -> !Numbers.isMissingWord(text))
                .limit(1000)
                .toList();
        return given.isEmpty()
                || 2 * given.stream().filter(Numbers::looksNumeric).count() > given.size();
    }
}
