package org.paleofield.batch.internal.slurm;

import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shape of a submission.
 *
 * @param atOnce the most tasks that may run at one time
 * @param resources options of sbatch for every job, of which a later one overrides an earlier
 */
public record Plan(int tasks, int atOnce, List<String> resources) {
    private static final String MEMORY = "--mem(-per-[a-z]+)?=.*";
    private static final String CLUSTERS = "--clusters?=.*";

    /** sbatch refuses two ways of asking for memory, so a new one takes the place of the old. So do new clusters. */
    public Plan with(List<String> more) {
        Stream<String> kept = resources.stream().filter(old -> Stream.of(MEMORY, CLUSTERS)
                .noneMatch(kind -> old.matches(kind) && more.stream().anyMatch(option -> option.matches(kind))));
        return new Plan(tasks, atOnce, Stream.concat(kept, more.stream()).toList());
    }

    /** The one cluster that the options name; empty for none or several. */
    String cluster() {
        return resources.stream()
                .filter(option -> option.matches(CLUSTERS))
                .map(option -> option.substring(option.indexOf('=') + 1))
                .reduce((first, last) -> last)
                .filter(names -> !names.contains(",") && !names.equals("all"))
                .orElse("");
    }

    Properties toProperties() {
        var properties = new Properties();
        properties.setProperty("tasks", Integer.toString(tasks));
        properties.setProperty("at_once", Integer.toString(atOnce));
        IntStream.range(0, resources.size()).forEach(i -> properties.setProperty("sbatch." + i, resources.get(i)));
        return properties;
    }

    static Plan fromProperties(Properties properties) {
        return new Plan(
                Integer.parseInt(properties.getProperty("tasks", "")),
                Integer.parseInt(properties.getProperty("at_once", "")),
                IntStream.iterate(0, i -> properties.containsKey("sbatch." + i), i -> i + 1)
                        .mapToObj(i -> properties.getProperty("sbatch." + i, ""))
                        .toList());
    }
}
