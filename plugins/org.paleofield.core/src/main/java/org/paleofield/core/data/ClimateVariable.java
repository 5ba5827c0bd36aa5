package org.paleofield.core.data;

import java.util.List;
import java.util.Optional;
import org.paleofield.core.Text;

/**
 * A variable known by name. In a table of assemblages, a column with such a name is climate and not a taxon.
 *
 * @param unit what a column that states no unit is taken to be in; empty if it has none
 */
public record ClimateVariable(String name, String description, String unit) {
    private static final List<ClimateVariable> KNOWN = List.of(
            new ClimateVariable("mtwa", "Mean temperature of the warmest month", Units.CELSIUS),
            new ClimateVariable("mtco", "Mean temperature of the coldest month", Units.CELSIUS),
            new ClimateVariable("mat", "Mean annual temperature", Units.CELSIUS),
            new ClimateVariable("tann", "Mean annual temperature", Units.CELSIUS),
            new ClimateVariable("tas", "Air temperature", Units.CELSIUS),
            new ClimateVariable("tas_ann", "Mean annual temperature", Units.CELSIUS),
            new ClimateVariable("tas_djf", "December-February temperature", Units.CELSIUS),
            new ClimateVariable("tas_jja", "June-August temperature", Units.CELSIUS),
            new ClimateVariable("tjan", "January temperature", Units.CELSIUS),
            new ClimateVariable("tjul", "July temperature", Units.CELSIUS),
            new ClimateVariable("tdjf", "December-February temperature", Units.CELSIUS),
            new ClimateVariable("tjja", "June-August temperature", Units.CELSIUS),
            new ClimateVariable("temperature", "Temperature", Units.CELSIUS),
            new ClimateVariable("sst", "Sea surface temperature", Units.CELSIUS),
            new ClimateVariable("sumsst", "Summer sea surface temperature", Units.CELSIUS),
            new ClimateVariable("winsst", "Winter sea surface temperature", Units.CELSIUS),
            new ClimateVariable("map", "Mean annual precipitation", Units.MM_PER_YEAR),
            new ClimateVariable("pann", "Mean annual precipitation", Units.MM_PER_YEAR),
            new ClimateVariable("pr", "Precipitation", Units.MM_PER_YEAR),
            new ClimateVariable("precipitation", "Precipitation", Units.MM_PER_YEAR),
            new ClimateVariable("gdd0", "Growing degree days above 0 °C", "degC day"),
            new ClimateVariable("gdd5", "Growing degree days above 5 °C", "degC day"),
            new ClimateVariable("alpha", "Ratio of actual to equilibrium evapotranspiration", "1"),
            new ClimateVariable("mi", "Moisture index", "1"),
            new ClimateVariable("clt", "Cloud cover", "%"),
            new ClimateVariable("ph", "pH", "1"),
            new ClimateVariable("salinity", "Salinity", "1"));

    /** The variable of this name, in any case. */
    public static Optional<ClimateVariable> find(String name) {
        String key = Text.key(name);
        return KNOWN.stream().filter(variable -> variable.name.equals(key)).findFirst();
    }

    /** The description of a known variable, or else the name itself. */
    public static String describe(String name) {
        return find(name).map(ClimateVariable::description).orElse(name);
    }

    public static List<ClimateVariable> known() {
        return KNOWN;
    }
}
