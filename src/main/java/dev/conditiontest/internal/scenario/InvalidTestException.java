package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.text.Secrets;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** A fault in a test's annotations. It fails the test, and is never mistaken for a context that failed to start. */
public final class InvalidTestException extends ExtensionConfigurationException {

    private static final long serialVersionUID = 1;

    public InvalidTestException(String source, String problem) {
        super(Secrets.maskPatterns(source + ": " + problem));
    }

    public InvalidTestException(String source, String problem, Throwable cause) {
        super(Secrets.maskPatterns(source + ": " + problem), Secrets.NONE.mask(cause));
    }
}
