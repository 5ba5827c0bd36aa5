package org.paleofield.knime.internal.adapter;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.contextv2.AnalyticsPlatformExecutorInfo;
import org.knime.core.node.workflow.contextv2.ExecutorInfo;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.FileUtil;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.knime.internal.values.WorkflowFolder;
import org.paleofield.nodes.api.Host;

/** Finds the files that the current node's settings name. It keeps KNIME's context, so any thread may use it. */
final class KnimeHost implements Host, AutoCloseable {
    private final @Nullable NodeContext context = NodeContext.getContext();
    private final Monitor monitor;
    private final Optional<Downloads> downloads;

    /** Nothing is known of a remote file before its node runs, since configuring must not wait for a network. */
    static final class NotDownloaded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private KnimeHost(Monitor monitor, Optional<Downloads> downloads) {
        this.monitor = monitor;
        this.downloads = downloads;
    }

    static KnimeHost configuring() {
        return new KnimeHost(Monitor.silent(), Optional.empty());
    }

    static KnimeHost running(Monitor monitor) {
        return new KnimeHost(monitor, Optional.of(new Downloads(monitor)));
    }

    Optional<WorkflowFolder> folder() {
        return executor().map(executor -> new WorkflowFolder(executor.getLocalWorkflowPath()));
    }

    /** False on a server. */
    boolean isDesktop() {
        return executor()
                .filter(AnalyticsPlatformExecutorInfo.class::isInstance)
                .isPresent();
    }

    private Optional<ExecutorInfo> executor() {
        return Optional.ofNullable(context)
                .map(NodeContext::getWorkflowManager)
                .map(WorkflowManager::getContextV2)
                .map(WorkflowContextV2::getExecutorInfo);
    }

    @Override
    public Monitor monitor() {
        return monitor;
    }

    @Override
    public Path input(String location) {
        return local(location)
                .orElseGet(() -> downloads.orElseThrow(NotDownloaded::new).fetch(url(location)));
    }

    @Override
    public Path output(String location) {
        return local(location)
                .orElseThrow(() -> new InputException(
                        location + " is not on this computer.",
                        "Write to a local folder, and upload the file with KNIME's Transfer Files node."));
    }

    @Override
    public void close() {
        downloads.ifPresent(Downloads::delete);
    }

    private Optional<Path> local(String location) {
        Optional<WorkflowFolder> folder = folder();
        if (folder.isPresent()) {
            return folder.get().resolve(location).or(() -> resolvedByKnime(location));
        }
        if (WorkflowFolder.isUrl(location)) {
            return resolvedByKnime(location);
        }
        if (!new File(location).isAbsolute()) {
            throw new InputException(
                    location + " is relative to the workflow, but this node is in no saved workflow.",
                    "Save the workflow, or give the whole path.");
        }
        return Optional.of(Path.of(location));
    }

    /** Empty for a remote file. */
    private Optional<Path> resolvedByKnime(String location) {
        NodeContext.pushContext(context);
        try {
            return Optional.ofNullable(FileUtil.resolveToPath(url(location)));
        } catch (IOException | URISyntaxException | IllegalArgumentException e) {
            throw unresolved(location, e);
        } finally {
            NodeContext.removeLastContext();
        }
    }

    /** Unlike KNIME's {@code FileUtil.toURL}, this does not take a URL of an unknown kind for a relative path. */
    private static URL url(String location) {
        try {
            return new URL(location.replace('\\', '/').replace(" ", "%20"));
        } catch (IOException e) {
            throw unresolved(location, e);
        }
    }

    private static InputException unresolved(String location, Exception cause) {
        return new InputException(
                "KNIME cannot find " + location + " (" + cause.getMessage() + ").",
                "Choose the file with Browse, or give a path or an address that starts with " + WorkflowFolder.PREFIX
                        + ".");
    }
}
