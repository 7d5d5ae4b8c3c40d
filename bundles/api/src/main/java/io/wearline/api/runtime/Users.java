package io.wearline.api.runtime;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The people who may connect, to the OPC UA server and the dashboard alike. Thread-safe. */
@ProviderType
public interface Users {
    /** The user's role, if the password is right. Slow on purpose. */
    Optional<Role> authenticate(String name, char[] password);

    /** The user's role now, so that a session ends when its user is removed. */
    Optional<Role> role(String name);

    /** What a user may do. */
    enum Role {
        /** Reads values, history and alarms. */
        VIEWER,
        /** Also acknowledges, records maintenance, adds assets and changes models. */
        OPERATOR
    }
}
