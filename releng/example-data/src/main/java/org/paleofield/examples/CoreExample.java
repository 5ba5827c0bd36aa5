package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;

/** Writes the data of prepare-core: invented counts as Neotoma Explorer gives them, and invented ages as Bacon does. */
public final class CoreExample {
    private static final int SAMPLES = 12;
    private static final List<String> POLLEN =
            List.of("Betula,TRSH", "Pinus,TRSH", "Corylus,TRSH", "Quercus,TRSH", "Poaceae,UPHE", "Nuphar,AQVP");

    private CoreExample() {}

    public static void main(String[] args) throws IOException {
        RandomStream random = RandomStream.of(1950);
        Path folder = Files.createDirectories(Path.of("workflows", "prepare-core", "data"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data, made by CoreExample in releng/example-data.
                Every number is invented.
                """);
        List<String> counts = new ArrayList<>(List.of(
                row("name,group,element,units,context", s -> "S" + (s + 1)),
                row("Depth,,,,", CoreExample::depth),
                row("Sample ID,,,,", s -> s + 1),
                row("Synthetic 1,Radiocarbon years BP,,,", s -> "--/" + 18 * depth(s) + "/--")));
        for (int t = 0; t < POLLEN.size(); t++) {
            int peak = SAMPLES - 2 * t;
            counts.add(row(
                    POLLEN.get(t) + ",pollen,NISP,",
                    s -> Math.round(150 * Math.exp(0.3 * random.normal() - (s - peak) * (s - peak) / 14.0))));
        }
        counts.add(row("Pinus,TRSH,stomate,NISP,", s -> random.index(4)));
        counts.add(row("Pediastrum,ALGA,colony,NISP,", s -> random.index(300)));
        counts.add(row("Lycopodium spike,LABO,counted,number,", s -> 100 + random.index(100)));
        Files.writeString(folder.resolve("counts.csv"), String.join("", counts));
        Files.writeString(
                folder.resolve("ages.txt"),
                IntStream.iterate(0, depth -> depth <= 500, depth -> depth + 20)
                        .mapToObj(CoreExample::ages)
                        .collect(Collectors.joining("", "depth\tmin\tmax\tmedian\tmean\n", "")));
    }

    private static String ages(int depth) {
        int age = 15 * depth + depth * depth / 70;
        int margin = 40 + depth / 2;
        return depth + "\t" + (age - margin) + "\t" + (age + margin) + "\t" + age + "\t" + (age + 2) + "\n";
    }

    private static int depth(int sample) {
        return 12 + 42 * sample;
    }

    private static String row(String start, IntFunction<Object> cell) {
        return IntStream.range(0, SAMPLES)
                .mapToObj(cell)
                .map(String::valueOf)
                .collect(Collectors.joining(",", start + ",", "\n"));
    }
}
