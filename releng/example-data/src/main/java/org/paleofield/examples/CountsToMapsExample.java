package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Gives counts-to-maps and first-map their own copies of the data that {@link SpatialExamples} writes for spatial-pollen. */
public final class CountsToMapsExample {
    private CountsToMapsExample() {}

    public static void main(String[] args) throws IOException {
        Path from = Path.of("workflows/spatial-pollen/data");
        for (String workflow : List.of("counts-to-maps", "first-map")) {
            Path to = Files.createDirectories(Path.of("workflows", workflow, "data"));
            for (String name : List.of("README.txt", "modern.csv", "fossil.csv", "ensemble.nc", "reference.nc")) {
                Files.copy(from.resolve(name), to.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }
}
