package io.wearline.cli.run;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleListener;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes what the framework and its services report on to the runtime's log, in plainer words. */
final class FrameworkLog implements LogListener, BundleListener {
    private static final Pattern MISSING_PACKAGE = Pattern.compile(
            "Unable to resolve (\\S+).*?osgi\\.wiring\\.package=([\\w.]+)\\)(?:\\(version>=([\\w.]+)\\))?",
            Pattern.DOTALL);

    private final Logger log = LoggerFactory.getLogger("io.wearline.runtime");
    private final long lastOwnBundle;

    /** Bundles with a higher id than the given one are plug-ins. */
    FrameworkLog(long lastOwnBundle) {
        this.lastOwnBundle = lastOwnBundle;
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        Bundle bundle = event.getBundle();
        if (bundle.getBundleId() > lastOwnBundle && event.getType() == BundleEvent.STARTED) {
            log.info("Started the plug-in {} {}", bundle.getSymbolicName(), bundle.getVersion());
        } else if (event.getType() == BundleEvent.UNINSTALLED) {
            log.info("Removed the plug-in {}", bundle.getSymbolicName());
        }
    }

    @Override
    public void logged(LogEntry entry) {
        Throwable thrown = entry.getException();
        Bundle bundle = entry.getBundle();
        // The log service hands over a copy of the exception, of another class.
        if (thrown != null
                && MISSING_PACKAGE.matcher(String.valueOf(thrown.getMessage())).find()) {
            log.error("{}", explain(thrown));
        } else if (entry.getLogLevel() == LogLevel.ERROR) {
            log.error("{}: {}", bundle == null ? "" : bundle.getSymbolicName(), entry.getMessage(), thrown);
        } else if (entry.getLogLevel() == LogLevel.WARN) {
            log.warn("{}", entry.getMessage(), thrown);
        }
    }

    /** Why a bundle did not start, and what to do. */
    static String explain(Throwable failure) {
        String message = ConsoleLog.oneLine(String.valueOf(failure.getMessage()), failure.getCause());
        Matcher missing = MISSING_PACKAGE.matcher(message);
        if (!missing.find()) {
            return message;
        }
        return ("the bundle %s cannot start: it needs the package %s%s, which no working bundle exports. "
                        + "Add the bundle that has it, or remove this one.")
                .formatted(missing.group(1), missing.group(2), missing.group(3) == null ? "" : " " + missing.group(3));
    }
}
