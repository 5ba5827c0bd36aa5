package org.paleofield.nodes.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.paleofield.testing.Peers;

/** Headless Chromium from the PATH, which logs its console and its requests. */
final class Browser {
    private Browser() {}

    /** The calling test is skipped if there is none. */
    static ChromeDriver start(Path downloads) {
        var options = new ChromeOptions()
                .setBinary(Peers.require("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--window-size=1280,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync")
                // Chromium does not start as root with its sandbox.
                .addArguments(System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of())
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Peers.require("chromedriver").toFile())
                        .build(),
                options);
    }
}
