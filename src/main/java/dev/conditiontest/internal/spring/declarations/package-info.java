/** Reads from bytecode what classes declare. It knows of no context. */
@NullMarked
package dev.conditiontest.internal.spring.declarations;

import org.jspecify.annotations.NullMarked;
