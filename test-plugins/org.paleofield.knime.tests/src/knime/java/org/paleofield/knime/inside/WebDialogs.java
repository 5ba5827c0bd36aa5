package org.paleofield.knime.inside;

import org.knime.core.node.workflow.NativeNodeContainer;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.paleofield.nodes.api.Parameter;

/** What a user does in a web dialog. */
record WebDialogs(FrontEnd front) {
    private static final int SIDE_PANEL = 420;

    /** With the advanced settings shown, and in a window as tall as it needs. */
    void open(NativeNodeContainer node) throws Exception {
        open(node, 900);
        for (WebElement link : front.all("a", "Show advanced settings")) {
            front.run("arguments[0].click()", link);
            front.find("a", "Hide advanced settings");
        }
    }

    void open(NativeNodeContainer node, int height) throws Exception {
        front.run("deep('.inline-message').forEach((each) => each.remove())");
        front.show(front.gateway.dialog(node), SIDE_PANEL, height);
        front.find(".inline-message", "");
    }

    void shoot(String name) throws Exception {
        front.run(
                "return Promise.all(deep('*').flatMap((each) => each.getAnimations()).map((each) => each.finished.catch(() => {})))");
        var hidden = (Number)
                front.run("return Math.max(0, ...deep('*').map((each) => each.scrollHeight - each.clientHeight))");
        front.resize(SIDE_PANEL, ((Number) front.run("return innerHeight")).intValue() + hidden.intValue());
        front.shoot(name);
    }

    static String title(Parameter<?> parameter) {
        return parameter.label() + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
    }

    boolean shows(Parameter<?> parameter) {
        return front.all("label", title(parameter)).stream().anyMatch(label -> isFor(label, parameter));
    }

    WebElement label(Parameter<?> parameter) throws Exception {
        front.find("label", title(parameter));
        Screen.await(() -> shows(parameter));
        return front.all("label", title(parameter)).stream()
                .filter(label -> isFor(label, parameter))
                .findFirst()
                .orElseThrow();
    }

    WebElement field(Parameter<?> parameter) throws Exception {
        Screen.await(() ->
                front.run("return arguments[0].getRootNode().getElementById(arguments[0].htmlFor)", label(parameter))
                        != null);
        return (WebElement)
                front.run("return arguments[0].getRootNode().getElementById(arguments[0].htmlFor)", label(parameter));
    }

    void type(Parameter<?> parameter, String text) throws Exception {
        field(parameter).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }

    /** Opens a drop-down list, and clicks an entry. */
    void choose(Parameter<?> parameter, String entry) throws Exception {
        field(parameter).click();
        front.find("li, label", entry).click();
    }

    void bind(Parameter<?> parameter, String variable) throws Exception {
        var button = (WebElement) front.run(
                "return arguments[0].closest('.dialog-label').querySelector('[title*=\"flow variable\"]')",
                label(parameter));
        new Actions(front.browser).scrollToElement(button).click(button).perform();
        front.find("[aria-label^=controlling-flow-variables]", "No flow variable selected")
                .click();
        front.find("li", variable).click();
    }

    void press() throws Exception {
        front.run("arguments[0].click()", front.find("button", "Ok"));
    }

    void accept() throws Exception {
        press();
        Screen.await(this::isClosed);
    }

    boolean isClosed() {
        return (Boolean) front.run("return closed_");
    }

    private static boolean isFor(WebElement label, Parameter<?> parameter) {
        return label.getDomProperty("textContent").strip().equals(title(parameter));
    }
}
