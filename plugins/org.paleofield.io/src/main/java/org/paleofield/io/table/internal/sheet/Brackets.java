package org.paleofield.io.table.internal.sheet;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;
import org.paleofield.core.proxy.Meanings;
import org.paleofield.io.table.internal.unit.Lengths;
import org.paleofield.io.table.internal.unit.Spread;
import org.paleofield.io.table.internal.unit.Words;

/** Splits a unit from the name of its column. */
public final class Brackets {
    private static final Pattern SQUARE = Pattern.compile("(.+?) ?\\[([^\\[\\]]*)\\]( \\(.*)?");
    private static final Pattern ROUND = Pattern.compile("(.+?) ?\\(([^()]*)\\)");

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private Brackets() {}

    /** Brackets hold a unit only where that is plain, since "Asteraceae (other)" and "Eunotia [sp. 10]" are names. */
    public static Cells split(Cells cells) {
        Cells whole = cells.named(SPACES.matcher(cells.name()).replaceAll(" "));
        if (!cells.unit().isEmpty()) {
            return cells.name().equals(cells.origin().header()) ? joined(whole, split(cells.in(""))) : whole;
        }
        if (cells.origin().isPlain()) {
            return whole;
        }
        String plain = whole.name()
                .replace('（', '(')
                .replace('）', ')')
                .replace('［', '[')
                .replace('］', ']');
        Matcher square = SQUARE.matcher(plain);
        if (square.matches() && !Meanings.isPartOfName(square.group(1), square.group(2))) {
            return cells.named(square.group(1) + Objects.toString(square.group(3), ""))
                    .in(square.group(2));
        }
        Matcher round = ROUND.matcher(plain);
        if (round.matches()) {
            Cells inner = cells.named(round.group(1)).in(round.group(2));
            boolean climate = ClimateVariable.find(inner.name()).isPresent();
            if (Role.of(inner.name()).isPresent()
                    || inner.age().isPresent()
                    || Spread.isLevel(inner.name())
                    || (climate
                            && Lengths.millimetresPerYear(inner.unit(), true) > 0
                            && inner.name().matches("(?i)map|p.*"))
                    || (Units.isKnown(inner.unit())
                            && (inner.unit().equals("%") || inner.unit().length() > 1 || climate))) {
                return inner;
            }
        }
        return whole;
    }

    /** A unit may stand both in the header and in a row of units or the metadata, and neither may be passed over. */
    private static Cells joined(Cells whole, Cells split) {
        if (split.unit().isEmpty()) {
            return whole;
        }
        if (Words.of(split.unit()).equals(Words.of(whole.unit()))) {
            return split;
        }
        return split.age().isPresent()
                ? whole.named(split.name() + " " + split.unit())
                : Role.of(split.name()).isPresent() ? split.in(split.unit() + " " + whole.unit()) : whole;
    }

    /** Whether a header is that of a site, a depth, an age or the like. */
    public static boolean isAboutSample(String header) {
        Cells cells = split(new Cells(header, "", List.of()));
        return Role.of(cells.name()).isPresent() || cells.age().isPresent();
    }
}
