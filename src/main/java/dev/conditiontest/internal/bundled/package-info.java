/** Runs the libraries that our jar holds, out of every other class loader's sight. */
@NullMarked
package dev.conditiontest.internal.bundled;

import org.jspecify.annotations.NullMarked;
