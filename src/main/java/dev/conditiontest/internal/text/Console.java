package dev.conditiontest.internal.text;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** Prints what the person who runs the build must see. */
public final class Console {

    private Console() {}

    /**
     * A build tool may send {@code System.out} to a file, but it passes on what the process writes to its error stream.
     */
    public static void println(String text) {
        PrintStream out = OutputCapture.console();
        if (out.getClass().getName().matches("org\\.(apache\\.maven\\.surefire|gradle)\\..*")) {
            PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset());
            err.print(text + System.lineSeparator());
        } else {
            out.println(text);
        }
    }
}
