/**
 * Keeps trials from affecting each other, the test JVM and the network. It guards against accidents, and is no sandbox.
 */
@NullMarked
package dev.conditiontest.internal.audit.isolation;

import org.jspecify.annotations.NullMarked;
