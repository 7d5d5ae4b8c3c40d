package io.wearline.reports;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** One self-contained HTML page. It has no script, which mail filters would strip, and all text is escaped. */
public final class Page {
    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
        element("h1", title);
    }

    public Page heading(String text) {
        return element("h2", text);
    }

    public Page text(String text) {
        return element("p", text);
    }

    /** The first row is the header. */
    public Page table(List<List<String>> rows) {
        body.append("<table>");
        for (int i = 0; i < rows.size(); i++) {
            String cell = i == 0 ? "th" : "td";
            body.append("<tr>");
            rows.get(i).forEach(text -> element(cell, text));
            body.append("</tr>");
        }
        body.append("</table>\n");
        return this;
    }

    public Page plot(Plot plot) {
        body.append(plot.html());
        return this;
    }

    public String html() {
        try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return """
                    <!DOCTYPE html>
                    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
                    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                    <title>%s</title><style>%s</style></head><body>
                    %s</body></html>
                    """.formatted(escape(title), new String(style.readAllBytes(), StandardCharsets.UTF_8), body);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private Page element(String tag, String text) {
        body.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
        return this;
    }
}
