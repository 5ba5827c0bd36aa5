package org.paleofield.core.method;

/**
 * One form of a method in twin experiments.
 *
 * @param key its name in settings and results, which is stable
 */
public record TwinModel(String key, String label) {}
