package org.paleofield.io.netcdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.io.internal.Folder;
import org.paleofield.io.internal.netcdf.CfFile;

/** Decides which files belong to one simulation, and names each simulation as briefly as tells it from the others. */
final class Simulations {
    private static final Pattern PERIOD =
            Pattern.compile("[_.-]\\d{4,12}-\\d{4,12}(-clim)?(?=$|[_.])|[_.]\\d{4}(\\d\\d){0,2}$");
    private static final Pattern CMIP_NAME =
            Pattern.compile("[^_]+_[^_]+_([^_]+)_([^_]+)_(r\\d+i\\d+p\\d+(?:f\\d+)?)(_.*)?");

    private Simulations() {}

    /** A name for each file; empty names if all are of one simulation. */
    static List<String> of(List<CfFile> files, FieldOptions.Combination combination) {
        boolean each = combination == FieldOptions.Combination.MEMBERS;
        List<List<String>> keys =
                files.stream().map(file -> each ? words(stem(file)) : key(file)).toList();
        List<List<String>> distinct = keys.stream().distinct().toList();
        if (combination == FieldOptions.Combination.SERIES || (distinct.size() == 1 && !each)) {
            return Collections.nCopies(files.size(), "");
        }
        if (!each && files.stream().allMatch(file -> cmip(file).isPresent())) {
            return keys.stream().map(key -> cmipName(key, distinct)).toList();
        }
        int shortest = distinct.stream().mapToInt(List::size).min().orElseThrow();
        int front = 0;
        int back = 0;
        while (distinct.size() > 1 && back < shortest - 1 && agree(distinct, -1 - back)) {
            back++;
        }
        while (distinct.size() > 1 && front + back < shortest - 1 && agree(distinct, front)) {
            front++;
        }
        List<String> names = new ArrayList<>();
        for (List<String> key : keys) {
            names.add(String.join("_", key.subList(front, key.size() - back)));
        }
        return names;
    }

    /** The model, with the experiment and the run only where that model has several. */
    private static String cmipName(List<String> key, List<List<String>> all) {
        List<List<String>> ofModel =
                all.stream().filter(other -> other.get(0).equals(key.get(0))).toList();
        return IntStream.range(0, key.size())
                .filter(i -> i == 0 || !agree(ofModel, i))
                .mapToObj(key::get)
                .collect(Collectors.joining("_"));
    }

    private static List<String> key(CfFile file) {
        return cmip(file).orElseGet(() -> {
            List<String> words =
                    new ArrayList<>(words(PERIOD.matcher(stem(file)).replaceAll("")));
            if (file.stacks().size() == 1) {
                words.removeIf(
                        word -> word.equalsIgnoreCase(file.stacks().get(0).name()));
            }
            return words.isEmpty() ? List.of("unnamed") : words;
        });
    }

    /** Model, experiment and run, from the name that the archives give a file, or from its attributes. */
    private static Optional<List<String>> cmip(CfFile file) {
        Matcher name = CMIP_NAME.matcher(stem(file));
        if (name.matches()) {
            return Optional.of(List.of(name.group(1), name.group(2), name.group(3)));
        }
        Map<String, String> about = file.attributes();
        return Stream.of("source_id", "model_id")
                .map(key -> about.getOrDefault(key, "").strip())
                .filter(model -> !model.isEmpty())
                .findFirst()
                .map(model -> List.of(
                        model, about.getOrDefault("experiment_id", ""), about.getOrDefault("variant_label", "")));
    }

    /** A negative position counts from the end. */
    private static boolean agree(List<List<String>> keys, int position) {
        return keys.stream()
                        .map(key -> key.get(Math.floorMod(position, key.size())))
                        .distinct()
                        .count()
                == 1;
    }

    private static String stem(CfFile file) {
        return Folder.name(file.path()).replaceFirst("\\.\\w+$", "");
    }

    private static List<String> words(String name) {
        return List.of(name.split("_", -1));
    }
}
