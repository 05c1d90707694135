package dev.conditiontest.coverage;

import dev.conditiontest.internal.coverage.Threshold;
import java.util.List;

/**
 * Fails a build whose condition coverage is too low. It needs nothing on the class path but this library.
 *
 * <pre>java dev.conditiontest.coverage.CoverageCheck DIR... MINIMUM_PERCENT</pre>
 *
 * <p>Several directories, such as those of several test suites, add up.
 *
 * @since 0.1.0
 */
public final class CoverageCheck {

    private CoverageCheck() {}

    /**
     * Returns if the coverage reaches the minimum. Otherwise it lists the gaps and exits with 1, or with 2 if the
     * arguments or the directory cannot be used, or the total may lack conditions.
     */
    public static void main(String[] args) {
        int status = Threshold.check(List.of(args), System.out, System.err);
        if (status != 0) {
            System.exit(status);
        }
    }
}
