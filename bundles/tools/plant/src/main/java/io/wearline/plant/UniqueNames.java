package io.wearline.plant;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Turns users' text into names that are safe in a node id and a file name, and differ even where case is ignored. */
final class UniqueNames {
    private static final int LONGEST = 56;

    private final Set<String> taken = new HashSet<>();

    String from(String text) {
        String safe = text.replaceAll("[^A-Za-z0-9_-]+", "_").replaceAll("^[_-]+", "");
        String stem = safe.isEmpty() ? "x" : safe.substring(0, Math.min(safe.length(), LONGEST));
        String name = stem;
        for (int suffix = 2; !taken.add(name.toLowerCase(Locale.ROOT)); suffix++) {
            name = stem + "_" + suffix;
        }
        return name;
    }
}
