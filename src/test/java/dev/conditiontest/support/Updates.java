package dev.conditiontest.support;

/** Runs code as a build with {@code -Dconditiontest.update=true} would. */
public final class Updates {
    private Updates() {}

    public static void during(Runnable code) {
        System.setProperty("conditiontest.update", "true");
        try {
            code.run();
        } finally {
            System.clearProperty("conditiontest.update");
        }
    }
}
