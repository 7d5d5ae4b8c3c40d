package io.wearline.api;

/** The 5, 50 and 95 % quantiles of a signal at times ahead. */
public record Fan(String signal, double[] ahead, double[] p05, double[] p50, double[] p95) {}
