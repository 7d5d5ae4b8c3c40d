package io.wearline.shell;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Operations;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.table.ShellTable;
import org.jspecify.annotations.Nullable;

/** A shell command that the engine's {@link Operations} carry out. */
public abstract class OperatorAction implements Action {
    @Reference
    @Nullable
    Operations operations;

    @Reference
    @Nullable
    Session session;

    /** The request, as {@link Operations#run} takes it. */
    abstract List<String> words();

    /** From the shell's own working directory. */
    final String absolute(String file) {
        return Objects.requireNonNull(session)
                .currentDir()
                .resolve(file)
                .toAbsolutePath()
                .toString();
    }

    @Override
    public final @Nullable Object execute() throws CommandException {
        Printer printer = new Printer();
        try {
            Objects.requireNonNull(operations)
                    .run(Objects.toString(Objects.requireNonNull(session).get("USER"), ""), words(), printer);
        } catch (InputException | IOException refused) {
            throw new CommandException(refused.getMessage());
        }
        printer.endTable();
        return null;
    }

    /** Karaf routes standard output to the session or pipe of the calling thread. */
    private static final class Printer implements Operations.Output {
        private @Nullable ShellTable table;

        @Override
        public void line(String sentence) {
            endTable();
            System.out.println(sentence);
        }

        @Override
        public void row(List<String> cells) {
            if (table == null) {
                table = new ShellTable();
                cells.forEach(table::column);
            } else {
                table.addRow().addContent(cells.toArray());
            }
        }

        void endTable() {
            if (table != null) {
                table.print(System.out);
                table = null;
            }
        }
    }
}
