package io.wearline.rul.bocd;

final class Tune {
    private Tune() {}

    static double get(String name, double fallback) {
        String given = System.getProperty(name);
        return given == null ? fallback : Double.parseDouble(given);
    }
}
