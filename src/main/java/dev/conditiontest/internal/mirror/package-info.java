/** Carries a test's values from the class loader that JUnit knows into an isolated one. */
@NullMarked
package dev.conditiontest.internal.mirror;

import org.jspecify.annotations.NullMarked;
