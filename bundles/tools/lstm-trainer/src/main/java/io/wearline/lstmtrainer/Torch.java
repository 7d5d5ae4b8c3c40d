package io.wearline.lstmtrainer;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import io.wearline.api.InputException;
import java.util.Objects;

/** The one way in to DJL, which sees to it that DJL stays off the network. */
final class Torch {
    /** PyTorch's engine allows one gradient collector at a time in a process. */
    static final Object GRADIENT_LOCK = new Object();

    private Torch() {}

    /** Call it before any DJL class loads: otherwise DJL asks a cloud's metadata service where it runs, and reports it. */
    static void configure() {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // More threads gain little on layers this small, and would make the weights depend on the number of cores.
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
        // DJL looks for a GPU, and warns of its driver, although none is used.
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.ai.djl.util.cuda", "error");
    }

    /** Starts PyTorch on first use, which unpacks its native library into DJL's cache. */
    static Engine engine() {
        configure();
        return Started.engine();
    }

    static NDManager newManager() {
        return engine().newBaseManager(Device.cpu());
    }

    /** A class of its own, since verifying its catch clause loads DJL's exception class. */
    private static final class Started {
        static Engine engine() {
            try {
                return Engine.getEngine("PyTorch");
            } catch (EngineException | IllegalArgumentException | LinkageError failure) {
                throw new InputException(
                        ("the LSTM trainer cannot start PyTorch on %s (%s): %s. It needs the native jar for this platform,"
                                        + " and 500 MB in ~/.djl.ai or the folder that DJL_CACHE_DIR names.")
                                .formatted(
                                        System.getProperty("os.name"),
                                        System.getProperty("os.arch"),
                                        Objects.requireNonNullElse(failure.getCause(), failure)),
                        failure);
            }
        }
    }
}
