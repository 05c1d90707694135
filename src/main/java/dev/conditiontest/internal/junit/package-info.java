/**
 * The only code that knows JUnit's life cycle.
 *
 * <p>Under an exclusion JUnit still drives the test class that it discovered, the <em>host</em>. Each of its calls is
 * pointed at a <em>twin</em>: the same class, defined by the isolated loader.
 */
@NullMarked
package dev.conditiontest.internal.junit;

import org.jspecify.annotations.NullMarked;
