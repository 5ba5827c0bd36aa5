package org.paleofield.plot.internal.canvas;

import java.util.function.Consumer;

/** A page of a known size in points, which can be painted on any canvas. */
public record Drawing(String title, double width, double height, Consumer<Canvas> painter) {}
