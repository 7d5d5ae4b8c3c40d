package io.wearline.cli.run;

import io.wearline.api.InputException;
import java.io.IOException;
import java.io.PrintStream;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The runtime's log: one line per entry on standard error. Libraries speak only of trouble. */
public final class ConsoleLog implements SLF4JServiceProvider {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int MOST_CAUSES = 5;
    /** Milo's client repeats in its own terms what a connection reports with its name and a fix. */
    private static final Pattern REDUNDANT =
            Pattern.compile("org\\.eclipse\\.milo\\..*\\.(transport\\.client\\..*|DefaultClientCertificateValidator)");

    private static volatile Level threshold = Level.INFO;

    /** Makes this SLF4J's provider; call it before any logger is made. {@link Level#DEBUG} adds stack traces. */
    static void install(Level least) {
        threshold = least;
        System.setProperty("slf4j.provider", ConsoleLog.class.getName());
        System.setProperty("slf4j.internal.verbosity", "WARN");
    }

    /** The message and what its causes add to it, with no character that could forge a second entry. */
    static String oneLine(String message, @Nullable Throwable thrown) {
        StringBuilder line = new StringBuilder(message);
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            String text = cause instanceof InputException || cause instanceof IOException ? cause.getMessage() : null;
            text = Objects.requireNonNullElse(text, cause.toString());
            if (line.indexOf(Objects.requireNonNullElse(cause.getMessage(), text)) < 0) {
                line.append(": ").append(text);
            }
        }
        return line.toString().replaceAll("\\p{Cc}+", " ").strip();
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return Line::new;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return new BasicMarkerFactory();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return new NOPMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {}

    private static final class Line extends LegacyAbstractLogger {
        private static final long serialVersionUID = 1;
        private final boolean ours;
        private final boolean redundant;

        Line(String name) {
            this.name = name;
            this.ours = name.startsWith("io.wearline.");
            this.redundant = REDUNDANT.matcher(name).matches();
        }

        private boolean shows(Level level) {
            if (ours) {
                return level.toInt() >= threshold.toInt();
            }
            return threshold == Level.DEBUG
                    ? level.toInt() >= Level.INFO.toInt()
                    : level.toInt() >= Level.WARN.toInt() && !redundant;
        }

        @Override
        public boolean isTraceEnabled() {
            return false;
        }

        @Override
        public boolean isDebugEnabled() {
            return shows(Level.DEBUG);
        }

        @Override
        public boolean isInfoEnabled() {
            return shows(Level.INFO);
        }

        @Override
        public boolean isWarnEnabled() {
            return shows(Level.WARN);
        }

        @Override
        public boolean isErrorEnabled() {
            return shows(Level.ERROR);
        }

        @Override
        protected String getFullyQualifiedCallerName() {
            return Line.class.getName();
        }

        @Override
        protected void handleNormalizedLoggingCall(
                Level level,
                @Nullable Marker marker,
                @Nullable String pattern,
                Object @Nullable [] arguments,
                @Nullable Throwable thrown) {
            String message = String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments));
            String source = ours ? name.split("\\.")[2] : name.substring(name.lastIndexOf('.') + 1);
            PrintStream err = System.err;
            err.println("%s %-5s %s: %s"
                    .formatted(
                            TIME.format(LocalDateTime.now(ZoneId.systemDefault())),
                            level,
                            source,
                            oneLine(message, thrown)));
            if (thrown != null && threshold == Level.DEBUG) {
                thrown.printStackTrace(err);
            }
        }
    }
}
