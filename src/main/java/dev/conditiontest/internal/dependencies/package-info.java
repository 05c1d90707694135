/**
 * The edges between the jars of a class path, as their POMs give them. It resolves no version and downloads nothing.
 */
@NullMarked
package dev.conditiontest.internal.dependencies;

import org.jspecify.annotations.NullMarked;
