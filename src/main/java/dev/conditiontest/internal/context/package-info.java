/** Builds a runner whose context behaves as an application's does. An isolated loader defines these classes again. */
@NullMarked
package dev.conditiontest.internal.context;

import org.jspecify.annotations.NullMarked;
