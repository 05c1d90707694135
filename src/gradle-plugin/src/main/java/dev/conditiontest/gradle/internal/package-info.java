/** The parts of the plugin. They are no public API. */
@NullMarked
package dev.conditiontest.gradle.internal;

import org.jspecify.annotations.NullMarked;
