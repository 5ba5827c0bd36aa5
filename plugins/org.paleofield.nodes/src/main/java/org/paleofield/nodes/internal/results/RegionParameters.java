package org.paleofield.nodes.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regional.Box;
import org.paleofield.core.regional.Region;
import org.paleofield.core.regional.RegionalIndex;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;

/** The settings that choose regions. */
public final class RegionParameters {
    private static final List<Option<Optional<Region>>> OPTIONS = List.of(
            new Option<>("whole-grid", "Whole grid", Optional.of(Region.WHOLE_GRID)),
            new Option<>("nino12", "Nino 1+2 (10 S-0, 90-80 W)", Optional.of(Region.NINO_1_2)),
            new Option<>("nino3", "Nino 3 (5 S-5 N, 150-90 W)", Optional.of(Region.NINO_3)),
            new Option<>("nino34", "Nino 3.4 (5 S-5 N, 170-120 W)", Optional.of(Region.NINO_3_4)),
            new Option<>("nino4", "Nino 4 (5 S-5 N, 160 E-150 W)", Optional.of(Region.NINO_4)),
            new Option<>("trans-nino", "Trans-Nino (Nino 1+2 less Nino 4)", Optional.of(Region.TRANS_NINO)),
            new Option<>("none", "None: only the boxes below", Optional.<Region>empty()));

    public static final Parameter<List<Optional<Region>>> PRESETS = Parameter.choices(
                    "presets", "Preset regions", OPTIONS)
            .byDefault(List.of(Optional.of(Region.WHOLE_GRID)))
            .help("Regions that need no coordinates.");
    public static final Parameter<String> BOXES = Parameter.text("boxes", "Boxes", "")
            .unit("degrees")
            .help("Further regions as 'name: south, north, west, east', with semicolons between them, such as"
                    + " 'Iberia: 36, 44, -10, 3'. A box runs eastwards, so 160 to -150 crosses the date line.");
    static final Parameter<Boolean> HALVES = Parameter.flag("halves", "Halves of the map", false)
            .help("Adds the southern, northern, western and eastern halves of the cells that have values at all ages.");

    static final Parameter<Optional<Region>> PRESET = Parameter.choice("preset", "Region", OPTIONS)
            .help("The index is the area mean over this region. A box takes its place.");
    static final Parameter<String> BOX = Parameter.text("box", "Box", "")
            .unit("degrees")
            .help("Another region, as 'name: south, north, west, east', such as 'Iberia: 36, 44, -10, 3'.");

    private RegionParameters() {}

    /** The region of a node that takes {@link #PRESET} and {@link #BOX}. */
    static Region one(Optional<Region> preset, String box) {
        List<Region> regions = regions(box.isBlank() ? List.of(preset) : List.of(), box);
        if (regions.size() != 1) {
            throw new InputException(regions.size() + " regions are chosen.", "Choose a preset or give one box.");
        }
        return regions.get(0);
    }

    static List<Region> read(Execution execution, Posterior posterior) {
        List<Region> regions = regions(execution.get(PRESETS), execution.get(BOXES));
        regions.addAll(execution.get(HALVES) ? Region.halves(posterior) : List.of());
        return regions;
    }

    static void check(Configuration configuration) {
        List<Region> regions = regions(configuration.get(PRESETS), configuration.get(BOXES));
        if (!regions.isEmpty() || !configuration.get(HALVES)) {
            RegionalIndex.requireDistinct(regions);
        }
    }

    public static List<Region> regions(List<Optional<Region>> presets, String boxes) {
        List<Region> regions = new ArrayList<>();
        presets.forEach(preset -> preset.ifPresent(regions::add));
        Arrays.stream(boxes.split("[;\\n]", -1))
                .filter(entry -> !entry.isBlank())
                .forEach(entry -> regions.add(region(entry.strip())));
        return regions;
    }

    private static Region region(String entry) {
        int colon = entry.lastIndexOf(':');
        String[] edges = entry.substring(colon + 1).replace('−', '-').split(",", -1);
        if (colon < 1
                || edges.length != 4
                || !Arrays.stream(edges).allMatch(edge -> edge.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)"))) {
            throw new InputException(
                    "The box '" + entry + "' cannot be read.",
                    "Write it as 'name: south, north, west, east', with a minus for south and west.");
        }
        double[] e = Arrays.stream(edges)
                .mapToDouble(edge -> Double.parseDouble(edge.strip()))
                .toArray();
        try {
            return Region.of(entry.substring(0, colon).strip(), new Box(e[0], e[1], e[2], e[3]));
        } catch (InputException fault) {
            throw fault.in("The box '" + entry + "'");
        }
    }
}
