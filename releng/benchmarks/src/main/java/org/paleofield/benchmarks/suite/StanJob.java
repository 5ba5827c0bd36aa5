package org.paleofield.benchmarks.suite;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A {@link Stan} job as files in a part's folder, which one process writes and another runs. */
record StanJob(Path folder) {
    static final Duration LIMIT = Duration.ofHours(1);

    /** Data that differ by rounding alone are then the same file. */
    private static final MathContext DIGITS = new MathContext(9);

    private static final String DATA = "data.json";
    private static final String START = "start.json";
    private static final String JOB = "job.txt";

    void write(Stan job) throws IOException {
        Files.writeString(folder.resolve(DATA), json(job.data()));
        Files.writeString(folder.resolve(START), json(job.start()));
        Files.write(folder.resolve(JOB), List.of(job.program(), "" + job.warmUp(), "" + job.draws()));
    }

    /**
     * Runs the four chains in one process, which prepares the data once.
     *
     * @param reuse whether to keep a run of the same program, data, lengths and seed; its start may have differed
     * @return false if it did not finish within the limit
     */
    boolean run(CmdStan stan, int seed, boolean reuse) throws IOException {
        List<String> job = Files.readAllLines(folder.resolve(JOB));
        Path program = stan.build(job.get(0), folder.resolveSibling("stan"), folder.resolve("compilation.log"));
        String key = CmdStan.digest(job + " " + program.getFileName() + Files.readString(folder.resolve(DATA)));
        Path done = folder.resolve("stan-" + seed + ".done");
        if (reuse && Files.exists(done) && Files.readString(done).equals(key)) {
            return true;
        }
        Files.deleteIfExists(done);
        // The shell's times prints what its children have used, as the log's last line.
        List<String> command = new ArrayList<>(List.of("sh", "-c", "\"$@\" && times", "sh", program.toString()));
        command.addAll(List.of("sample", "num_chains=" + Stan.CHAINS));
        command.addAll(List.of("num_warmup=" + job.get(1), "num_samples=" + job.get(2)));
        // Stan's own windows suit 1,000 iterations, and would leave a short warm-up too few for the step size.
        int warmUp = Integer.parseInt(job.get(1));
        command.addAll(
                List.of("adapt", "init_buffer=" + warmUp / 8, "window=" + warmUp / 6, "term_buffer=" + warmUp / 3));
        command.addAll(List.of("data", "file=" + folder.resolve(DATA), "random", "seed=" + seed));
        command.add("init=" + (Files.readString(folder.resolve(START)).equals("{}") ? "1" : folder.resolve(START)));
        command.addAll(List.of("output", "file=" + folder.resolve("stan-" + seed + ".csv")));
        if (!Processes.run(command, log(seed), LIMIT)) {
            return false;
        }
        Files.writeString(done, key);
        return true;
    }

    StanOutput output(int seed, List<String> quantities) throws IOException {
        List<List<String>> chains = new ArrayList<>();
        for (int chain = 1; chain <= Stan.CHAINS; chain++) {
            chains.add(Files.readAllLines(folder.resolve("stan-" + seed + "_" + chain + ".csv")));
        }
        return StanOutput.of(chains, Files.readAllLines(log(seed)), quantities);
    }

    private Path log(int seed) {
        return folder.resolve("stan-" + seed + ".log");
    }

    private static String json(Map<String, ?> values) {
        var object = new JsonObject();
        new TreeMap<>(values).forEach((name, value) -> object.add(name, rounded(new Gson().toJsonTree(value))));
        return object.toString();
    }

    private static JsonElement rounded(JsonElement element) {
        if (element instanceof JsonArray array) {
            var copy = new JsonArray();
            array.forEach(each -> copy.add(rounded(each)));
            return copy;
        }
        return element.getAsNumber() instanceof Double real
                ? new JsonPrimitive(BigDecimal.valueOf(real).round(DIGITS).doubleValue())
                : element;
    }
}
