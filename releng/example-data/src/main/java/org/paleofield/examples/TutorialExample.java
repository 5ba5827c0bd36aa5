package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;

/**
 * Writes the tutorial's spreadsheet: cores from the invented Europe of {@link SpatialExamples}, kept as a laboratory might keep them. It has
 * a title, degrees and minutes, ages with no unit, a marker and a total among the counts, and one lake whose coordinates are mistyped.
 */
public final class TutorialExample {
    private static final int LAKES = 40;
    private static final int MISTYPED_LAKE = 17;
    /** In thousands of years. */
    private static final double[] AGES = {0.8, 3, 5.8, 6.2, 9};

    private final SpatialExamples world = new SpatialExamples();
    private final RandomStream random = RandomStream.of(23);

    private TutorialExample() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of("tutorial"));
        Workbook.write(new TutorialExample().rows(), folder.resolve("lake-pollen.xlsx"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data for docs/tutorial.md, made by TutorialExample in releng/example-data.
                The lakes, taxa, counts and ages are invented.
                """);
    }

    private List<List<Object>> rows() {
        List<Object> header = new ArrayList<>(List.of("Site", "Latitude", "Longitude", "Depth (m)", "Age"));
        IntStream.rangeClosed(1, SpatialExamples.TAXA).forEach(taxon -> header.add("Taxon " + taxon));
        header.addAll(List.of("Total", "Lycopodium spike"));
        List<List<Object>> rows = new ArrayList<>(
                List.of(List.of("SYNTHETIC pollen counts. The lakes, taxa and ages are invented."), List.of(), header));
        for (int lake = 1; lake <= LAKES; lake++) {
            double[] site = world.site();
            double metresPerMillennium = 0.4 + 0.6 * random.uniform();
            for (double nominal : AGES) {
                double age = nominal + 0.3 * (random.uniform() - 0.5);
                List<Object> counts = world.counts(climate(0, site, age), climate(1, site, age))
                        .toList();
                List<Object> row = new ArrayList<>(List.of(
                        "Lake " + lake,
                        degrees(site[0], lake == MISTYPED_LAKE ? "SN" : "NS"),
                        degrees(site[1], "EW"),
                        Math.rint(100 * age * metresPerMillennium) / 100,
                        Math.rint(100 * age) / 100));
                row.addAll(counts);
                row.add(counts.stream().mapToLong(count -> (Long) count).sum());
                row.add(60 + random.index(120));
                rows.add(row);
            }
        }
        return rows;
    }

    /** The change from today is whole at 6,000 years, and fades on either side. */
    private double climate(int variable, double[] site, double age) {
        double today = SpatialExamples.today(variable, site[0], site[1]);
        double share = Math.min(1, (6.5 - Math.abs(age - 6)) / 6);
        return today + share * (world.past(variable, site[0], site[1]) - today);
    }

    /** The two letters are those of a positive and of a negative angle. */
    private static String degrees(double angle, String letters) {
        long minutes = Math.round(60 * Math.abs(angle));
        return String.format(Locale.ROOT, "%d°%02d'%c", minutes / 60, minutes % 60, letters.charAt(angle < 0 ? 1 : 0));
    }
}
