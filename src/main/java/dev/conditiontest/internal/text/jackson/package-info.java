/** Written against the bundled Jackson, and loaded only beside it. */
@NullMarked
package dev.conditiontest.internal.text.jackson;

import org.jspecify.annotations.NullMarked;
