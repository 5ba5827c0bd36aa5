package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.nodes.Catalogue;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.internal.common.Caveats;

/** Writes fields or draws to a NetCDF file that says how they were made. */
public final class WriteNetcdf {
    private static final Port<Fields> FIELDS =
            Port.optional(PortType.FIELDS, "Fields", "Maps to write, such as a posterior's summary.");
    private static final Port<Posterior> POSTERIOR =
            Port.optional(PortType.POSTERIOR, "Posterior", "Draws to write, instead of fields.");
    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File", Domain.Location.Access.WRITE_FILE, "nc")
            .help("The NetCDF file to write. An earlier one is replaced.");
    private static final Parameter<String> TITLE =
            Parameter.text("title", "Title", "").help("The file's title attribute.");

    public static final Node NODE = Node.declare("write-netcdf", "Write NetCDF", Category.RESULTS)
            .description("""
                    Writes fields, or a posterior's draws, to a CF NetCDF file.

                    Connect one of the two inputs. Fields are written with units, cell bounds and their caveat. Draws are \
                    written on leading (chain, draw) axes, which xarray and ArviZ read as they are.

                    The file records each step upstream with its settings, its warnings and the checksums of its input \
                    files. It holds no date, so the same run gives the same bytes.
                    """)
            .inputs(FIELDS, POSTERIOR)
            .parameters(FILE, TITLE)
            .configures(WriteNetcdf::configure)
            .runs(WriteNetcdf::run);

    private WriteNetcdf() {}

    private static void configure(Configuration configuration) {
        if (configuration.isConnected(FIELDS) == configuration.isConnected(POSTERIOR)) {
            throw new InputException(
                    configuration.isConnected(FIELDS) ? "Both inputs are connected." : "No input is connected.",
                    "Connect either fields or a posterior; each file needs a node of its own.");
        }
    }

    private static void run(Execution execution) {
        Map<String, String> attributes = new TreeMap<>();
        execution
                .optional(FIELDS)
                .ifPresent(fields ->
                        attributes.putAll(Caveats.on(fields, execution).attributes()));
        if (!execution.get(TITLE).isBlank()) {
            attributes.put("title", execution.get(TITLE));
        }
        List<Step> steps = execution.history();
        addLines(attributes, "history", steps.stream().map(WriteNetcdf::command));
        addLines(
                attributes,
                "input_sha256",
                steps.stream()
                        .flatMap(step -> step.checksums().entrySet().stream())
                        .map(file -> file.getValue() + "  " + file.getKey())
                        .distinct());
        addLines(attributes, "warnings", steps.stream().flatMap(step -> step.warnings().stream()));
        execution
                .optional(FIELDS)
                .ifPresent(fields -> execution.write(
                        FILE,
                        file -> NetcdfWriter.write(new Fields(fields.grid(), fields.variables(), attributes), file)));
        execution.optional(POSTERIOR).ifPresent(posterior -> {
            attributes.put("model", posterior.model());
            attributes.put(Fields.CAVEAT, Caveats.joined(String.join(" ", posterior.caveats()), execution.caveats()));
            execution.write(FILE, file -> NetcdfWriter.write(posterior.draws(), attributes, file));
        });
    }

    /** Adds to what a loaded file already recorded. */
    private static void addLines(Map<String, String> attributes, String name, Stream<String> lines) {
        attributes.put(
                name,
                Stream.concat(attributes.getOrDefault(name, "").lines(), lines).collect(Collectors.joining("\n")));
    }

    /** Locations are left out: they differ between machines, and the checksums name the files. */
    private static String command(Step step) {
        Set<String> locations = Catalogue.find(step.node()).stream()
                .flatMap(node -> node.parameters().stream())
                .filter(parameter -> parameter.domain() instanceof Domain.Location)
                .map(Parameter::key)
                .collect(Collectors.toSet());
        return step.settings().entrySet().stream()
                .filter(setting -> !setting.getValue().isEmpty() && !locations.contains(setting.getKey()))
                .map(setting ->
                        " " + setting.getKey() + "=" + setting.getValue().replace('\n', ' '))
                .collect(Collectors.joining("", step.node(), ""));
    }
}
