package org.paleofield.io.netcdf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.io.internal.Folder;
import org.paleofield.io.internal.netcdf.CfFile;

/**
 * Reads fields from NetCDF-3 and NetCDF-4. Only the region and the period that are asked for are read, a few maps at a
 * time, so a file may be larger than the heap.
 */
public final class NetcdfReader {
    private static final Set<String> CREDITS = Set.of("title", "institution", "references", "license", Fields.CAVEAT);

    private final FieldOptions options;
    private final Monitor monitor;
    private final List<CfFile> files;
    private final List<String> members;
    /** By variable, in the order in which they are output. */
    private final Map<String, List<Piece>> pieces = new LinkedHashMap<>();

    private NetcdfReader(Path path, FieldOptions options, Monitor monitor) {
        this.options = options;
        this.monitor = monitor;
        Set<String> seen = new LinkedHashSet<>();
        Predicate<String> wanted =
                name -> options.variables().includes(name) || Text.key(name).equals(Text.key(options.maskVariable()));
        files = paths(path).stream()
                .map(file -> CfFile.scan(file, wanted, seen, monitor))
                .filter(file -> !file.stacks().isEmpty())
                .toList();
        try {
            options.variables().check(seen, "variable");
            Stream.concat(options.rename().keySet().stream(), options.units().keySet().stream())
                    .sorted()
                    .forEach(name -> FieldOptions.Selection.require(seen, name, "variable"));
            members = sortIntoPieces();
            keepCommonVariables();
        } catch (InputException e) {
            throw e.in(Folder.name(path));
        }
    }

    /** Reads a file, or the files of a folder as members, as variables and as pieces of series. */
    public static Fields read(Path path, FieldOptions options, Monitor monitor) {
        return new NetcdfReader(path, options, monitor).read();
    }

    /** The names that {@link #read} would give, from the headers alone. */
    public static List<String> variables(Path path, FieldOptions options) {
        return new NetcdfReader(path, options, Monitor.silent())
                .pieces.keySet().stream()
                        .map(name -> Meaning.lookUp(options.rename(), name).orElse(name))
                        .toList();
    }

    /** The names of the members, from the headers alone. */
    public static List<String> members(Path path, FieldOptions options) {
        return new NetcdfReader(path, options, Monitor.silent()).members;
    }

    private Fields read() {
        List<Piece> all = pieces.values().stream().flatMap(List::stream).toList();
        Target target = Target.of(all, options.regridding(), monitor);
        var timeline = new Timeline(all, options, monitor);
        List<FieldAssembly> assemblies = new ArrayList<>();
        for (List<Piece> some : pieces.values()) {
            double share = 1.0 / pieces.size();
            assemblies.add(new FieldAssembly(
                    some,
                    members,
                    timeline,
                    target,
                    options,
                    monitor.part(share * assemblies.size(), share * (assemblies.size() + 1))));
        }
        DoubleSummaryStatistics sizes =
                assemblies.stream().mapToDouble(FieldAssembly::values).summaryStatistics();
        String reduce = "the region, the period, the variables or the members, or use larger cells";
        double bytes = Double.BYTES * (sizes.getSum() + sizes.getMax()) + target.weightBytes();
        String loading = "Loading " + Text.number(sizes.getSum()) + " values";
        Memory.require(bytes, loading, reduce);
        if (sizes.getMax() > Integer.MAX_VALUE - 8) {
            throw new InputException("A variable has more than 2 billion values.", "Reduce " + reduce + ".");
        }
        try {
            return new Fields(
                    target.grid(), assemblies.stream().map(FieldAssembly::read).toList(), attributes());
        } catch (OutOfMemoryError e) {
            // A variable is one array, for which a heap with enough room in all may have none in one piece.
            throw new InputException(
                    loading + " needs about " + Text.number(bytes / 1e9)
                            + " GB, which the heap does not have in one piece.",
                    "Reduce " + reduce + ", or give Java more memory (-Xmx).");
        }
    }

    private List<Path> paths(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        String glob = options.pattern().strip();
        String names = glob.isEmpty()
                ? "(?i).*\\.(nc[34]?|cdf|netcdf)"
                : Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        return Folder.files(
                path, Pattern.compile(names), glob.isEmpty() ? "NetCDF files" : "files named " + glob, monitor);
    }

    /** Returns the members that are kept. */
    private List<String> sortIntoPieces() {
        List<String> simulations = Simulations.of(files, options.combination());
        List<Piece> all = IntStream.range(0, files.size())
                .boxed()
                .flatMap(f ->
                        files.get(f).stacks().stream().map(stack -> new Piece(files.get(f), stack, simulations.get(f))))
                .filter(piece -> options.variables().includes(piece.name()))
                .toList();
        List<String> present = all.stream()
                .flatMap(piece -> piece.members().stream())
                .distinct()
                .toList();
        options.members().check(present, "member");
        List<String> order = options.variables().keep().stream().map(Text::key).toList();
        all.stream()
                .filter(piece ->
                        piece.members().isEmpty() || piece.members().stream().anyMatch(options.members()::includes))
                .sorted(Comparator.comparingInt(piece -> order.indexOf(Text.key(piece.name()))))
                .forEach(piece -> pieces.computeIfAbsent(piece.name(), name -> new ArrayList<>())
                        .add(piece));
        List<String> kept = present.stream().filter(options.members()::includes).toList();
        if (files.size() > 1) {
            monitor.note("The " + files.size() + " files were read as "
                    + (kept.isEmpty()
                            ? "pieces of one simulation."
                            : Text.count(kept.size(), "member", "members") + ": " + String.join(", ", kept) + "."));
        }
        return kept;
    }

    private void keepCommonVariables() {
        for (String name : List.copyOf(pieces.keySet())) {
            Set<String> having = pieces.getOrDefault(name, List.of()).stream()
                    .flatMap(piece -> piece.members().stream())
                    .collect(Collectors.toSet());
            List<String> lacking =
                    members.stream().filter(member -> !having.contains(member)).toList();
            if (having.isEmpty() || lacking.isEmpty()) {
                continue;
            }
            String cause = "The variable '" + name + "' is missing from " + Text.list(lacking);
            if (!options.variables().keep().isEmpty() || pieces.size() == 1) {
                throw new InputException(
                        cause + ".",
                        "Leave out those members (exclude_members) or that variable; if the files are all of one simulation, set 'Files are' (combination) to series.");
            }
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    cause + ", and was left out.",
                    "To keep it, leave out those members (exclude_members)."));
            pieces.remove(name);
        }
    }

    private Map<String, String> attributes() {
        Map<String, String> kept = new TreeMap<>();
        if (files.size() == 1) {
            kept.putAll(files.get(0).attributes());
            kept.keySet()
                    .removeIf(
                            name -> files.get(0).ours() ? name.matches("Conventions|source") : !CREDITS.contains(name));
        }
        files.stream()
                .map(file -> file.attributes().getOrDefault(Fields.CAVEAT, ""))
                .filter(caveat -> !caveat.isEmpty())
                .distinct()
                .reduce((a, b) -> a + " " + b)
                .ifPresent(caveats -> kept.put(Fields.CAVEAT, caveats));
        return kept;
    }
}
