package org.paleofield.knime.inside;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.osgi.framework.Bundle;

/** KNIME's own page builder, in headless Chromium. */
final class FrontEnd implements AutoCloseable {
    /** What KNIME's browser gives the page. */
    private static final String BRIDGE = """
            window.jsonrpc = (request) => {
              const call = new XMLHttpRequest();
              call.open("POST", "/call/", false);
              call.send(request);
              return call.responseText;
            };
            window.closeCEFWindow = () => (window.closed_ = true);
            window.EquoCommService = { on() {}, send: (id, content) => (window.sent = content) };
            """;

    /** A search that enters shadow roots, in which dialogs are drawn. */
    static final String SEARCH = """
            window.deep = (selector, root = document) => [...root.querySelectorAll("*")].flatMap((each) => [
              ...(each.matches(selector) && each.checkVisibility() ? [each] : []),
              ...(each.shadowRoot ? deep(selector, each.shadowRoot) : [])]);
            window.labelled = (title) => deep("label").find((each) => each.textContent.trim() === title);
            window.fieldOf = (label) => label?.getRootNode().getElementById(label.htmlFor);
            """;

    final Gateway gateway;
    final ChromeDriver browser;

    /** Skips the caller where KNIME has no web dialogs of ours, or the machine no Chromium. */
    FrontEnd() throws IOException {
        Bundle pageBuilder = Platform.getBundle("org.knime.js.pagebuilder");
        assumeTrue(Project.isWeb() && pageBuilder != null, "this needs KNIME 5.8 or later, with its page builder");
        var options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update", "--hide-scrollbars")
                .addArguments(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of());
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
        gateway = new Gateway(pageBuilder);
        browser.get(gateway.address() + "app/apWrapper.html");
        run(BRIDGE + SEARCH);
    }

    /** Shows one dialog or view. */
    void show(Map<String, Object> config, int width, int height) {
        show(Map.of("SINGLE", config), rows(List.of("SINGLE")), width, height);
    }

    /** A page's layout, with these views one below the other. */
    static Map<String, Object> rows(Collection<String> views) {
        return Map.of(
                "layout",
                Map.of(
                        "rows",
                        views.stream()
                                .map(id -> Map.of(
                                        "type",
                                        "view",
                                        "nodeID",
                                        id,
                                        "resizeMethod",
                                        id.equals("SINGLE") ? "" : "aspectRatio4by3"))
                                .map(cell -> Map.of(
                                        "type",
                                        "row",
                                        "columns",
                                        List.of(Map.of("widthXS", 12, "content", List.of(cell)))))
                                .toList()));
    }

    void show(Map<String, ?> views, Map<String, ?> page, int width, int height) {
        browser.switchTo().defaultContent();
        resize(width, height);
        dismiss();
        run(
                "window.closed_ = false; window.sent = null; KnimePageLoader.init(arguments[0])",
                new Gson().toJson(Map.of("webNodes", Map.of(), "nodeViews", views, "webNodePageConfiguration", page)));
    }

    /** Closes the box in which KNIME shows an error. */
    void dismiss() {
        run("""
                const store = KnimePageLoader.app.config.globalProperties.$store;
                if (store.state["pagebuilder/alert"].alert) store.dispatch("pagebuilder/alert/closeAlert", true);""");
    }

    /** Waits in the browser until an expression is neither false nor empty, and returns it. */
    Object await(String expression, Object... arguments) throws IOException {
        Object found = browser.executeAsyncScript("""
                const done = arguments[arguments.length - 1], limit = Date.now() + 25000;
                const look = () => {
                  const found = %s;
                  found || Date.now() > limit ? done(found || null) : setTimeout(look, 100);
                };
                look();""".formatted(expression), arguments);
        if (found == null) {
            shoot("failures/" + System.nanoTime());
            throw new AssertionError(
                    "Never " + expression + " of " + List.of(arguments) + "; the console has " + errors());
        }
        return found;
    }

    void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                new HashMap<>(Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false)));
    }

    Object run(String script, Object... arguments) {
        return browser.executeScript(script, arguments);
    }

    /** Waits for the first visible element of this kind whose text has this in it. */
    WebElement find(String selector, String text) throws Exception {
        return (WebElement)
                await("deep(arguments[0]).find((each) => each.textContent.includes(arguments[1]))", selector, text);
    }

    @SuppressWarnings("unchecked")
    List<WebElement> all(String selector, String text) {
        return (List<WebElement>) run(
                "return deep(arguments[0]).filter((each) => each.textContent.includes(arguments[1]))", selector, text);
    }

    /** Those since the last call. */
    List<String> errors() {
        return browser.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    void shoot(String name) throws IOException {
        Path file = Path.of(System.getProperty("inside.screenshots"), "web", name + ".png");
        Files.createDirectories(file.getParent());
        Files.write(file, browser.getScreenshotAs(OutputType.BYTES));
    }

    private static File program(String name) {
        Optional<File> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent(), "this needs " + name + " on the PATH");
        return found.get();
    }

    @Override
    public void close() {
        browser.quit();
        gateway.close();
    }
}
