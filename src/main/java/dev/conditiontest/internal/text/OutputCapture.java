package dev.conditiontest.internal.text;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Takes what one thread, and those that it starts, print to the standard streams. Other threads print as before. */
public final class OutputCapture implements AutoCloseable {
    private static final int MOST_BYTES = 256 * 1024;
    private static final InheritableThreadLocal<@Nullable OutputCapture> CURRENT = new InheritableThreadLocal<>();
    private static int open;

    private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
    private volatile boolean isClosed;

    public OutputCapture() {
        synchronized (OutputCapture.class) {
            open++;
            if (!(System.out instanceof Switch)) {
                System.setOut(new Switch(System.out));
            }
            if (!(System.err instanceof Switch)) {
                System.setErr(new Switch(System.err));
            }
        }
    }

    /** The standard output as it is without any diversion. */
    static PrintStream console() {
        return System.out instanceof Switch diverted ? diverted.original : System.out;
    }

    /** For a thread that does nothing else afterwards. */
    public void takeThisThread() {
        CURRENT.set(this);
    }

    /** Whole lines only if it was too much, so that no secret is cut in two and escapes its mask. */
    public String text() {
        String text = taken.toString(Charset.defaultCharset());
        return taken.size() < MOST_BYTES ? text : text.substring(0, text.lastIndexOf('\n') + 1);
    }

    @Override
    public void close() {
        isClosed = true;
        synchronized (OutputCapture.class) {
            if (--open == 0) {
                System.setOut(console());
                System.setErr(System.err instanceof Switch diverted ? diverted.original : System.err);
            }
        }
    }

    /** A logger may keep it, so it goes on working once it is no longer the standard stream. */
    private static final class Switch extends PrintStream {
        private final PrintStream original;

        Switch(PrintStream original) {
            super(original, true, Charset.defaultCharset());
            this.original = original;
        }

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            OutputCapture diversion = CURRENT.get();
            if (diversion == null || diversion.isClosed) {
                original.write(bytes, offset, length);
            } else if (diversion.taken.size() < MOST_BYTES) {
                diversion.taken.write(bytes, offset, length);
            }
        }
    }
}
