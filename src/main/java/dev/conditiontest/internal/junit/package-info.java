/** JUnit's life cycle: the callbacks and parameters of a test. */
@NullMarked
package dev.conditiontest.internal.junit;

import org.jspecify.annotations.NullMarked;
