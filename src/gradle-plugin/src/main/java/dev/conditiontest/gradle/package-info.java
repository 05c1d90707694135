/** The Gradle plugin {@code dev.conditiontest}. */
@NullMarked
package dev.conditiontest.gradle;

import org.jspecify.annotations.NullMarked;
