package org.paleofield.nodes.internal.common;

import java.nio.file.Files;
import java.util.List;
import org.paleofield.core.data.Image;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.plot.Figure;

/** The output and the settings that every node with a figure has. */
public final class FigureOutput {
    public static final Port<Image> IMAGE =
            Port.of(PortType.IMAGE, "Figure", "The figure as PNG, with its title and caption, for Write Report.");

    private static final Parameter<String> TITLE =
            Parameter.text("title", "Title", "").help("Leave empty for a title that says what is drawn.");
    private static final Parameter<String> FILE = Parameter.location(
                    "file", "Also write to", Domain.Location.Access.WRITE_FILE_OPTIONAL, "png", "svg", "pdf")
            .help(
                    "A file for the figure: PNG, or SVG or PDF for vector graphics, as its name ends. Leave empty to write none.");
    private static final Parameter<String> CAPTION = Parameter.text("caption", "Caption", "")
            .help("Printed beneath the figure in a report, before the explanation of its marks.")
            .advanced();
    private static final Parameter<Boolean> SHOW_TITLE = Parameter.flag("show_title", "Draw the title", true)
            .help("Turn off for a journal, which sets the title itself.")
            .advanced();
    private static final Parameter<Integer> COLUMNS = Parameter.whole("columns", "Panels in a row", 0, 0, 6)
            .help("0 chooses a number that suits the panels.")
            .advanced();
    private static final Parameter<Integer> DPI = Parameter.whole("dpi", "Resolution", Figure.PRINT_DPI, 72, 600)
            .unit("dots per inch")
            .help("Of the PNG. Every figure is 180 mm wide.")
            .advanced();

    public static final List<Parameter<?>> PARAMETERS = List.of(TITLE, FILE, CAPTION, SHOW_TITLE, COLUMNS, DPI);

    private FigureOutput() {}

    public static void check(Configuration configuration) {
        if (!configuration.get(FILE).isEmpty()) {
            Figure.format(configuration.get(FILE));
        }
    }

    /** The picture of a figure, with every caveat that bears on it. */
    public static Image image(Execution execution, Figure figure) {
        return figure.caveats(execution.caveats()).toImage();
    }

    public static void deliver(Execution execution, Figure figure) {
        if (!execution.get(TITLE).isBlank()) {
            figure.title(execution.get(TITLE));
        }
        if (!execution.get(SHOW_TITLE)) {
            figure.hideTitle();
        }
        if (execution.get(COLUMNS) > 0) {
            figure.columns(execution.get(COLUMNS));
        }
        execution.monitor().checkCancelled();
        Image image = image(execution, figure.dpi(execution.get(DPI)));
        execution.output(
                IMAGE, Image.of(image.png(), image.title(), (execution.get(CAPTION) + " " + image.caption()).strip()));
        String file = execution.get(FILE);
        if (!file.isEmpty()) {
            execution.write(
                    FILE, Figure.format(file).equals("png") ? path -> Files.write(path, image.png()) : figure::write);
        }
    }
}
