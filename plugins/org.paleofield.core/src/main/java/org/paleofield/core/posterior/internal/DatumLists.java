package org.paleofield.core.posterior.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.posterior.Datum;

/** The stored form of a problem's data. */
public final class DatumLists {
    private DatumLists() {}

    public static Parts toParts(List<Datum> data) {
        return Parts.of("data", 1)
                .withTexts("sites", data.stream().map(Datum::site).toList())
                .withTexts("variables", data.stream().map(Datum::variable).toList())
                .with("cells", data.stream().mapToInt(Datum::cell).toArray())
                .with("lats", data.stream().mapToDouble(Datum::lat).toArray())
                .with("lons", data.stream().mapToDouble(Datum::lon).toArray())
                .with("ages", data.stream().mapToDouble(Datum::age).toArray())
                .with("values", data.stream().mapToDouble(Datum::value).toArray())
                .with("sds", data.stream().mapToDouble(Datum::sd).toArray());
    }

    public static List<Datum> fromParts(Parts parts) {
        return read(parts.expect("data", 1), parts.texts("variables"));
    }

    /** From any stored form that holds the same arrays but for the variables. */
    public static List<Datum> read(Parts parts, List<String> variables) {
        List<String> sites = parts.texts("sites");

        return IntStream.range(0, sites.size())
                .mapToObj(i -> new Datum(
                        sites.get(i),
                        parts.numbers("lats")[i],
                        parts.numbers("lons")[i],
                        parts.integers("cells")[i],
                        parts.numbers("ages")[i],
                        variables.get(i),
                        parts.numbers("values")[i],
                        parts.numbers("sds")[i]))
                .toList();
    }
}
