package org.paleofield.plot.explorer;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/**
 * One HTML page in which to explore a reconstruction. It holds its data and its scripts, and may load nothing. Users' text
 * reaches it only as JSON, which the scripts set as text.
 */
public final class Explorer {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SCRIPTS =
            List.of("data.js", "colours.js", "map.js", "charts.js", "details.js", "page.js");

    private Explorer() {}

    /** Whether the posterior has maps. */
    public static boolean suits(Posterior posterior) {
        return posterior.layout().fields().stream().anyMatch(Quantity::gridded);
    }

    /** With a reference, such as today's climate, the page also shows the change from it and its probability. */
    public static String html(
            String title, Posterior posterior, Optional<Fields> reference, Verdict verdict, Monitor monitor) {
        if (!suits(posterior)) {
            throw new InputException(
                    "The posterior of the " + posterior.model() + " has no maps to explore.",
                    "Draw its histories with Plot Series.");
        }
        // Gson escapes <, > and &, so no text can end the script element.
        String data = new Gson().toJson(PageData.of(title, posterior, reference, verdict, monitor));
        var page = new StringBuilder(resource("page.html"))
                .append("<style>\n" + resource("page.css") + "</style>\n")
                .append("<script type=\"application/json\" id=\"data\">")
                .append(data)
                .append("</script>\n")
                .append("<script>\n/* D3. " + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js")
                        + "</script>\n");
        SCRIPTS.forEach(script -> page.append("<script>\n" + resource(script) + "</script>\n"));
        return page.append("</body>\n</html>\n").toString();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Explorer.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
