package io.wearline.api.runtime;

import io.wearline.api.Catalog;
import io.wearline.api.Fan;
import io.wearline.api.RemainingLife;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The running engine, and what an operator can do to it. Thread-safe. The caller checks the user's role; the name goes
 * into the audit log. A request that cannot be met throws {@link io.wearline.api.InputException} and changes nothing.
 */
@ProviderType
public interface Plant {
    /** Sorted by name. */
    List<Asset> assets();

    /** The installed methods. */
    Catalog catalog();

    /** The names of the model files that {@link #swap} and {@link #shadow} can take. */
    List<String> modelFiles();

    /** The latest report of the live model or of the shadow. */
    Optional<Report> latest(String asset, boolean shadow);

    /** The live model's whole view ahead, in hours or counts. Blocks briefly. */
    Optional<Outlook> outlook(String asset);

    /** The live model and its shadow over the rows that both have assessed, in a few sentences. */
    List<String> compare(String asset);

    /** Every alarm of the asset, active or not. */
    List<Alarm> alarms(String asset);

    /** The event id must be the alarm's current one. */
    void acknowledge(String asset, Alarm.Kind kind, String eventId, String comment, String user);

    void comment(String asset, Alarm.Kind kind, String eventId, String comment, String user);

    void enable(String asset, Alarm.Kind kind, boolean enabled, String user);

    /** Warms a model (an id or a model file) up in the background; it then takes over between two rows. */
    void swap(String asset, String model, String user);

    /** Runs a challenger beside the live model, or stops it if the model is empty. */
    void shadow(String asset, Optional<String> model, String user);

    /** Makes the shadow the live model. */
    void promote(String asset, String user);

    /** Returns to the model that was live before the last swap or promotion. */
    void rollback(String asset, String user);

    /** Ends a life and starts the next, now or at a past time. */
    void maintenance(String asset, Maintenance what, Optional<Instant> when, String note, String user);

    /** Checks and keeps a new asset's configuration, given as the keys of an asset file. */
    void add(Map<String, String> configuration, String user);

    /** Counters (names ending in {@code _total}) and gauges, for monitoring. */
    Map<String, Double> metrics();

    /** What is wrong beyond any one asset's status, such as a rejected edit or a lost database. Empty when well. */
    List<String> problems();

    /** A distribution of remaining life, and the signals' expected paths. */
    record Outlook(RemainingLife life, List<Fan> fans) {}
}
