package org.paleofield.nodes.api;

import java.nio.file.Path;
import java.util.List;

/**
 * What a node's run produced.
 *
 * @param outputs one for each output port
 * @param written the files, as the host placed them
 */
public record Result(List<Traced> outputs, Step step, List<Path> written) {}
