/** Makes the context, and the runner, that a scenario describes. */
@NullMarked
package dev.conditiontest.internal.spring.context;

import org.jspecify.annotations.NullMarked;
