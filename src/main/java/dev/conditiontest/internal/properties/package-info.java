/**
 * The configuration properties of the code under test, and what its code does with their values. None of its code is
 * run.
 */
@NullMarked
package dev.conditiontest.internal.properties;

import org.jspecify.annotations.NullMarked;
