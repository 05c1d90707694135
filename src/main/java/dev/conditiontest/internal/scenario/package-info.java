/** Reads a test's annotations into one immutable scenario, and refuses those that are mistaken. */
@NullMarked
package dev.conditiontest.internal.scenario;

import org.jspecify.annotations.NullMarked;
