package org.paleofield.knime.inside;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.webui.node.DataServiceManager;
import org.knime.core.webui.node.NodePortWrapper;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.PageResourceManager;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeViewManager;
import org.osgi.framework.Bundle;

/** Stands in for the desktop between KNIME's front end and its core: it serves the pages, and passes calls on. */
final class Gateway implements AutoCloseable {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html; charset=utf-8", "js", "text/javascript", "css", "text/css");

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, NodeWrapper> dialogs = new ConcurrentHashMap<>();
    private final Bundle pageBuilder;

    Gateway(Bundle pageBuilder) throws IOException {
        this.pageBuilder = pageBuilder;
        server.createContext("/", this::answer);
        server.start();
    }

    String address() {
        return "http://" + server.getAddress().getAddress().getHostAddress() + ":"
                + server.getAddress().getPort() + "/";
    }

    /** What the front end is told of a dialog. */
    Map<String, Object> dialog(NativeNodeContainer node) {
        NodeWrapper wrapper = NodeWrapper.of(node);
        // KNIME gives a closed workflow's ids to the next, so they cannot tell whose a late call is.
        String id = "dialog-" + dialogs.size();
        dialogs.put(id, wrapper);
        Map<String, Object> config =
                config("dialog", wrapper, NodeDialogManager.getInstance().getPageResourceManager());
        config.put("nodeId", id);
        config.put("initialData", services().callInitialDataService(wrapper));
        config.put("hasNodeView", NodeViewManager.hasNodeView(node));
        return config;
    }

    Map<String, Object> view(NativeNodeContainer node) {
        return config(
                "view", NodeWrapper.of(node), NodeViewManager.getInstance().getPageResourceManager());
    }

    Map<String, Object> port(NativeNodeContainer node, int port, int view) {
        return config(
                "port",
                NodePortWrapper.of(node, port, view),
                PortViewManager.getInstance().getPageResourceManager());
    }

    private <N extends NodeWrapper> Map<String, Object> config(String kind, N node, PageResourceManager<N> pages) {
        return new HashMap<>(Map.of(
                "projectId", "project",
                "workflowId", "root",
                "nodeId", node.get().getID().toString(),
                "extensionType", kind,
                "renderingConfig", Map.of("type", "DEFAULT"),
                "nodeInfo", Map.of("nodeName", node.get().getName(), "nodeState", "executed"),
                "resourceInfo",
                        Map.of(
                                "id", pages.getPageId(node),
                                "baseUrl", address() + kind + "/",
                                "path", pages.getPagePath(node),
                                "type", pages.getPage(node).getContentType().toString())));
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String[] path = exchange.getRequestURI().getPath().substring(1).split("/", 2);
            try (InputStream in = path[0].equals("call") ? null : open(path[0], path[1])) {
                byte[] body = in == null
                        ? call(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                        : in.readAllBytes();
                exchange.getResponseHeaders()
                        .add(
                                "Content-Type",
                                TYPES.getOrDefault(path[1].replaceAll(".*\\.", ""), "application/octet-stream"));
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            } catch (RuntimeException e) {
                e.printStackTrace();
                exchange.sendResponseHeaders(500, -1);
            }
        }
    }

    private InputStream open(String kind, String path) throws IOException {
        if (kind.equals("app")) {
            return pageBuilder.getEntry("dist/app/" + path).openStream();
        }
        PageResourceManager<?> pages =
                switch (kind) {
                    case "dialog" -> NodeDialogManager.getInstance().getPageResourceManager();
                    case "view" -> NodeViewManager.getInstance().getPageResourceManager();
                    default -> PortViewManager.getInstance().getPageResourceManager();
                };
        return pages.getPageResource(path).orElseThrow().getInputStream();
    }

    /** The last arguments are the node, the kind of page, the kind of service and the request. */
    private byte[] call(String json) {
        JsonArray arguments = JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("params");
        int last = arguments.size() - 1;
        NodeWrapper node = dialogs.get(arguments.get(last - 3).getAsString());
        String request = arguments.get(last).getAsString();
        String result = "";
        try {
            // By name, since the first returns nothing in KNIME 5.2, against which this must compile.
            String method = arguments.get(last - 1).getAsString().equals("apply_data")
                    ? "callApplyDataService"
                    : "callRpcDataService";
            result = (String) DataServiceManager.class
                    .getMethod(method, NodeWrapper.class, String.class)
                    .invoke(services(), node, request);
        } catch (ReflectiveOperationException e) {
            e.printStackTrace();
        }
        // The front end checks a value after a pause, by when a test may have closed its workflow.
        boolean isOpen =
                WorkflowManager.ROOT.getNodeContainers().contains(node.get().getParent());
        return new Gson()
                .toJson(Map.of("result", isOpen ? result : "{\"result\": {}}"))
                .getBytes(UTF_8);
    }

    private static DataServiceManager<NodeWrapper> services() {
        return NodeDialogManager.getInstance().getDataServiceManager();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
