package org.paleofield.core.marine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** What a laboratory measures. */
public enum MarineProxy {
    UK37("UK'37", 0, 1, "uk37", "uk", "ukprime37", "alkenone", "alkenones"),
    TEX86("TEX86", 0, 1, "tex86", "tex"),
    /** In mmol/mol. */
    MGCA("Mg/Ca", 0.1, 15, "mgca", "mg"),
    /** Of calcite, in per mil against Vienna Pee Dee Belemnite (VPDB). */
    D18O("δ18O", -10, 10, "d18o", "δ18o", "delo", "d18oc", "delta18o");

    private final String label;
    private final double least;
    private final double most;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> names;

    MarineProxy(String label, double least, double most, String... names) {
        this.label = label;
        this.least = least;
        this.most = most;
        this.names = List.of(names);
    }

    /** Whatever the case and punctuation. */
    public static MarineProxy named(String name) {
        String letters = name.toLowerCase(Locale.ROOT).replaceAll("[^a-zδ0-9]", "");
        return Arrays.stream(values())
                .filter(proxy -> proxy.names.contains(letters))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The proxy '" + name + "' is not known.",
                        "Write uk37, tex86, mgca or d18o, or remove the row."));
    }

    public String label() {
        return label;
    }

    /** As tables write it. */
    public String key() {
        return names.get(0);
    }

    /** Whether it is measured on the shells of foraminifera, and so depends on the species and the seawater. */
    public boolean isOfShells() {
        return this == MGCA || this == D18O;
    }

    /** A measured value on the scale of the forward model, which for Mg/Ca is the logarithm. */
    public double scaled(double value) {
        if (!(value >= least && value <= most)) {
            throw new InputException(
                    label + " cannot be " + value + "; it lies between " + Text.number(least) + " and "
                            + Text.number(most) + ".",
                    switch (this) {
                        case UK37, TEX86 ->
                            value > 1.5 && value <= 100
                                    ? "If it is in per cent, divide it by 100. If it is a temperature, give the measured ratio instead."
                                    : "Correct the value, or remove the row.";
                        case MGCA -> "Give the measured ratio in mmol/mol, or remove the row.";
                        case D18O -> "Give that of the calcite, in per mil against VPDB.";
                    });
        }
        return this == MGCA ? Math.log(value) : value;
    }

    /** The published model of a sample's temperature. The latitude is NaN if it is not known. */
    public MarineModel model(Species species, Season season, Seawater water, double lat) {
        return switch (this) {
            case UK37 -> Uk37Model.published();
            case TEX86 -> Tex86Model.published(lat);
            case MGCA -> MgCaModel.published(species, season, water);
            case D18O -> D18oModel.published(species, season, water);
        };
    }
}
