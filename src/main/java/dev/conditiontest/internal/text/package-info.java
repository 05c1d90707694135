/** Names, near misses and secrets: text handling that every layer needs. */
@NullMarked
package dev.conditiontest.internal.text;

import org.jspecify.annotations.NullMarked;
