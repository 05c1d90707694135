/** Turns an exclusion into a class loader that never had the excluded classes. Knows nothing of conditions. */
@NullMarked
package dev.conditiontest.internal.classpath;

import org.jspecify.annotations.NullMarked;
