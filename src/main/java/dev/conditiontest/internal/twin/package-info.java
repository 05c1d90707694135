/**
 * The second copy of a test, in an isolated class loader: its rewritten classes, its instances, the values that are
 * carried over to it, and the redirection of JUnit's calls.
 *
 * <p>JUnit still drives the class that it discovered, the <em>host</em>. Each of its calls is pointed at the twin.
 */
@NullMarked
package dev.conditiontest.internal.twin;

import org.jspecify.annotations.NullMarked;
