package io.wearline.cli.run;

import io.wearline.api.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second runtime out of a home folder. The operating system frees the lock however the process ends. */
final class HomeLock implements Closeable {
    static final String FILE = "runtime.lock";

    private final FileChannel channel;

    private HomeLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Makes the folder if it is missing, and locks it. */
    static HomeLock take(Path home) throws IOException {
        FileChannel channel;
        try {
            Files.createDirectories(home);
            channel = FileChannel.open(home.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new InputException(
                    home + ": cannot write here. Give --home a folder that this user may write to.", e);
        }
        if (!tryLock(channel)) {
            channel.close();
            throw new InputException(
                    home + ": another Wearline is running with this home. Stop it, or give --home another folder.");
        }
        return new HomeLock(channel);
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
