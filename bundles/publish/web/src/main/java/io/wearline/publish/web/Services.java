package io.wearline.publish.web;

import io.wearline.api.runtime.Historian;
import io.wearline.api.runtime.Plant;
import io.wearline.api.runtime.Source;
import io.wearline.api.runtime.Users;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;

/** The services that are there just now. Any may come and go while the server runs. Thread-safe. */
final class Services {
    final AtomicReference<Plant> plant = new AtomicReference<>();
    final AtomicReference<Historian> historian = new AtomicReference<>();
    final AtomicReference<Users> users = new AtomicReference<>();
    final List<Source> sources = new CopyOnWriteArrayList<>();

    Plant requirePlant() {
        return require(plant, "The engine");
    }

    Historian requireHistorian() {
        return require(historian, "The historian");
    }

    Users requireUsers() {
        return require(users, "The users bundle");
    }

    private static <T> T require(AtomicReference<T> service, String name) {
        T present = service.get();
        if (present == null) {
            throw new Refusal(
                    Refusal.UNAVAILABLE, name + " is not running. Wait for it to start, or see Wearline's log.");
        }
        return present;
    }
}
