package org.paleofield.knime.inside;

import java.util.List;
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
        front.run("deep('a.advanced-options').forEach((link) => link.click())");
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

    /** The titles of the settings in sight, once these are among them. */
    List<?> awaitTitles(List<Parameter<?>> parameters) throws Exception {
        return (List<?>) front.await(
                "((shown) => arguments[0].every((title) => shown.includes(title)) && shown)(deep('label, .label, [role=checkbox]').map((each) => each.textContent.trim()))",
                parameters.stream().map(WebDialogs::title).toList());
    }

    WebElement field(Parameter<?> parameter) throws Exception {
        return (WebElement) front.await("fieldOf(labelled(arguments[0]))", title(parameter));
    }

    void awaitValue(Parameter<?> parameter, String text) throws Exception {
        front.await(
                "((field) => (field?.value ?? field?.innerText.trim()) === arguments[1])(fieldOf(labelled(arguments[0])))",
                title(parameter),
                text);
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
        var button = (WebElement) front.await(
                "labelled(arguments[0]).closest('.dialog-label').querySelector('[title*=\"flow variable\"]')",
                title(parameter));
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
        front.await("closed_");
    }

    boolean isClosed() {
        return (Boolean) front.run("return closed_");
    }
}
