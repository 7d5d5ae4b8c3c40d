package io.wearline.publish.web;

import com.sun.net.httpserver.Headers;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The dashboard's own files, from the bundle. They hold nothing about the plant, so anyone may read them. */
final class StaticFiles {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> ELSEWHERE = Map.of(
            "/",
            "static/index.html",
            "/vendor/uplot.js",
            UPLOT + "uPlot.esm.js",
            "/vendor/uplot.css",
            UPLOT + "uPlot.min.css",
            "/api/v1/openapi.json",
            "openapi.json");
    private static final Pattern NAME = Pattern.compile("/[a-z-]{1,40}(/[a-z-]{1,40}){0,2}\\.(js|css|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "json", "application/json");

    Reply get(String path, Headers request) throws IOException {
        String resource =
                NAME.matcher(path).matches() ? ELSEWHERE.getOrDefault(path, "static" + path) : ELSEWHERE.get(path);
        try (InputStream in = resource == null ? null : StaticFiles.class.getResourceAsStream(resource)) {
            if (resource == null || in == null) {
                throw new Refusal(
                        Refusal.NOT_FOUND, "There is nothing here. /api/v1/openapi.json lists what there is.");
            }
            byte[] content = in.readAllBytes();
            String tag = "W/\"" + Digests.sha256(content) + "\"";
            String type = Objects.requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
            Reply reply = tag.equals(request.getFirst("If-None-Match"))
                    ? Reply.done().withStatus(Reply.NOT_MODIFIED)
                    : Reply.of(type, content);
            return reply.with("ETag", tag).with("Cache-Control", "no-cache");
        }
    }
}
